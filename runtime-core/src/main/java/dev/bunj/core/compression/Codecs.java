package dev.bunj.core.compression;

import dev.bunj.core.errors.ScriptError;
import java.nio.ByteBuffer;

/** What the codecs share. */
final class Codecs {
    private Codecs() {}

    /** Moves as many bytes as fit, and returns how many. */
    static int move(ByteBuffer from, ByteBuffer to) {
        int count = Math.min(from.remaining(), to.remaining());
        to.put(from.slice(from.position(), count));
        from.position(from.position() + count);
        return count;
    }

    static ScriptError failure(String code, int errno, String message) {
        return new ScriptError("SystemError", code, message)
                .with("errno", errno)
                .with("code", code);
    }

    static ScriptError damaged(String message) {
        return failure("Z_DATA_ERROR", -3, message);
    }

    static ScriptError cutShort() {
        return failure("Z_BUF_ERROR", -5, "unexpected end of file");
    }

    static ScriptError badParameter() {
        return ScriptError.plain("ERR_ZLIB_INITIALIZATION_FAILED", "Setting parameter failed");
    }

    static ScriptError cannotStart() {
        return ScriptError.plain("ERR_ZLIB_INITIALIZATION_FAILED", "Initialization failed");
    }
}
