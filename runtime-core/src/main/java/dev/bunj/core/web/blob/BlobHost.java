package dev.bunj.core.web.blob;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsPromise;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.posix.FileStatus;
import dev.bunj.core.runtime.ScriptRuntime;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Function;

/** The files behind Blobs, and the parsing of forms. */
public final class BlobHost implements Host {
    /** Up to this size, a read costs less than handing it to another thread. */
    public static final int SMALL_FILE_BYTES = 256 * 1024;

    private ScriptRuntime runtime;

    /** A stream's reader. Its file is closed at the end, on failure, on cancel, or when the stream is dropped. */
    private final class Streaming {
        private final RangeReader reader;
        private boolean reading;
        private boolean canceled;

        Streaming(FileRange range) {
            reader = new RangeReader(range);
            Dropped.CLEANER.register(this, reader::close);
        }

        JsValue next(int limit) {
            JsPromise promise = new JsPromise();
            reading = true;
            runtime.loop().background().run(() -> readChunk(limit), (chunk, failure) -> {
                reading = false;
                if (canceled || failure != null || chunk.length == 0) {
                    reader.close();
                }
                if (failure == null) {
                    promise.resolve(chunk);
                } else {
                    promise.reject(failure);
                }
            });
            return promise.value();
        }

        private byte[] readChunk(int limit) {
            ByteBuffer buffer = ByteBuffer.allocate(limit);
            reader.read(buffer);
            return toArray(buffer.flip());
        }

        void cancel() {
            canceled = true;
            // Closing under a read could hand its descriptor to another file.
            if (!reading) {
                reader.close();
            }
        }
    }

    /** Apart, so that its thread starts only when a file is streamed. */
    private static final class Dropped {
        static final Cleaner CLEANER = Cleaner.create();
    }

    @Override
    public void export(HostExports exports, ScriptRuntime owner) {
        runtime = owner;
        exports.function("size", args -> sizeOf(range(args).status()));
        exports.function(
                "readNow",
                args -> toArray(RangeReader.readAll(range(args), range(args).status())));
        exports.function("readBytes", args -> read(range(args), BlobHost::toArray));
        exports.function("readText", args -> read(range(args), BlobHost::toText));
        exports.function("openReader", args -> new Streaming(range(args)));
        exports.function("readChunk", args -> args.host(0, Streaming.class).next(args.int32(1)));
        exports.action("closeReader", args -> args.host(0, Streaming.class).cancel());
        exports.function("parseMultipart", args -> Multipart.parse(args.bytes(0), args.string(1)));
    }

    private FileRange range(Arguments args) {
        return FileRange.of(runtime, args.get(0), args.int64(1), args.int64(2));
    }

    private static Double sizeOf(FileStatus status) {
        if (status == null || status.isDirectory()) {
            return null;
        }
        return status.isRegularFile() ? (double) status.size() : Double.POSITIVE_INFINITY;
    }

    private Object read(FileRange range, Function<ByteBuffer, Object> convert) {
        FileStatus status = range.status();
        if (status == null || (status.isRegularFile() && range.lengthIn(status.size()) <= SMALL_FILE_BYTES)) {
            return convert.apply(RangeReader.readAll(range, status));
        }
        return runtime.loop().background().promise(() -> convert.apply(RangeReader.readAll(range, status)));
    }

    private static byte[] toArray(ByteBuffer buffer) {
        int start = buffer.arrayOffset();
        byte[] all = buffer.array();
        return buffer.limit() == all.length ? all : Arrays.copyOfRange(all, start, start + buffer.limit());
    }

    private static String toText(ByteBuffer buffer) {
        int start = buffer.arrayOffset();
        String text = new String(buffer.array(), start, buffer.limit(), UTF_8);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
