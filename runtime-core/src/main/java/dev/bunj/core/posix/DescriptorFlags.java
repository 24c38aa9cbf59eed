package dev.bunj.core.posix;

/** What {@code fcntl} does to a descriptor. */
public final class DescriptorFlags {
    private static final int F_GETFL = 3;
    private static final int F_SETFL = 4;
    private static final int F_DUPFD_CLOEXEC = 1030;

    private DescriptorFlags() {}

    /** This holds for every copy of the descriptor, in other processes too. */
    public static void setBlocking(int descriptor, boolean blocking) {
        long flags = SystemError.check(Syscall.FCNTL.call(descriptor, F_GETFL), "fcntl");
        Syscall.FCNTL.call(descriptor, F_SETFL, blocking ? flags & ~Abi.O_NONBLOCK : flags | Abi.O_NONBLOCK);
    }

    /** A copy that no child inherits, with a number of at least {@code lowest}. */
    public static int duplicate(int descriptor, int lowest) {
        return (int) SystemError.check(Syscall.FCNTL.call(descriptor, F_DUPFD_CLOEXEC, lowest), "fcntl");
    }
}
