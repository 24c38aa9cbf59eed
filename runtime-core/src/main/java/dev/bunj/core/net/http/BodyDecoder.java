package dev.bunj.core.net.http;

import dev.bunj.core.compression.Codec;
import dev.bunj.core.compression.CodecSettings;
import dev.bunj.core.compression.Format;
import dev.bunj.core.errors.ScriptError;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Locale;

/** Undoes a Content-Encoding a piece at a time, so that a small body cannot swell faster than it is read. */
final class BodyDecoder {
    private static final int PIECE_BYTES = 64 * 1024;
    private static final int ZLIB_METHOD = 8;

    private final Deque<ByteBuffer> input = new ArrayDeque<>();
    private Format format;
    private Codec codec;
    private long waitingBytes;
    private boolean holdsOutput;

    private BodyDecoder(Format format) {
        this.format = format;
    }

    /** Null for an encoding that is unknown, and so is left as it is. */
    static BodyDecoder of(String encoding) {
        return switch (encoding.strip().toLowerCase(Locale.ROOT)) {
            case "gzip", "x-gzip" -> new BodyDecoder(Format.GZIP);
            case "deflate" -> new BodyDecoder(Format.ZLIB);
            case "br" -> new BodyDecoder(Format.BROTLI);
            case "zstd" -> new BodyDecoder(Format.ZSTD);
            default -> null;
        };
    }

    void add(byte[] encoded) {
        if (codec == null) {
            // Some servers send "deflate" without its zlib wrapper.
            format = format == Format.ZLIB && (encoded[0] & 0x0F) != ZLIB_METHOD ? Format.RAW : format;
            codec = format.decoder(CodecSettings.DEFAULTS);
        }
        input.add(ByteBuffer.wrap(encoded));
        waitingBytes += encoded.length;
    }

    long waitingBytes() {
        return waitingBytes;
    }

    boolean hasWork() {
        return holdsOutput || !input.isEmpty();
    }

    /** The next piece, which may be empty. */
    byte[] next() {
        ByteBuffer out = ByteBuffer.allocate(PIECE_BYTES);
        process(input.isEmpty() ? ByteBuffer.allocate(0) : input.peek(), out, Codec.Flush.NONE);
        holdsOutput = !out.hasRemaining();
        if (!holdsOutput && !input.isEmpty()) {
            waitingBytes -= input.remove().capacity();
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    /** Throws if the encoded data was cut short. */
    void finish() {
        if (codec != null) {
            process(ByteBuffer.allocate(0), ByteBuffer.allocate(1), Codec.Flush.FINISH);
        }
    }

    void close() {
        if (codec != null) {
            codec.close();
        }
    }

    private void process(ByteBuffer in, ByteBuffer out, Codec.Flush flush) {
        try {
            codec.process(in, out, flush);
        } catch (ScriptError damaged) {
            String code = format == Format.BROTLI
                    ? "BrotliDecompressionError"
                    : format == Format.ZSTD ? "ZstdDecompressionError" : "ZlibError";
            throw ScriptError.type(null, "The response cannot be decompressed: " + damaged.getMessage())
                    .with("code", code);
        }
    }
}
