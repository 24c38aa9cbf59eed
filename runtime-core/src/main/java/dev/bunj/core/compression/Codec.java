package dev.bunj.core.compression;

import java.nio.ByteBuffer;

/** One direction of one compressed stream. It holds native memory until closed, and is for one thread at a time. */
public interface Codec extends AutoCloseable {
    enum Flush {
        NONE,
        /** Makes all input so far decodable. */
        SYNC,
        /** The same, and what follows does not refer back. */
        FULL,
        /** No more input will come. A decoder then refuses a stream that is cut short. */
        FINISH
    }

    /**
     * Advances both buffers. If {@code out} is left full, call again with the same flush. Otherwise all is done, and any
     * input that remains lies after the end of the stream.
     *
     * @throws dev.bunj.core.errors.ScriptError for damaged input, with Node's {@code code} and {@code errno}
     */
    void process(ByteBuffer in, ByteBuffer out, Flush flush);

    /** Changes the level and strategy of a deflate encoder that has just been flushed. Other codecs have neither. */
    default void tune(int level, int strategy) {}

    @Override
    void close();
}
