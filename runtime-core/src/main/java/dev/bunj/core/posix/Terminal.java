package dev.bunj.core.posix;

import java.nio.ByteBuffer;

/** The size and the modes of a terminal. */
public final class Terminal {
    private static final int TCSETSW = 0x5403;
    private static final int TIOCGWINSZ = 0x5413;
    private static final int TIOCSWINSZ = 0x5414;
    private static final int TCSETS = 0x5402;
    private static final int WINSIZE_BYTES = 8;
    private static final int INPUT_FLAGS = 0;
    private static final int LOCAL_FLAGS = 12;
    private static final int VTIME = 22;
    private static final int VMIN = 23;
    /** BRKINT, INPCK, ISTRIP, ICRNL and IXON. */
    private static final int COOKED_INPUT = 0x2 | 0x10 | 0x20 | 0x100 | 0x400;
    /** ISIG, ICANON, ECHO and IEXTEN. */
    private static final int COOKED_LOCAL = 0x1 | 0x2 | 0x8 | 0x8000;

    private Terminal() {}

    /** The columns and the rows. Null for what is no terminal. */
    public static int[] size(int descriptor) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block size = scratch.allocate(WINSIZE_BYTES);
            boolean known = Syscall.IOCTL.call(descriptor, TIOCGWINSZ, size.address()) == 0;
            return known ? new int[] {size.bytes().getChar(2), size.bytes().getChar(0)} : null;
        }
    }

    public static void resize(int descriptor, int columns, int rows) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block size = scratch.zeroed(WINSIZE_BYTES);
            size.bytes().putChar((char) rows).putChar((char) columns);
            SystemError.check(Syscall.IOCTL.call(descriptor, TIOCSWINSZ, size.address()), "resize");
        }
    }

    /** The input (0), output (1), control (2) or local (3) flags. */
    public static int flags(int descriptor, int kind) {
        try (Scratch scratch = new Scratch()) {
            return settings(scratch, descriptor).bytes().getInt(kind * Integer.BYTES);
        }
    }

    public static void setFlags(int descriptor, int kind, int flags) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block settings = settings(scratch, descriptor);
            settings.bytes().putInt(kind * Integer.BYTES, flags);
            SystemError.check(Syscall.IOCTL.call(descriptor, TCSETS, settings.address()), "tcsetattr");
        }
    }

    private static Scratch.Block settings(Scratch scratch, int descriptor) {
        Scratch.Block settings = scratch.zeroed(Abi.TERMIOS_BYTES);
        SystemError.check(Syscall.IOCTL.call(descriptor, Abi.TCGETS, settings.address()), "tcgetattr");
        return settings;
    }

    /** Makes each key arrive at once, unechoed and uninterpreted. Returns what puts the terminal back. */
    public static Runnable enterRawMode(int descriptor) {
        byte[] before = new byte[Abi.TERMIOS_BYTES];
        try (Scratch scratch = new Scratch()) {
            Scratch.Block settings = scratch.zeroed(Abi.TERMIOS_BYTES);
            SystemError.check(Syscall.IOCTL.call(descriptor, Abi.TCGETS, settings.address()), "setRawMode");
            ByteBuffer fields = settings.bytes().get(0, before);
            fields.putInt(INPUT_FLAGS, fields.getInt(INPUT_FLAGS) & ~COOKED_INPUT);
            fields.putInt(LOCAL_FLAGS, fields.getInt(LOCAL_FLAGS) & ~COOKED_LOCAL);
            fields.put(VTIME, (byte) 0).put(VMIN, (byte) 1);
            SystemError.check(Syscall.IOCTL.call(descriptor, TCSETSW, settings.address()), "setRawMode");
        }
        return () -> {
            try (Scratch scratch = new Scratch()) {
                Scratch.Block settings = scratch.allocate(Abi.TERMIOS_BYTES);
                settings.bytes().put(before);
                Syscall.IOCTL.call(descriptor, TCSETSW, settings.address());
            }
        };
    }
}
