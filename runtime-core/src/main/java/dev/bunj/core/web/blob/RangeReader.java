package dev.bunj.core.web.blob;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.FileStatus;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;

/** Reads a file range from start to end, with blocking calls. It opens the file at the first read. */
public final class RangeReader implements AutoCloseable {
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;
    private static final int SMALLEST_BUFFER = 4096;

    private final FileRange range;
    private final AtomicInteger owned = new AtomicInteger(-1);
    private long position;

    public RangeReader(FileRange range) {
        this.range = range;
        position = range.start();
    }

    /** Throws now if the file cannot be opened. */
    public int open() {
        if (range.path() == null) {
            return range.descriptor();
        } else if (owned.get() < 0) {
            owned.set(range.files().open(range.path(), Abi.O_RDONLY, 0));
        }
        return owned.get();
    }

    /** Returns 0 at the end. */
    public int read(ByteBuffer into) {
        ByteBuffer window = into.slice(into.position(), (int) Math.min(into.remaining(), range.end() - position));
        int descriptor = open();
        if (!window.hasRemaining()) {
            return 0;
        }
        // A pipe has no positions, so they are used only for a range that needs them.
        boolean inSequence = range.start() == 0
                && (range.path() != null
                        || range.end() == Long.MAX_VALUE
                        || !FileStatus.of(descriptor).isRegularFile());
        int count = inSequence
                ? Descriptors.readWaiting(descriptor, window)
                : Descriptors.read(descriptor, window, position);
        position += count;
        into.position(into.position() + count);
        return count;
    }

    /** The whole range, in a buffer that may have room to spare. */
    static ByteBuffer readAll(FileRange range, FileStatus status) {
        long expected = status == null ? 0 : range.lengthIn(status.size());
        try (RangeReader reader = new RangeReader(range)) {
            ByteBuffer buffer = allocate(Math.max(SMALLEST_BUFFER, expected + 1), expected);
            while (reader.read(buffer) > 0) {
                if (status != null && status.isRegularFile() && buffer.position() == expected) {
                    break;
                } else if (!buffer.hasRemaining()) {
                    buffer = allocate(2L * buffer.capacity(), buffer.capacity()).put(buffer.flip());
                }
            }
            return buffer.flip();
        }
    }

    private static ByteBuffer allocate(long wanted, long needed) {
        if (needed >= LARGEST_ARRAY) {
            throw ScriptError.range("ERR_FS_FILE_TOO_LARGE", "File size (" + needed + ") is greater than 2 GiB");
        }
        return ByteBuffer.allocate((int) Math.min(wanted, LARGEST_ARRAY));
    }

    @Override
    public void close() {
        int descriptor = owned.getAndSet(-1);
        if (descriptor >= 0) {
            Descriptors.close(descriptor);
        }
    }
}
