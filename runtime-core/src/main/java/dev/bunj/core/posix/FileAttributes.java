package dev.bunj.core.posix;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** All that {@code statx} tells of a file. Times are seconds and nanoseconds. */
public final class FileAttributes {
    private static final int STATX_BYTES = 256;
    private static final int BASIC_AND_BIRTH_TIME = 0xFFF;
    private static final int AT_EMPTY_PATH = 0x1000;
    private static final int STATFS_BYTES = 120;

    private final long[] fields;

    private FileAttributes(long... fields) {
        this.fields = fields;
    }

    /** An error names {@code shown}. With {@code mayBeMissing}, a file that does not exist gives null. */
    public static FileAttributes ofPath(String path, String shown, boolean followLinks, boolean mayBeMissing) {
        return read(Abi.AT_FDCWD, path, followLinks ? 0 : Abi.AT_SYMLINK_NOFOLLOW, shown, mayBeMissing);
    }

    public static FileAttributes of(int descriptor) {
        return read(descriptor, "", AT_EMPTY_PATH, null, false);
    }

    private static FileAttributes read(int base, String path, int flags, String shown, boolean mayBeMissing) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block block = scratch.allocate(STATX_BYTES);
            long name = scratch.cString(path);
            long result = Syscall.STATX.call(base, name, flags, BASIC_AND_BIRTH_TIME, block.address());
            // Old kernels and some sandboxes refuse statx.
            boolean refused = result == -Errno.ENOSYS.number() || result == -Errno.EPERM.number();
            if (refused) {
                result = Syscall.FSTATAT.call(base, name, block.address(), flags);
            }
            if (mayBeMissing && (result == -Errno.ENOENT.number() || result == -Errno.ENOTDIR.number())) {
                return null;
            }
            SystemError.check(result, shown == null ? "fstat" : flags == 0 ? "stat" : "lstat", shown);
            return refused ? fromStat(block.bytes()) : fromStatx(block.bytes());
        }
    }

    private static FileAttributes fromStatx(ByteBuffer s) {
        return new FileAttributes(
                device(unsigned(s, 136), unsigned(s, 140)),
                s.getChar(28),
                unsigned(s, 16),
                unsigned(s, 20),
                unsigned(s, 24),
                device(unsigned(s, 128), unsigned(s, 132)),
                unsigned(s, 4),
                s.getLong(32),
                s.getLong(40),
                s.getLong(48),
                s.getLong(64),
                unsigned(s, 72),
                s.getLong(112),
                unsigned(s, 120),
                s.getLong(96),
                unsigned(s, 104),
                s.getLong(80),
                unsigned(s, 88));
    }

    private static FileAttributes fromStat(ByteBuffer s) {
        return new FileAttributes(
                s.getLong(0),
                unsigned(s, 24),
                s.getLong(16),
                unsigned(s, 28),
                unsigned(s, 32),
                s.getLong(40),
                s.getLong(56),
                s.getLong(8),
                s.getLong(48),
                s.getLong(64),
                s.getLong(72),
                s.getLong(80),
                s.getLong(88),
                s.getLong(96),
                s.getLong(104),
                s.getLong(112),
                s.getLong(104),
                s.getLong(112));
    }

    private static long unsigned(ByteBuffer struct, int offset) {
        return Integer.toUnsignedLong(struct.getInt(offset));
    }

    private static long device(long major, long minor) {
        return (major & 0xFFFFF000L) << 32 | (major & 0xFFF) << 8 | (minor & 0xFFFFFF00L) << 12 | (minor & 0xFF);
    }

    /** A file system's type, bsize, frsize, blocks, bfree, bavail, files and ffree. */
    public static long[] ofFileSystem(String path, String shown) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block block = scratch.allocate(STATFS_BYTES);
            SystemError.check(Syscall.STATFS.call(scratch.cString(path), block.address()), "statfs", shown);
            return Arrays.stream(new int[] {0, 8, 72, 16, 24, 32, 40, 48})
                    .mapToLong(block.bytes()::getLong)
                    .toArray();
        }
    }

    /** dev, mode, nlink, uid, gid, rdev, blksize, ino, size and blocks; then the access, change of content, change of status and birth times. */
    public long[] fields() {
        return fields;
    }

    public int mode() {
        return (int) fields[1];
    }

    public long size() {
        return fields[8];
    }

    public boolean isDirectory() {
        return (mode() & Abi.S_IFMT) == Abi.S_IFDIR;
    }

    public boolean isRegularFile() {
        return (mode() & Abi.S_IFMT) == Abi.S_IFREG;
    }

    public boolean isSameFileAs(FileAttributes other) {
        return fields[0] == other.fields[0] && fields[7] == other.fields[7];
    }
}
