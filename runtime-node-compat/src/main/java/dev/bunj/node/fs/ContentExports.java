package dev.bunj.node.fs;

import dev.bunj.core.engine.Arguments;
import dev.bunj.core.io.ByteEncoding;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FileContents;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.Syscall;
import dev.bunj.core.posix.SystemError;
import java.nio.ByteBuffer;

/** The operations on the whole content of a file, which is named by a path or a descriptor. */
final class ContentExports {
    private ContentExports() {}

    static void export(Operations out, FileAccess files) {
        FileContents contents = new FileContents(files);
        out.query("open", args -> {
            String path = args.string(1);
            int flags = args.int32(2);
            int mode = args.int32(3);
            return () -> files.openForProgram(path, flags, mode);
        });
        out.query("readFile", args -> {
            String path = pathOrNull(args);
            int descriptor = path == null ? out.descriptor(args) : -1;
            int flags = args.int32(2);
            ByteEncoding encoding = args.isNullish(3) ? null : ByteEncoding.of(args.int32(3));
            return () -> {
                byte[] bytes = path == null ? FileContents.read(descriptor) : contents.read(path, flags);
                return encoding == null ? bytes : encoding.decode(ByteBuffer.wrap(bytes));
            };
        });
        out.command("writeFile", args -> {
            String path = pathOrNull(args);
            int descriptor = path == null ? out.descriptor(args) : -1;
            ByteBuffer content = args.bytes(2);
            int flags = args.int32(3);
            int mode = args.int32(4);
            boolean flush = args.bool(5);
            return path == null
                    ? () -> FileContents.write(descriptor, content, flush)
                    : () -> contents.write(path, content, flags, mode, flush);
        });
        out.command("copyFile", args -> {
            String from = args.string(1);
            String to = args.string(2);
            boolean exclusive = args.bool(3);
            boolean mustClone = args.bool(4);
            return () -> contents.copy(from, to, exclusive, mustClone);
        });
        out.command("truncate", args -> {
            String path = args.string(1);
            long length = args.int64(2);
            return () -> {
                int descriptor = files.open(path, Abi.O_RDWR, 0);
                long result = Syscall.FTRUNCATE.call(descriptor, length);
                Descriptors.close(descriptor);
                SystemError.check(result, "ftruncate");
            };
        });
    }

    private static String pathOrNull(Arguments args) {
        return args.get(1).isString() ? args.string(1) : null;
    }
}
