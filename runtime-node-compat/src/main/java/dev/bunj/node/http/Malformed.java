package dev.bunj.node.http;

import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.InvalidChunkExtensionException;
import io.netty.handler.codec.http.InvalidChunkTerminationException;
import io.netty.handler.codec.http.InvalidLineSeparatorException;
import io.netty.handler.codec.http.TooLongHttpLineException;

/** A fault in a message, under the code that llhttp gives it, since programs test for those. */
final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String code;

    Malformed(String code, String reason) {
        super(reason, null, false, false);
        this.code = "HPE_" + code;
    }

    static Malformed overflow() {
        return new Malformed("HEADER_OVERFLOW", "Header overflow");
    }

    /** Translates what Netty's decoder reports. */
    static Malformed of(Throwable cause, boolean inBody) {
        return switch (cause) {
            case Malformed known -> known;
            case TooLongHttpLineException _
            when inBody -> new Malformed("CHUNK_EXTENSIONS_OVERFLOW", "Chunk extensions overflow");
            case TooLongFrameException _ -> overflow();
            case InvalidLineSeparatorException _ -> new Malformed("CR_EXPECTED", "Missing expected CR");
            case InvalidChunkTerminationException _ -> new Malformed("STRICT", "Expected LF after chunk data");
            case InvalidChunkExtensionException _ -> new Malformed("STRICT", "Invalid character in chunk extensions");
            case NumberFormatException _
            when inBody -> new Malformed("INVALID_CHUNK_SIZE", "Invalid character in chunk size");
            default -> new Malformed("INVALID_HEADER_TOKEN", "Invalid header token");
        };
    }

    String code() {
        return code;
    }
}
