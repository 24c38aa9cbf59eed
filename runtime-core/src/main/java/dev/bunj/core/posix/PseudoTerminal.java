package dev.bunj.core.posix;

/**
 * A new terminal.
 *
 * @param master the end that stands for the keyboard and the screen, which does not block
 * @param slave keeps the terminal from hanging up between children
 * @param path where a child opens the terminal
 */
public record PseudoTerminal(int master, int slave, String path) {
    private static final int O_NOCTTY = 0x100;
    private static final long TIOCGPTN = 0x80045430L;
    private static final long TIOCSPTLCK = 0x40045431L;

    public static PseudoTerminal open() {
        int master = openDevice("/dev/ptmx", Abi.O_NONBLOCK);
        try (Scratch scratch = new Scratch()) {
            Scratch.Block number = scratch.zeroed(Integer.BYTES);
            SystemError.check(Syscall.IOCTL.call(master, TIOCSPTLCK, number.address()), "unlockpt");
            SystemError.check(Syscall.IOCTL.call(master, TIOCGPTN, number.address()), "ptsname");
            String path = "/dev/pts/" + number.bytes().getInt(0);
            return new PseudoTerminal(master, openDevice(path, 0), path);
        } catch (SystemError failure) {
            Descriptors.close(master);
            throw failure;
        }
    }

    private static int openDevice(String path, int extraFlags) {
        try (Scratch scratch = new Scratch()) {
            int flags = Abi.O_RDWR | O_NOCTTY | Abi.O_CLOEXEC | extraFlags;
            return (int)
                    SystemError.check(Syscall.OPENAT.call(Abi.AT_FDCWD, scratch.cString(path), flags), "open", path);
        }
    }
}
