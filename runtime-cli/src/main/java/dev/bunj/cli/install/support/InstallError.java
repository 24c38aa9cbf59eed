package dev.bunj.cli.install.support;

import dev.bunj.core.errors.ScriptError;

/** A failure of the package manager, worded for its user. */
public final class InstallError extends ScriptError {
    private static final long serialVersionUID = 1;

    /** Some failures can be lived with: an optional package may be absent, and {@code x} can run what it has. */
    public enum Reason {
        ABSENT,
        UNREACHABLE,
        OTHER
    }

    private final Reason reason;

    public InstallError(String message) {
        this(Reason.OTHER, message);
    }

    public InstallError(Reason reason, String message) {
        super("Error", null, message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }

    /** The same failure, with a line about what it got in the way of. */
    public InstallError during(String context) {
        return new InstallError(reason, getMessage() + "\n  " + context);
    }
}
