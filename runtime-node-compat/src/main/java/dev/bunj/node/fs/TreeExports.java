package dev.bunj.node.fs;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FileOperations;
import dev.bunj.core.io.FileTrees;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.FileAttributes;
import dev.bunj.core.posix.FolderEntry;
import dev.bunj.core.posix.SystemError;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** The operations on folders and what they hold. */
final class TreeExports {
    private static final Set<Errno> WORTH_RETRYING =
            Set.of(Errno.EBUSY, Errno.EMFILE, Errno.ENFILE, Errno.ENOTEMPTY, Errno.EPERM);

    private TreeExports() {}

    static void export(Operations out, FileAccess files) {
        FileTrees trees = new FileTrees(files);
        FileOperations paths = new FileOperations(files);
        out.query("mkdirAll", args -> {
            String path = args.string(1);
            int mode = args.int32(2);
            return () -> trees.makeFolders(path, mode);
        });
        out.query("list", args -> {
            String path = args.string(1);
            boolean recursive = args.bool(2);
            String syscall = args.string(3);
            return () -> columns(recursive ? trees.listAll(path, syscall) : trees.listSorted(path, syscall));
        });
        out.command("rm", args -> {
            String path = args.string(1);
            boolean recursive = args.bool(2);
            boolean force = args.bool(3);
            long retries = args.int64(4);
            long delayMillis = args.int64(5);
            return () -> {
                FileAttributes found = paths.attributes(path, false, force);
                if (found != null && found.isDirectory() && !recursive) {
                    throw isAFolder(path);
                } else if (found != null) {
                    retry(() -> trees.remove(path, found.isDirectory()), retries, delayMillis);
                }
            };
        });
    }

    private static List<Object> columns(List<FolderEntry> entries) {
        String[] names = new String[entries.size()];
        int[] kinds = new int[names.length];
        for (int i = 0; i < names.length; i++) {
            names[i] = entries.get(i).name();
            kinds[i] = entries.get(i).kind();
        }
        return List.of(names, kinds);
    }

    private static void retry(Runnable work, long retries, long delayMillis) {
        for (long attempt = 1; ; attempt++) {
            try {
                work.run();
                return;
            } catch (SystemError error) {
                if (attempt > retries || !WORTH_RETRYING.contains(error.errno())) {
                    throw error;
                }
                LockSupport.parkNanos(attempt * delayMillis * 1_000_000);
            }
        }
    }

    private static ScriptError isAFolder(String path) {
        return ScriptError.plain("ERR_FS_EISDIR", "Path is a directory: rm returned EISDIR (is a directory) " + path)
                .with("errno", Errno.EISDIR.number())
                .with("syscall", "rm")
                .with("path", path);
    }
}
