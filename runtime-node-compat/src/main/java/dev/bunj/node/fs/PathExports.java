package dev.bunj.node.fs;

import dev.bunj.core.engine.Arguments;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FileOperations;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.posix.FileAttributes;
import dev.bunj.core.posix.SystemError;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** The operations on one or two paths. */
final class PathExports {
    private PathExports() {}

    static void export(Operations out, FileAccess files) {
        FileOperations paths = new FileOperations(files);
        exportQueries(out, files, paths);
        out.command("access", args -> withMode(args, paths::checkAccess));
        out.command("chmod", args -> withMode(args, paths::changeMode));
        out.command("mkdir", args -> withMode(args, paths::makeFolder));
        out.command("rmdir", args -> withPath(args, paths::removeFolder));
        out.command("unlink", args -> withPath(args, paths::unlink));
        out.command("rename", args -> withTwoPaths(args, paths::rename));
        out.command("link", args -> withTwoPaths(args, paths::link));
        out.command("symlink", args -> withTwoPaths(args, paths::symlink));
        out.command("chown", args -> {
            long user = args.int64(2);
            long group = args.int64(3);
            boolean follow = args.bool(4);
            return withPath(args, path -> paths.changeOwner(path, user, group, follow));
        });
        out.command("utimes", args -> {
            double accessed = args.number(2);
            double modified = args.number(3);
            boolean follow = args.bool(4);
            return withPath(args, path -> paths.changeTimes(path, accessed, modified, follow));
        });
    }

    private static void exportQueries(Operations out, FileAccess files, FileOperations paths) {
        out.query("stat", args -> {
            String path = args.string(1);
            boolean follow = args.bool(2);
            boolean big = args.bool(3);
            boolean mayBeMissing = args.bool(4);
            return () -> {
                FileAttributes attributes = paths.attributes(path, follow, mayBeMissing);
                return attributes == null ? null : Operations.numbers(attributes.fields(), big);
            };
        });
        out.query("statfs", args -> {
            boolean big = args.bool(2);
            return ofPath(args, path -> Operations.numbers(FileAttributes.ofFileSystem(files.locate(path), path), big));
        });
        out.query("exists", args -> ofPath(args, paths::exists));
        out.query("readlink", args -> ofPath(args, paths::readLink));
        out.query("mkdtemp", args -> ofPath(args, paths::makeTemporaryFolder));
        out.query("realpath", args -> ofPath(args, files::realPath));
        out.query("resolveLinks", args -> ofPath(args, path -> resolveLinks(files, paths, path)));
    }

    /** Node's own realpath: it drops dot segments first, and an error names the first part that is missing. */
    private static String resolveLinks(FileAccess files, FileOperations paths, String path) {
        String absolute = FilePaths.resolve(files.workingFolder(), path);
        try {
            return files.realPath(absolute);
        } catch (SystemError _) {
            for (int end = absolute.indexOf('/', 1); end > 0; end = absolute.indexOf('/', end + 1)) {
                paths.attributes(absolute.substring(0, end), false, false);
            }
            paths.attributes(absolute, false, false);
            paths.attributes(absolute, true, false);
            // It exists but has no name, as a pipe behind /dev/stdin.
            return absolute;
        }
    }

    private static Supplier<?> ofPath(Arguments args, Function<String, ?> query) {
        String path = args.string(1);
        return () -> query.apply(path);
    }

    private static Runnable withPath(Arguments args, Consumer<String> command) {
        String path = args.string(1);
        return () -> command.accept(path);
    }

    private static Runnable withMode(Arguments args, ObjIntConsumer<String> command) {
        int mode = args.int32(2);
        return withPath(args, path -> command.accept(path, mode));
    }

    private static Runnable withTwoPaths(Arguments args, BiConsumer<String, String> command) {
        String second = args.string(2);
        return withPath(args, first -> command.accept(first, second));
    }
}
