package dev.bunj.bun.shell;

import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FileContents;
import dev.bunj.core.io.FileOperations;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.FileTrees;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.FileAttributes;
import dev.bunj.core.posix.FolderEntry;
import dev.bunj.core.posix.SystemError;
import java.util.List;

/** The built-in commands that change files. */
final class FileCommands {
    private final Invoked call;
    private final Scope scope;
    private final FileAccess files;
    private final FileOperations operations;

    FileCommands(Invoked call) {
        this.call = call;
        scope = call.scope();
        files = scope.files();
        operations = new FileOperations(files);
    }

    int mkdir() {
        call.readOptions("pv", "parents", "verbose");
        return call.forEachOperand(path -> makeFolder(scope.locate(path)));
    }

    private void makeFolder(String path) {
        String parent = FilePaths.parent(path);
        if (call.has('p') && parent != null && !operations.exists(parent)) {
            makeFolder(parent);
        }
        try {
            operations.makeFolder(path, 0777);
            report(path);
        } catch (SystemError error) {
            if (!call.has('p') || !files.isFolder(path)) {
                throw error;
            }
        }
    }

    int touch() {
        call.readOptions("c");
        return call.forEachOperand(operand -> {
            String path = scope.locate(operand);
            if (operations.exists(path)) {
                double now = System.currentTimeMillis() / 1e3;
                operations.changeTimes(path, now, now, true);
            } else if (!call.has('c')) {
                Descriptors.close(files.open(path, Abi.O_WRONLY | Abi.O_CREAT, 0666));
            }
        });
    }

    int rm() {
        call.readOptions("rRfvd", "recursive", "force", "verbose", "dir");
        if (call.has('f') && call.operands().isEmpty()) {
            return 0;
        }
        return call.forEachOperand(path -> {
            FileAttributes file = operations.attributes(scope.locate(path), false, call.has('f'));
            if (file == null) {
                return;
            }
            if (file.isDirectory()
                    && (TextCommands.lastName(path).matches("\\.\\.?")
                            || files.realPath(scope.locate(path)).equals("/"))) {
                throw new Failure(": \"/\", \".\" and \"..\" may not be removed");
            }
            remove(path, file.isDirectory());
        });
    }

    private void remove(String path, boolean isFolder) {
        String located = scope.locate(path);
        boolean recursive = call.has('r') || call.has('R');
        if (recursive && !call.has('v')) {
            new FileTrees(files).remove(located, isFolder);
        } else if (isFolder && (recursive || call.has('d'))) {
            for (FolderEntry entry : recursive ? operations.list(located, "scandir") : List.<FolderEntry>of()) {
                remove(FilePaths.child(path, entry.name()), entry.isDirectory());
            }
            operations.removeFolder(located);
        } else {
            operations.unlink(located);
        }
        report(path);
    }

    int mv() {
        call.readOptions("fnvh", "force", "no-clobber", "verbose");
        call.requireOperands(2, Integer.MAX_VALUE);
        String given = call.operands().removeLast();
        String target = scope.locate(given);
        boolean intoFolder = files.isFolder(target);
        if (!intoFolder && call.operands().size() > 1) {
            throw new Failure(
                    given + (operations.exists(target) ? ": Not a directory" : ": No such file or directory"));
        }
        return call.forEachOperand(source -> {
            String destination = intoFolder ? FilePaths.child(target, TextCommands.lastName(source)) : target;
            if (!call.has('n') || operations.attributes(destination, false, true) == null) {
                move(scope.locate(source), destination);
            }
        });
    }

    /** Between file systems, the copy takes the destination's name only when it is whole, and then the source goes. */
    private void move(String from, String to) {
        try {
            operations.rename(from, to);
        } catch (SystemError error) {
            if (error.errno() != Errno.EXDEV || TextCommands.lastName(from).matches("\\.\\.?")) {
                throw error;
            }
            FileTrees trees = new FileTrees(files);
            String staging = operations.makeTemporaryFolder(FilePaths.resolve(to, "..") + "/.mv-");
            try {
                copy(from, staging + "/copy");
                operations.rename(staging + "/copy", to);
            } finally {
                trees.remove(staging, true);
            }
            trees.remove(from, operations.attributes(from, false, false).isDirectory());
        }
    }

    private void copy(String from, String to) {
        FileAttributes source = operations.attributes(from, false, false);
        switch (source.mode() & Abi.S_IFMT) {
            case Abi.S_IFLNK -> operations.symlink(operations.readLink(from), to);
            case Abi.S_IFREG -> new FileContents(files).copy(from, to, true, false);
            case Abi.S_IFDIR -> {
                operations.makeFolder(to, 0700);
                for (FolderEntry entry : operations.list(from, "scandir")) {
                    copy(FilePaths.child(from, entry.name()), FilePaths.child(to, entry.name()));
                }
                operations.changeMode(to, source.mode() & 07777);
            }
            default -> throw new SystemError(Errno.EXDEV, "rename", from, to);
        }
    }

    private void report(String path) {
        if (call.has('v')) {
            call.print(path + "\n");
        }
    }
}
