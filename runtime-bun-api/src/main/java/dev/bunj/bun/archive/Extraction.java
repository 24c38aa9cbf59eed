package dev.bunj.bun.archive;

import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FileOperations;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.FileTrees;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Descriptors;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;

/** Writes an archive's entries below one folder, and never outside it. */
final class Extraction implements TarArchive.Visitor {
    private static final int CHUNK_BYTES = 64 * 1024;

    private final FileAccess files;
    private final FileOperations operations;
    private final FileTrees trees;
    private final String root;
    private int count;

    Extraction(FileAccess files, String folder) {
        this.files = files;
        operations = new FileOperations(files);
        trees = new FileTrees(files);
        trees.makeFolders(folder, 0777);
        root = files.realPath(folder);
    }

    int count() {
        return count;
    }

    @Override
    public void visit(TarArchiveEntry entry, InputStream content) throws IOException {
        String path = pathOf(entry.getName());
        if (path.equals(root) || !isReallyInside(FilePaths.parent(path))) {
            return;
        }
        String target = entry.getLinkName();
        if (entry.isDirectory()) {
            trees.makeFolders(path, 0777);
        } else if (TarArchive.isRegularFile(entry)) {
            write(vacate(path), entry.getMode() & 0777, content);
        } else if (entry.isSymbolicLink()
                && !target.startsWith("/")
                && isInside(FilePaths.resolve(FilePaths.parent(path), target))) {
            operations.symlink(target, vacate(path));
        } else if (entry.isLink()
                && !pathOf(target).equals(path)
                && files.isFile(pathOf(target))
                && isReallyInside(pathOf(target))) {
            operations.link(pathOf(target), vacate(path));
        } else {
            return;
        }
        count++;
    }

    /** Leading slashes and dot segments cannot climb above the root. */
    private String pathOf(String name) {
        return FilePaths.resolve(root, FilePaths.resolve("/", name).substring(1));
    }

    /** Replacing a link, and not writing through it. */
    private String vacate(String path) {
        trees.makeFolders(FilePaths.parent(path), 0777);
        trees.remove(path, false);
        return path;
    }

    private void write(String path, int mode, InputStream content) throws IOException {
        int descriptor = files.open(path, Abi.O_WRONLY | Abi.O_CREAT | Abi.O_EXCL, mode == 0 ? 0644 : mode);
        try {
            for (byte[] chunk = content.readNBytes(CHUNK_BYTES);
                    chunk.length > 0;
                    chunk = content.readNBytes(CHUNK_BYTES)) {
                Descriptors.writeAll(descriptor, ByteBuffer.wrap(chunk));
            }
        } finally {
            Descriptors.close(descriptor);
        }
    }

    /** With every link followed. */
    private boolean isReallyInside(String path) {
        return operations.exists(path) ? isInside(files.realPath(path)) : isReallyInside(FilePaths.parent(path));
    }

    private boolean isInside(String path) {
        return path.equals(root) || path.startsWith(FilePaths.child(root, ""));
    }
}
