package dev.bunj.core.compression;

import dev.bunj.core.errors.ScriptError;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** A codec that a program holds: safe to close while it works in the background, and closed if it is dropped. */
final class CodecSession {
    private static final Cleaner CLEANER = Cleaner.create();
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;
    private static final int FIRST_OUTPUT_BYTES = 16 * 1024;

    private final Codec codec;
    private final Cleaner.Cleanable cleanup;
    private boolean closed;

    CodecSession(Codec codec) {
        this.codec = codec;
        this.cleanup = CLEANER.register(this, codec::close);
    }

    /** Gives the output, which stops at {@code limit} bytes, and the number of input bytes used. */
    synchronized List<Object> process(ByteBuffer in, Codec.Flush flush, long limit) {
        if (closed) {
            throw ScriptError.plain("ERR_ZLIB_BINDING_CLOSED", "zlib binding closed");
        }
        long most = Math.min(limit, LARGEST_ARRAY);
        byte[] output = new byte[(int) Math.min(most, FIRST_OUTPUT_BYTES)];
        ByteBuffer out = ByteBuffer.wrap(output);
        codec.process(in, out, flush);
        while (!out.hasRemaining() && output.length < most) {
            output = Arrays.copyOf(output, (int) Math.min(most, 2L * output.length));
            out = ByteBuffer.wrap(output).position(out.position());
            codec.process(in, out, flush);
        }
        if (out.position() == LARGEST_ARRAY) {
            throw ScriptError.range(
                    "ERR_BUFFER_TOO_LARGE", "Cannot create a Buffer larger than " + LARGEST_ARRAY + " bytes");
        }
        return List.of(out.hasRemaining() ? Arrays.copyOf(output, out.position()) : output, in.position());
    }

    synchronized void tune(int level, int strategy) {
        if (!closed) {
            codec.tune(level, strategy);
        }
    }

    synchronized void close() {
        closed = true;
        cleanup.clean();
    }
}
