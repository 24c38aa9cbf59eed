package dev.bunj.core.posix;

/** The part of {@code stat} that finding and reading a file needs. */
public record FileStatus(int mode, long size) {
    /** Null where there is no such file, or it cannot be reached. */
    public static FileStatus find(String path, boolean followLinks) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block stat = scratch.allocate(Abi.STAT_BYTES);
            int flags = followLinks ? 0 : Abi.AT_SYMLINK_NOFOLLOW;
            return Syscall.FSTATAT.call(Abi.AT_FDCWD, scratch.cString(path), stat.address(), flags) < 0
                    ? null
                    : from(stat);
        }
    }

    public static FileStatus of(int descriptor) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block stat = scratch.allocate(Abi.STAT_BYTES);
            SystemError.check(Syscall.FSTAT.call(descriptor, stat.address()), "fstat");
            return from(stat);
        }
    }

    private static FileStatus from(Scratch.Block stat) {
        return new FileStatus(stat.bytes().getInt(Abi.STAT_MODE), stat.bytes().getLong(Abi.STAT_SIZE));
    }

    public boolean isDirectory() {
        return (mode & Abi.S_IFMT) == Abi.S_IFDIR;
    }

    /** A pipe or a socket, where a read can wait. */
    public boolean isStream() {
        return (mode & Abi.S_IFMT) == Abi.S_IFIFO || (mode & Abi.S_IFMT) == Abi.S_IFSOCK;
    }

    public boolean isRegularFile() {
        return (mode & Abi.S_IFMT) == Abi.S_IFREG;
    }
}
