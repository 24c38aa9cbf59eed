package dev.bunj.core.io;

import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.FileAttributes;
import dev.bunj.core.posix.FolderEntry;
import dev.bunj.core.posix.Scratch;
import dev.bunj.core.posix.Syscall;
import dev.bunj.core.posix.SystemError;
import java.util.List;

/** The system calls that take a path. Errors name the path as the program gave it. Safe on any thread. */
public final class FileOperations {
    private static final String TEMPORARY_NAME_LETTERS =
            "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

    private final FileAccess files;

    public FileOperations(FileAccess files) {
        this.files = files;
    }

    /** With {@code mayBeMissing}, a file that does not exist gives null. */
    public FileAttributes attributes(String path, boolean followLinks, boolean mayBeMissing) {
        return FileAttributes.ofPath(files.locate(path), path, followLinks, mayBeMissing);
    }

    public List<FolderEntry> list(String path, String syscall) {
        return FolderEntry.list(files.locate(path), syscall, path);
    }

    public boolean exists(String path) {
        return files.status(path) != null;
    }

    public void checkAccess(String path, int mode) {
        try (Scratch scratch = new Scratch()) {
            SystemError.check(Syscall.FACCESSAT.call(Abi.AT_FDCWD, name(scratch, path), mode), "access", path);
        }
    }

    public void unlink(String path) {
        call(Syscall.UNLINK, "unlink", path, 0, 0);
    }

    public void removeFolder(String path) {
        call(Syscall.RMDIR, "rmdir", path, 0, 0);
    }

    public void makeFolder(String path, int mode) {
        call(Syscall.MKDIR, "mkdir", path, mode, 0);
    }

    /** Makes a private folder whose name is the prefix and six random characters. */
    public String makeTemporaryFolder(String prefix) {
        while (true) {
            try (Scratch scratch = new Scratch()) {
                Scratch.Block random = scratch.allocate(6);
                SystemError.check(Syscall.GETRANDOM.call(random.address(), 6, 0), "mkdtemp");
                StringBuilder path = new StringBuilder(prefix);
                while (random.bytes().hasRemaining()) {
                    path.append(TEMPORARY_NAME_LETTERS.charAt(
                            Math.floorMod(random.bytes().get(), TEMPORARY_NAME_LETTERS.length())));
                }
                long result = Syscall.MKDIR.call(name(scratch, path.toString()), 0700);
                if (result != -Errno.EEXIST.number()) {
                    SystemError.check(result, "mkdtemp", prefix.concat("XXXXXX"));
                    return path.toString();
                }
            }
        }
    }

    public void changeMode(String path, int mode) {
        call(Syscall.CHMOD, "chmod", path, mode, 0);
    }

    public void changeOwner(String path, long user, long group, boolean followLinks) {
        call(followLinks ? Syscall.CHOWN : Syscall.LCHOWN, followLinks ? "chown" : "lchown", path, user, group);
    }

    /** The times are in seconds since 1970. */
    public void changeTimes(String path, double accessed, double modified, boolean followLinks) {
        try (Scratch scratch = new Scratch()) {
            int flags = followLinks ? 0 : Abi.AT_SYMLINK_NOFOLLOW;
            long result = Syscall.UTIMENSAT.call(
                    Abi.AT_FDCWD, name(scratch, path), times(scratch, accessed, modified), flags);
            SystemError.check(result, followLinks ? "utime" : "lutime", path);
        }
    }

    public static void changeTimes(int descriptor, double accessed, double modified) {
        try (Scratch scratch = new Scratch()) {
            SystemError.check(Syscall.UTIMENSAT.call(descriptor, 0, times(scratch, accessed, modified), 0), "futime");
        }
    }

    public void rename(String from, String to) {
        try (Scratch scratch = new Scratch()) {
            SystemError.check(Syscall.RENAME.call(name(scratch, from), name(scratch, to)), "rename", from, to);
        }
    }

    public void link(String existing, String path) {
        try (Scratch scratch = new Scratch()) {
            SystemError.check(Syscall.LINK.call(name(scratch, existing), name(scratch, path)), "link", existing, path);
        }
    }

    public void symlink(String target, String path) {
        try (Scratch scratch = new Scratch()) {
            SystemError.check(
                    Syscall.SYMLINK.call(scratch.cString(target), name(scratch, path)), "symlink", target, path);
        }
    }

    public String readLink(String path) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block target = scratch.allocate(Abi.PATH_MAX + 1);
            long length = call(Syscall.READLINK, "readlink", path, target.address(), Abi.PATH_MAX);
            target.bytes().put((int) length, (byte) 0);
            return target.text(0);
        }
    }

    private long call(Syscall syscall, String label, String path, long second, long third) {
        try (Scratch scratch = new Scratch()) {
            return SystemError.check(syscall.call(name(scratch, path), second, third), label, path);
        }
    }

    private long name(Scratch scratch, String path) {
        return scratch.cString(files.locate(path));
    }

    /** Two timespecs. A double holds a present-day time only to the microsecond, so that is what is kept. */
    private static long times(Scratch scratch, double... seconds) {
        Scratch.Block block = scratch.allocate(4 * Long.BYTES);
        for (double time : seconds) {
            long micros = Math.round(time * 1e6);
            block.bytes().putLong(Math.floorDiv(micros, 1_000_000)).putLong(Math.floorMod(micros, 1_000_000) * 1000L);
        }
        return block.address();
    }
}
