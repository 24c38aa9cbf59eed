package dev.bunj.bun.file;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.FileTrees;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.FileStatus;
import dev.bunj.core.posix.Syscall;
import dev.bunj.core.posix.SystemError;
import dev.bunj.core.runtime.ScriptRuntime;
import dev.bunj.core.web.blob.BlobHost;
import dev.bunj.core.web.blob.FileRange;
import dev.bunj.core.web.blob.RangeReader;
import java.nio.ByteBuffer;
import java.util.function.IntToLongFunction;

/** The writing half of {@code Bun.file}. */
public final class FileHost implements Host {
    private static final int FOLDER_MODE = 0777;

    private ScriptRuntime runtime;

    /** Where to write: the arguments that {@code Destination} in file/host.ts lists. */
    private record Destination(FileRange file, boolean createPath, int mode) {
        int open(int flags) {
            if (file.path() == null) {
                return file.descriptor();
            }
            String folder = FilePaths.parent(FilePaths.resolve(file.files().workingFolder(), file.path()));
            if (createPath && folder != null && file.files().status(folder) == null) {
                new FileTrees(file.files()).makeFolders(folder, FOLDER_MODE);
            }
            return file.files().openForProgram(file.path(), Abi.O_WRONLY | Abi.O_CREAT | flags, mode);
        }

        long fill(int flags, IntToLongFunction writer) {
            int descriptor = open(flags);
            try {
                return writer.applyAsLong(descriptor);
            } finally {
                if (file.path() != null) {
                    file.files().held().forget(descriptor);
                    Descriptors.close(descriptor);
                }
            }
        }
    }

    @Override
    public void export(HostExports exports, ScriptRuntime owner) {
        runtime = owner;
        exports.function("open", args -> destination(args).open(Abi.O_TRUNC));
        exports.action("close", args -> {
            runtime.files().held().forget(args.int32(0));
            Descriptors.close(args.int32(0));
        });
        exports.function("append", args -> writeAll(runtime.streams().actual(args.int32(0)), args.bytes(1)));
        exports.function("write", args -> write(destination(args), args.get(3)));
        exports.function("copy", args -> {
            Destination destination = destination(args);
            FileRange source = FileRange.of(runtime, args.get(3), args.int64(4), args.int64(5));
            return runtime.loop().background().promise(() -> copy(source, destination));
        });
    }

    private Destination destination(Arguments args) {
        return new Destination(FileRange.of(runtime, args.get(0), 0, Long.MAX_VALUE), args.bool(1), args.int32(2));
    }

    private Object write(Destination destination, JsValue content) {
        ByteBuffer bytes = content.asBytes();
        FileStatus status = destination.file().status();
        boolean quick = bytes.remaining() <= BlobHost.SMALL_FILE_BYTES && (status == null || status.isRegularFile());
        // A descriptor is written at once, so that output stays in order with console.log.
        if (quick || destination.file().path() == null) {
            return destination.fill(Abi.O_TRUNC, descriptor -> writeAll(descriptor, bytes));
        }
        ByteBuffer copy = ByteBuffer.wrap(content.copyBytes());
        return runtime.loop()
                .background()
                .promise(() -> destination.fill(Abi.O_TRUNC, descriptor -> writeAll(descriptor, copy)));
    }

    private static long writeAll(int descriptor, ByteBuffer bytes) {
        int count = bytes.remaining();
        Descriptors.writeAll(descriptor, bytes);
        return count;
    }

    /** Cuts the destination only afterwards, because it may be the source itself. */
    private static long copy(FileRange source, Destination destination) {
        try (RangeReader reader = new RangeReader(source)) {
            ByteBuffer buffer = ByteBuffer.allocate(BlobHost.SMALL_FILE_BYTES);
            reader.read(buffer);
            return destination.fill(0, descriptor -> {
                long total = 0;
                while (buffer.position() > 0) {
                    total += writeAll(descriptor, buffer.flip());
                    reader.read(buffer.clear());
                }
                if (destination.file().path() != null
                        && FileStatus.of(descriptor).isRegularFile()) {
                    SystemError.check(Syscall.FTRUNCATE.call(descriptor, total), "ftruncate");
                }
                return total;
            });
        }
    }
}
