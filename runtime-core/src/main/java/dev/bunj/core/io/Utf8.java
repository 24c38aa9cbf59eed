package dev.bunj.core.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/** UTF-8 as the web encodes it. */
public final class Utf8 {
    private Utf8() {}

    /** A lone surrogate becomes U+FFFD, where the JDK would write a question mark. */
    public static byte[] encode(String text) {
        char[] repaired = null;
        for (int i = 0, length = text.length(); i < length; i++) {
            char c = text.charAt(i);
            if (!Character.isSurrogate(c)) {
                continue;
            }
            if (Character.isHighSurrogate(c) && i + 1 < length && Character.isLowSurrogate(text.charAt(i + 1))) {
                i++;
            } else {
                repaired = repaired == null ? text.toCharArray() : repaired;
                repaired[i] = '\uFFFD';
            }
        }
        return (repaired == null ? text : new String(repaired)).getBytes(UTF_8);
    }

    /** Writes as many whole characters as fit, and returns how many UTF-16 units they were. */
    public static int encodeInto(String text, ByteBuffer into) {
        // No more units than there is room for can fit. One more keeps a surrogate pair whole.
        String start = text.length() > into.remaining() ? text.substring(0, into.remaining() + 1) : text;
        byte[] bytes = encode(start);
        if (bytes.length <= into.remaining()) {
            into.put(bytes);
            return start.length();
        }
        int count = into.remaining();
        while ((bytes[count] & 0xC0) == 0x80) {
            count--;
        }
        into.put(bytes, 0, count);
        return new String(bytes, 0, count, UTF_8).length();
    }

    public static long byteLength(String text) {
        long bytes = text.length();
        for (int i = 0, length = text.length(); i < length; i++) {
            char c = text.charAt(i);
            if (c >= 0x80) {
                bytes += c < 0x800 ? 1 : 2;
                if (Character.isHighSurrogate(c) && i + 1 < length && Character.isLowSurrogate(text.charAt(i + 1))) {
                    i++;
                }
            }
        }
        return bytes;
    }

    /** Keeps a byte order mark. Malformed input becomes U+FFFD, as often as the Encoding Standard says. */
    public static String decode(byte[] bytes, int start, int length) {
        String text = new String(bytes, start, length, UTF_8);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes, start, length);
        CharBuffer out = CharBuffer.allocate(length);
        for (CoderResult result = decoder.decode(in, out, true);
                result.isError();
                result = decoder.decode(in, out, true)) {
            out.put('\uFFFD');
            in.position(in.position() + errorLength(in, result.length()));
        }
        return out.flip().toString();
    }

    /** Corrects the JDK's length of a malformed sequence: to the web, each byte of an encoded surrogate is an error. */
    public static int errorLength(ByteBuffer in, int reported) {
        int at = in.position();
        return reported > 1 && in.get(at) == (byte) 0xED && (in.get(at + 1) & 0xFF) >= 0xA0 ? 1 : reported;
    }

    public static boolean isValid(ByteBuffer bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        CharBuffer discarded = CharBuffer.allocate(Math.min(bytes.remaining(), 4096) + 2);
        CoderResult result;
        do {
            result = decoder.decode(bytes, discarded.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }
}
