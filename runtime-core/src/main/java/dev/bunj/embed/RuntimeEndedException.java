package dev.bunj.embed;

/** The runtime ended before it could answer. */
public final class RuntimeEndedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int exitCode;

    public RuntimeEndedException(int exitCode) {
        super("The runtime has ended, with exit code " + exitCode);
        this.exitCode = exitCode;
    }

    /** What was passed to {@code process.exit}; 1 after an uncaught error; 130 after a cancel or a close. */
    public int exitCode() {
        return exitCode;
    }
}
