package dev.bunj.core.web.encoding;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** The state of one TextDecoder between the chunks of a stream. */
final class IncrementalDecoder {
    private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

    private final WebEncoding encoding;
    private final CharsetDecoder decoder;
    private final boolean fatal;
    private ByteBuffer unfinished = NOTHING;

    IncrementalDecoder(WebEncoding encoding, boolean fatal) {
        this.encoding = encoding;
        this.decoder = encoding.charset() == null ? null : encoding.charset().newDecoder();
        this.fatal = fatal;
    }

    /** Null if the decoder is fatal and the input is malformed. */
    String decode(ByteBuffer chunk, boolean last) {
        if (decoder == null) {
            String text = encoding.decodeSingleBytes(chunk);
            return fatal && text.indexOf('\uFFFD') >= 0 ? null : text;
        }
        ByteBuffer in = unfinished.hasRemaining() ? joined(unfinished, chunk) : chunk;
        unfinished = NOTHING;
        // No encoding makes more than one UTF-16 unit of a byte.
        CharBuffer out = CharBuffer.allocate(in.remaining() + 1);
        for (CoderResult result = decoder.decode(in, out, false);
                result.isError();
                result = decoder.decode(in, out, false)) {
            if (fatal) {
                decoder.reset();
                return null;
            }
            out.put('\uFFFD');
            in.position(in.position() + encoding.errorLength(in, result.length()));
        }
        if (last) {
            decoder.reset();
            if (in.hasRemaining() && fatal) {
                return null;
            } else if (in.hasRemaining()) {
                out.put('\uFFFD');
            }
        } else if (in.hasRemaining()) {
            unfinished = joined(in, NOTHING);
        }
        return out.flip().toString();
    }

    private static ByteBuffer joined(ByteBuffer first, ByteBuffer second) {
        return ByteBuffer.allocate(first.remaining() + second.remaining())
                .put(first)
                .put(second)
                .flip();
    }
}
