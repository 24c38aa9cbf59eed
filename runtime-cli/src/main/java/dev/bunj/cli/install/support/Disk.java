package dev.bunj.cli.install.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.formats.Fields;
import dev.bunj.core.formats.Json;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FileContents;
import dev.bunj.core.io.FileOperations;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.FileTrees;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.FileStatus;
import dev.bunj.core.posix.FolderEntry;
import dev.bunj.core.posix.Syscall;
import dev.bunj.core.posix.SystemError;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/** The file operations of an install, on absolute paths. Safe on any thread. */
public final class Disk {
    /** What a killed {@link #discard} leaves behind starts with this. */
    public static final String DISCARDED = ".bunj-discarded-";

    private static final int LOCK_EXCLUSIVE = 2;

    private final FileAccess files;
    private final FileOperations operations;
    private final FileTrees trees;

    public Disk(FileAccess files) {
        this.files = files;
        operations = new FileOperations(files);
        trees = new FileTrees(files);
    }

    public FileAccess files() {
        return files;
    }

    public FileOperations operations() {
        return operations;
    }

    /** A broken link exists too. */
    public boolean exists(String path) {
        return FileStatus.find(path, false) != null;
    }

    /** Null for anything but a symbolic link. */
    public String linkTarget(String path) {
        FileStatus status = FileStatus.find(path, false);
        return status != null && (status.mode() & Abi.S_IFMT) == Abi.S_IFLNK ? operations.readLink(path) : null;
    }

    /** Null if there is no such file. */
    public String textOrNull(String path) {
        return files.isFile(path) ? files.readText(path) : null;
    }

    /** The package.json in a folder, which is empty if there is none. */
    public Fields packageJson(String folder) {
        String path = folder + "/package.json";
        String text = textOrNull(path);
        return Fields.of(text == null ? null : Json.parseLenient(path, text));
    }

    /** Sorted, and empty if there is no such folder. */
    public List<FolderEntry> list(String folder) {
        return files.isFolder(folder) ? trees.listSorted(folder, "scandir") : List.of();
    }

    public void makeFolders(String path) {
        trees.makeFolders(path, 0777);
    }

    /** Nobody sees a part of the new content. An existing file keeps its mode, and a link to it stays a link. */
    public void replace(String path, byte[] content) {
        FileStatus old = files.status(path);
        if (old == null) {
            makeFolders(FilePaths.parent(path));
            files.writeAtomically(path, content, 0666);
        } else {
            files.writeAtomically(files.realPath(path), content, old.mode() & 0777);
            operations.changeMode(path, old.mode() & 0777);
        }
    }

    public void replace(String path, String text) {
        replace(path, text.getBytes(UTF_8));
    }

    public void copyFile(String from, String to) {
        new FileContents(files).copy(from, to, false, false);
    }

    /** Removes whatever is there, without following a link. */
    public void remove(String path) {
        FileStatus status = FileStatus.find(path, false);
        if (status != null) {
            trees.remove(path, status.isDirectory());
        }
    }

    /** Removes a folder in such a way that its name never stands for a part of it. */
    public void discard(String path) {
        if (exists(path)) {
            String aside = FilePaths.child(FilePaths.parent(path), DISCARDED + uniqueName());
            try {
                operations.rename(path, aside);
            } catch (SystemError error) {
                // An overlay file system cannot rename a folder of a lower layer.
                if (error.errno() != Errno.EXDEV) {
                    throw error;
                }
                aside = path;
            }
            remove(aside);
        }
    }

    public void removeIfEmpty(String folder) {
        if (linkTarget(folder) == null && files.isFolder(folder) && list(folder).isEmpty()) {
            remove(folder);
        }
    }

    /** Makes {@code path} a relative link to {@code target}. False if it was one already. */
    public boolean symlink(String target, String path) {
        String folder = FilePaths.parent(path);
        makeFolders(folder);
        String wanted = relative(files.realPath(folder), target);
        if (wanted.equals(linkTarget(path))) {
            return false;
        }
        discard(path);
        operations.symlink(wanted, path);
        return true;
    }

    /** Waits until no other process is at work on the folder. The lock ends with the process, however that ends. */
    public <T> T exclusively(String folder, Supplier<T> work) {
        int descriptor = files.open(folder, Abi.O_RDONLY | Abi.O_DIRECTORY, 0);
        try {
            // On a file system without locks, the work goes on unguarded.
            Syscall.FLOCK.call(descriptor, LOCK_EXCLUSIVE);
            return work.get();
        } finally {
            Descriptors.close(descriptor);
        }
    }

    public static String uniqueName() {
        return Long.toHexString(ThreadLocalRandom.current().nextLong() ^ Syscall.GETPID.call());
    }

    public static boolean isWithin(String folder, String path) {
        return path.equals(folder) || path.startsWith(FilePaths.child(folder, ""));
    }

    public static String relative(String folder, String path) {
        StringBuilder up = new StringBuilder();
        String common = folder;
        for (; !isWithin(common, path); common = FilePaths.parent(common)) {
            up.append("/..");
        }
        String steps = up + (path.equals(common) ? "" : path.substring(common.equals("/") ? 0 : common.length()));
        return steps.isEmpty() ? "." : steps.substring(1);
    }
}
