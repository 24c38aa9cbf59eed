package dev.bunj.core.posix;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The constants and struct layouts of Linux on x86-64. With {@link Syscall} and {@link Errno}, all that a port changes. */
public final class Abi {
    public static final int PATH_MAX = 4096;
    public static final int AT_FDCWD = -100;
    public static final int AT_SYMLINK_NOFOLLOW = 0x100;

    public static final int O_RDONLY = 0;
    public static final int O_WRONLY = 1;
    public static final int O_CREAT = 0x40;
    public static final int O_EXCL = 0x80;
    public static final int O_TRUNC = 0x200;
    public static final int O_CLOEXEC = 0x80000;
    public static final int O_RDWR = 2;
    public static final int O_APPEND = 0x400;
    public static final int O_NONBLOCK = 0x800;
    public static final int O_DIRECTORY = 0x10000;
    public static final int FICLONE = 0x40049409;
    public static final int X_OK = 1;

    public static final int S_IFMT = 0xF000;
    public static final int S_IFIFO = 0x1000;
    public static final int S_IFSOCK = 0xC000;
    public static final int S_IFDIR = 0x4000;
    public static final int S_IFREG = 0x8000;
    public static final int S_IFLNK = 0xA000;

    static final int STAT_BYTES = 144;
    static final int STAT_MODE = 24;
    static final int STAT_SIZE = 48;

    static final int POLLFD_BYTES = 8;
    static final int POLLFD_EVENTS = 4;
    static final short POLLIN = 1;
    static final short POLLOUT = 4;

    static final int TCGETS = 0x5401;
    static final int TERMIOS_BYTES = 64;

    static final int PROT_READ = 1;
    static final int PROT_WRITE = 2;
    static final int PROT_EXEC = 4;
    static final int MAP_PRIVATE_ANONYMOUS = 0x22;

    static final int SIGACTION_BYTES = 152;
    static final int SIGACTION_FLAGS = 136;
    static final int SA_RESTART = 0x10000000;
    static final int SIG_DFL = 0;

    static final int SPAWN_ACTIONS_BYTES = 80;

    private Abi() {}

    /** A signal handler that writes its signal's number, as one byte, to a descriptor. Java code cannot run in one. */
    static byte[] signalForwarder(int descriptor) {
        return ByteBuffer.allocate(23)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) 0x57) // push rdi
                .put((byte) 0xBF) // mov edi, descriptor
                .putInt(descriptor)
                .put(new byte[] {0x48, (byte) 0x89, (byte) 0xE6}) // mov rsi, rsp
                .put(new byte[] {(byte) 0xBA, 1, 0, 0, 0}) // mov edx, 1
                .put(new byte[] {(byte) 0xB8, 1, 0, 0, 0}) // mov eax, SYS_write
                .put(new byte[] {0x0F, 0x05}) // syscall
                .put((byte) 0x5F) // pop rdi
                .put((byte) 0xC3) // ret
                .array();
    }
}
