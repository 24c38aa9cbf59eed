package dev.bunj.core.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.StandardCharsets;

/** Decodes sources and configuration as editors save them: UTF-8, or whatever a byte order mark says. */
public final class TypedText {
    private TypedText() {}

    public static String decode(byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
        if (mark == 0xFEFF || mark == 0xFFFE) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        int skipped = mark == 0xEFBB && bytes.length > 2 && bytes[2] == (byte) 0xBF ? 3 : 0;
        return new String(bytes, skipped, bytes.length - skipped, UTF_8);
    }
}
