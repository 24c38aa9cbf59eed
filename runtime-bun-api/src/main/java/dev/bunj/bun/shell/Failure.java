package dev.bunj.bun.shell;

import dev.bunj.core.posix.SystemError;

/** Ends one command with exit code 1 and a message on its standard error. The script goes on. */
final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    Failure(String message) {
        super(message, null, false, false);
    }

    /** In the words of the C library, which scripts are used to. */
    static String describe(SystemError error) {
        String description = switch (error.errno()) {
            case EEXIST -> "file exists";
            case EISDIR -> "is a directory";
            default -> error.errno().description();
        };
        return Character.toUpperCase(description.charAt(0)) + description.substring(1);
    }
}
