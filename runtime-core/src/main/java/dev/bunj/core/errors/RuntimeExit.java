package dev.bunj.core.errors;

/** Unwinds a runtime's thread when the program exits. JavaScript cannot catch it, and runs no finally block for it. */
public final class RuntimeExit extends Error {
    private static final long serialVersionUID = 1;

    private final int exitCode;

    public RuntimeExit(int exitCode) {
        super(null, null, false, false);
        this.exitCode = exitCode;
    }

    public int exitCode() {
        return exitCode;
    }
}
