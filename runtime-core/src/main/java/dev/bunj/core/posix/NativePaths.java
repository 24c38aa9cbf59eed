package dev.bunj.core.posix;

/** Paths as the C library sees them. */
public final class NativePaths {
    private NativePaths() {}

    /** The path without links. An error names {@code shown}, which is the path as the program gave it. */
    public static String realPath(String path, String shown) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block resolved = scratch.allocate(Abi.PATH_MAX);
            if (LibC.realpath(scratch.cString(path), resolved.address()) == 0) {
                throw new SystemError(Errno.of(LibC.errno()), "realpath", shown, null);
            }
            return resolved.text(0);
        }
    }

    public static String workingFolder() {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block folder = scratch.allocate(Abi.PATH_MAX);
            SystemError.check(Syscall.GETCWD.call(folder.address(), Abi.PATH_MAX), "getcwd");
            return folder.text(0);
        }
    }
}
