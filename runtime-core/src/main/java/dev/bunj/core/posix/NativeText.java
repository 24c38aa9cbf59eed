package dev.bunj.core.posix;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/**
 * Paths, arguments and variables are bytes, read as UTF-8 whatever the locale. A byte that is not UTF-8 becomes a lone
 * surrogate from U+DC80 up, and turns back into itself on the way out.
 */
public final class NativeText {
    private static final int ESCAPE = 0xDC00;

    private NativeText() {}

    public static String decode(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        while (decoder.decode(in, out, true).isError()) {
            out.put((char) (ESCAPE | (in.get() & 0xFF)));
        }
        return out.flip().toString();
    }

    public static byte[] encode(String text) {
        ByteArrayOutputStream escaped = null;
        int done = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c & 0xFF80) == (ESCAPE | 0x80) && (i == 0 || !Character.isHighSurrogate(text.charAt(i - 1)))) {
                escaped = escaped == null ? new ByteArrayOutputStream() : escaped;
                escaped.writeBytes(text.substring(done, i).getBytes(UTF_8));
                escaped.write(c);
                done = i + 1;
            }
        }
        if (escaped == null) {
            return text.getBytes(UTF_8);
        }
        escaped.writeBytes(text.substring(done).getBytes(UTF_8));
        return escaped.toByteArray();
    }
}
