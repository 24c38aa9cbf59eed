package dev.bunj.core.io;

import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.FolderEntry;
import dev.bunj.core.posix.SystemError;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Making, listing and removing whole trees. Links to folders are not entered. Safe on any thread. */
public final class FileTrees {
    private final FileAccess files;
    private final FileOperations operations;

    public FileTrees(FileAccess files) {
        this.files = files;
        this.operations = new FileOperations(files);
    }

    /** Makes a folder and any that are missing above it. Returns the first that it made, or null. */
    public String makeFolders(String path, int mode) {
        try {
            return makeMissing(path, mode);
        } catch (SystemError error) {
            throw new SystemError(error.errno(), "mkdir", path, null);
        }
    }

    private String makeMissing(String path, int mode) {
        try {
            return makeIfMissing(path, mode);
        } catch (SystemError error) {
            String parent = FilePaths.parent(path);
            if (error.errno() != Errno.ENOENT || parent == null) {
                throw error;
            }
            String first = makeMissing(parent, mode);
            String last = makeIfMissing(path, mode);
            return first == null ? last : first;
        }
    }

    private String makeIfMissing(String path, int mode) {
        try {
            operations.makeFolder(path, mode);
            return path;
        } catch (SystemError error) {
            if (error.errno() == Errno.ENOENT || !files.isFolder(path)) {
                throw error;
            }
            return null;
        }
    }

    /** Everything below a folder, level by level, with names relative to it. */
    public List<FolderEntry> listAll(String root, String syscall) {
        List<FolderEntry> all = new ArrayList<>(listSorted(root, syscall));
        for (int i = 0; i < all.size(); i++) {
            FolderEntry folder = all.get(i);
            if (folder.isDirectory()) {
                for (FolderEntry entry : listSorted(FilePaths.child(root, folder.name()), syscall)) {
                    all.add(new FolderEntry(FilePaths.child(folder.name(), entry.name()), entry.kind()));
                }
            }
        }
        return all;
    }

    public List<FolderEntry> listSorted(String folder, String syscall) {
        List<FolderEntry> entries = operations.list(folder, syscall);
        entries.sort(Comparator.comparing(FolderEntry::name));
        return entries;
    }

    /** What another process removes meanwhile is no error. */
    public void remove(String path, boolean isFolder) {
        try {
            if (isFolder) {
                removeFolder(path);
            } else {
                operations.unlink(path);
            }
        } catch (SystemError error) {
            if (error.errno() != Errno.ENOENT) {
                throw error;
            }
        }
    }

    private void removeFolder(String path) {
        try {
            // Tried first, since an empty folder need not be readable.
            operations.removeFolder(path);
        } catch (SystemError error) {
            if (error.errno() == Errno.ENOTDIR || error.errno() == Errno.EINVAL) {
                throw error;
            }
            for (FolderEntry entry : operations.list(path, "scandir")) {
                remove(FilePaths.child(path, entry.name()), entry.isDirectory());
            }
            operations.removeFolder(path);
        }
    }
}
