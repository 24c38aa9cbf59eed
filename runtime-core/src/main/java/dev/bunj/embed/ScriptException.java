package dev.bunj.embed;

import java.util.Optional;

/** What a script threw, or rejected a promise with. If that began as a Java exception, it is the cause. */
public final class ScriptException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String name;
    private final String code;
    private final String scriptStack;

    public ScriptException(String name, String message, String code, String scriptStack, Throwable cause) {
        super(message, cause);
        this.name = name;
        this.code = code;
        this.scriptStack = scriptStack;
    }

    /** The error's name, such as {@code TypeError}. It is {@code Error} for a value that has none. */
    public String name() {
        return name;
    }

    /** The error's code, such as {@code ENOENT}. */
    public Optional<String> code() {
        return Optional.ofNullable(code);
    }

    /** The error's {@code stack}, with the lines of the script's own source. */
    public String scriptStack() {
        return scriptStack;
    }

    /** Java's frames say little of where a script failed, so a log shows the script's. */
    @Override
    @SuppressWarnings("OverrideThrowableToString") // getMessage stays the script's bare message.
    public String toString() {
        return getClass().getName() + ": " + scriptStack;
    }
}
