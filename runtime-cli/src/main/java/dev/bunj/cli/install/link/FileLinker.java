package dev.bunj.cli.install.link;

import dev.bunj.cli.install.support.Disk;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.FolderEntry;
import dev.bunj.core.posix.SystemError;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;

/** Fills a package's folder with hard links to the files of another, or with copies. Safe on any thread. */
final class FileLinker {
    private final Disk disk;
    private volatile boolean canLink;

    FileLinker(Disk disk, boolean mayLink) {
        this.disk = disk;
        canLink = mayLink;
    }

    /**
     * Makes {@code to}, which must not exist.
     *
     * @param isOwnCopy for a package that will be changed in place, which must not change the source
     * @param isWorkingFolder whether to leave out node_modules and .git
     */
    void fill(String from, String to, boolean isOwnCopy, boolean isWorkingFolder) {
        disk.makeFolders(to);
        Queue<String> folders = new ArrayDeque<>(List.of(""));
        while (!folders.isEmpty()) {
            String folder = folders.remove();
            for (FolderEntry entry : disk.operations().list(from + folder, "scandir")) {
                String path = folder + "/" + entry.name();
                if (entry.name().equals(Stamp.FILE_NAME)
                        || (isWorkingFolder
                                && (entry.name().equals("node_modules")
                                        || entry.name().equals(".git")))) {
                    continue;
                }
                switch (entry.kind()) {
                    case Abi.S_IFDIR -> {
                        disk.operations().makeFolder(to + path, 0777);
                        folders.add(path);
                    }
                    case Abi.S_IFREG -> {
                        if (isOwnCopy || !tryLink(from + path, to + path)) {
                            disk.copyFile(from + path, to + path);
                        }
                    }
                    case Abi.S_IFLNK -> keepInnerLink(from, to, path);
                    default -> {}
                }
            }
        }
    }

    private boolean tryLink(String existing, String path) {
        if (!canLink) {
            return false;
        }
        try {
            disk.operations().link(existing, path);
            return true;
        } catch (SystemError error) {
            // Any other cause either concerns this file alone, or fails the copy too.
            if (error.errno() == Errno.EXDEV) {
                canLink = false;
            }
            return false;
        }
    }

    /** A link that leads out of the package, by any way, is left out. */
    private void keepInnerLink(String from, String to, String path) {
        if (disk.files().status(from + path) != null) {
            String source = disk.files().realPath(from);
            String target = disk.files().realPath(from + path);
            if (Disk.isWithin(source, target)) {
                disk.operations().symlink(Disk.relative(FilePaths.parent(source + path), target), to + path);
            }
        }
    }
}
