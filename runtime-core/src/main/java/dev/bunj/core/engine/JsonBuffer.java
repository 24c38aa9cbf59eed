package dev.bunj.core.engine;

import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;

/** JSON that is being written, as UTF-8. A StringBuilder takes twice as long over so many short pieces. */
final class JsonBuffer {
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;
    private static final int LONGEST_LONG = 20;
    /** No two decimals of up to fifteen digits are the same double. */
    private static final double EXACT_BELOW = 1e15;

    private static final int SHORT_FRACTION_DIGITS = 4;
    private static final int SHORT_FRACTION_SCALE = 10_000;

    /** Which ASCII characters stand for themselves in a string. */
    private static final boolean[] PLAIN = new boolean[128];

    static {
        for (char c = 0; c < PLAIN.length; c++) {
            PLAIN[c] = !needsEscape(c);
        }
    }

    private byte[] bytes;
    private int length;
    private boolean isAscii = true;

    JsonBuffer(int capacity) {
        bytes = new byte[capacity];
    }

    static boolean needsEscape(char c) {
        return c < ' ' || c == '"' || c == '\\' || Character.isSurrogate(c);
    }

    int length() {
        return length;
    }

    void truncate(int shorter) {
        length = shorter;
    }

    void clear() {
        length = 0;
        isAscii = true;
    }

    JsonBuffer append(char ascii) {
        reserve(1)[length++] = (byte) ascii;
        return this;
    }

    void word(String ascii) {
        for (int i = 0; i < ascii.length(); i++) {
            append(ascii.charAt(i));
        }
    }

    void append(JsonBuffer piece) {
        isAscii &= piece.isAscii;
        append(piece.bytes, piece.length);
    }

    /** It must have no lone surrogate. */
    void append(String piece) {
        byte[] encoded = piece.getBytes(StandardCharsets.UTF_8);
        isAscii &= encoded.length == piece.length();
        append(encoded, encoded.length);
    }

    private void append(byte[] piece, int count) {
        System.arraycopy(piece, 0, reserve(count), length, count);
        length += count;
    }

    void integer(long number) {
        byte[] to = reserve(LONGEST_LONG);
        if (number < 0) {
            to[length++] = '-';
        }
        long rest = Math.abs(number);
        int start = length;
        int end = start + 1;
        for (long bound = 10; rest >= bound; bound *= 10) {
            end++;
        }
        length = end;
        while (end > start) {
            long tens = rest / 10;
            to[--end] = (byte) ('0' + rest - tens * 10);
            rest = tens;
        }
    }

    void number(double number) {
        double size = Math.abs(number);
        double scaled = Math.rint(size * SHORT_FRACTION_SCALE);
        if (size < EXACT_BELOW && number == Math.rint(number)) {
            integer((long) number);
        } else if (scaled < EXACT_BELOW && scaled / SHORT_FRACTION_SCALE == size) {
            shortDecimal(number < 0, (long) scaled);
        } else if (size >= 1e-3 && size < 1e7) {
            // In this range Java writes the same shortest digits, with no exponent.
            append(Double.toString(number));
        } else {
            append(Double.isFinite(number) ? Strings.toJavaString(JSRuntime.doubleToString(number)) : "null");
        }
    }

    private void shortDecimal(boolean negative, long scaled) {
        if (negative) {
            append('-');
        }
        integer(scaled / SHORT_FRACTION_SCALE);
        byte[] to = append('.').reserve(SHORT_FRACTION_DIGITS);
        for (int rest = (int) (scaled % SHORT_FRACTION_SCALE); rest != 0; rest %= SHORT_FRACTION_SCALE) {
            rest *= 10;
            to[length++] = (byte) ('0' + rest / SHORT_FRACTION_SCALE);
        }
    }

    JsonBuffer quoted(String text) {
        int count = text.length();
        byte[] to = append('"').reserve(count);
        int start = length;
        int plain = 0;
        for (; plain < count; plain++) {
            char c = text.charAt(plain);
            if (c >= PLAIN.length || !PLAIN[c]) {
                break;
            }
            to[start + plain] = (byte) c;
        }
        length = start + plain;
        if (plain < count) {
            escaped(text, plain);
        }
        return append('"');
    }

    private void escaped(String text, int from) {
        int done = from;
        for (int i = from; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!needsEscape(c)) {
                continue;
            }
            if (i + 1 < text.length() && Character.isSurrogatePair(c, text.charAt(i + 1))) {
                i++;
                continue;
            }
            append(text.substring(done, i));
            done = i + 1;
            int index = "\"\\\b\f\n\r\t".indexOf(c);
            append('\\').append(index < 0 ? 'u' : "\"\\bfnrt".charAt(index));
            if (index < 0) {
                append(HexFormat.of().toHexDigits(c));
            }
        }
        append(text.substring(done));
    }

    private byte[] reserve(int more) {
        if (more > bytes.length - length) {
            grow((long) length + more);
        }
        return bytes;
    }

    private void grow(long needed) {
        if (needed > LONGEST_ARRAY) {
            throw new OutOfMemoryError("The JSON text is too long for a string");
        }
        bytes = Arrays.copyOf(bytes, (int) Math.min(Math.max(needed, bytes.length * 2L), LONGEST_ARRAY));
    }

    @Override
    public String toString() {
        return new String(bytes, 0, length, isAscii ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
    }
}
