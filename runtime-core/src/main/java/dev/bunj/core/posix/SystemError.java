package dev.bunj.core.posix;

import dev.bunj.core.errors.ScriptError;

/** A failed system call, with Node's {@code code}, {@code errno}, {@code syscall}, {@code path} and {@code dest}. */
public final class SystemError extends ScriptError {
    private static final long serialVersionUID = 1;

    private final Errno errno;

    /** The paths may be null. */
    public SystemError(Errno errno, String syscall, String path, String destination) {
        this(
                errno,
                syscall,
                errno.name() + ": " + errno.description() + ", " + syscall
                        + (path == null ? "" : " '" + path + "'")
                        + (destination == null ? "" : " -> '" + destination + "'"));
        with("path", path).with("dest", destination);
    }

    public SystemError(Errno errno, String syscall, String message) {
        super("SystemError", errno.name(), message);
        this.errno = errno;
        with("errno", -errno.number()).with("code", errno.name()).with("syscall", syscall);
    }

    /** Returns a result of {@link Syscall#call}, or throws its error. */
    public static long check(long result, String syscall) {
        return check(result, syscall, null, null);
    }

    public static long check(long result, String syscall, String path) {
        return check(result, syscall, path, null);
    }

    public static long check(long result, String syscall, String path, String destination) {
        if (result < 0) {
            throw new SystemError(Errno.of((int) -result), syscall, path, destination);
        }
        return result;
    }

    public Errno errno() {
        return errno;
    }
}
