package dev.bunj.core.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bunj.core.errors.ScriptError;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;

/** Node's encodings between text and bytes. Facades name one by its ordinal: see io/encodings.ts. */
public enum ByteEncoding {
    UTF8,
    UTF16LE,
    LATIN1,
    ASCII,
    BASE64,
    BASE64URL,
    HEX;

    /** The engine's limit, in UTF-16 units. */
    public static final int LONGEST_STRING = (1 << 30) - 25;

    private static final List<ByteEncoding> ALL = List.of(values());

    public static ByteEncoding of(int ordinal) {
        return ALL.get(ordinal);
    }

    public byte[] encode(String text) {
        return switch (this) {
            case UTF8 -> Utf8.encode(text);
            case UTF16LE -> {
                ByteBuffer units = ByteBuffer.allocate(2 * text.length()).order(ByteOrder.LITTLE_ENDIAN);
                units.asCharBuffer().put(text);
                yield units.array();
            }
            case LATIN1, ASCII -> lowBytes(text);
            case BASE64, BASE64URL -> fromBase64(lowBytes(text));
            case HEX -> fromHex(lowBytes(text));
        };
    }

    /** Writes as many whole characters as fit, and returns the number of bytes. */
    public int encodeInto(String text, ByteBuffer into) {
        int room = into.remaining();
        if (this == UTF8) {
            Utf8.encodeInto(text, into);
            return room - into.remaining();
        }
        byte[] bytes = encode(text);
        int count = Math.min(bytes.length, this == UTF16LE ? room & ~1 : room);
        into.put(bytes, 0, count);
        return count;
    }

    public String decode(ByteBuffer bytes) {
        int length = bytes.remaining();
        checkFitsInString(length);
        if (!bytes.hasArray()) {
            return decode(ByteBuffer.allocate(length).put(bytes.duplicate()).flip());
        }
        byte[] array = bytes.array();
        int start = bytes.arrayOffset() + bytes.position();
        return switch (this) {
            case UTF8 -> Utf8.decode(array, start, length);
            case UTF16LE ->
                bytes.slice().order(ByteOrder.LITTLE_ENDIAN).asCharBuffer().toString();
            case LATIN1 -> new String(array, start, length, ISO_8859_1);
            case ASCII -> withoutHighBits(Arrays.copyOfRange(array, start, start + length));
            case BASE64 -> toBase64(Base64.getEncoder(), bytes);
            case BASE64URL -> toBase64(Base64.getUrlEncoder().withoutPadding(), bytes);
            case HEX -> HexFormat.of().formatHex(array, start, start + length);
        };
    }

    private void checkFitsInString(long byteCount) {
        long units = switch (this) {
            case UTF8, LATIN1, ASCII -> byteCount;
            case UTF16LE -> byteCount / 2;
            case BASE64, BASE64URL -> (byteCount + 2) / 3 * 4;
            case HEX -> byteCount * 2;
        };
        if (units > LONGEST_STRING) {
            throw ScriptError.plain(
                    "ERR_STRING_TOO_LONG",
                    "Cannot create a string longer than 0x" + Integer.toHexString(LONGEST_STRING) + " characters");
        }
    }

    @SuppressWarnings("deprecation") // Dropping the high byte is wanted here, and this method does it in one copy.
    private static byte[] lowBytes(String text) {
        byte[] bytes = new byte[text.length()];
        text.getBytes(0, bytes.length, bytes, 0);
        return bytes;
    }

    private static String withoutHighBits(byte[] bytes) {
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] &= 0x7F;
        }
        return new String(bytes, ISO_8859_1);
    }

    private static String toBase64(Base64.Encoder encoder, ByteBuffer bytes) {
        ByteBuffer digits = encoder.encode(bytes.duplicate());
        return new String(digits.array(), digits.arrayOffset(), digits.remaining(), ISO_8859_1);
    }

    /** Takes either alphabet, skips anything else, and stops at padding. */
    private static byte[] fromBase64(byte[] digits) {
        int count = 0;
        for (byte digit : digits) {
            int letter = digit | 0x20;
            if ((letter >= 'a' && letter <= 'z') || (digit >= '/' && digit <= '9') || digit == '+') {
                digits[count++] = digit;
            } else if (digit == '-' || digit == '_') {
                digits[count++] = (byte) (digit == '-' ? '+' : '/');
            } else if (digit == '=') {
                break;
            }
        }
        int usable = count % 4 == 1 ? count - 1 : count;
        return Base64.getDecoder().decode(usable == digits.length ? digits : Arrays.copyOf(digits, usable));
    }

    /** Stops at the first pair that is not hexadecimal. */
    private static byte[] fromHex(byte[] digits) {
        byte[] bytes = new byte[digits.length / 2];
        for (int i = 0; i < bytes.length; i++) {
            byte high = digits[2 * i];
            byte low = digits[2 * i + 1];
            if (!HexFormat.isHexDigit(high) || !HexFormat.isHexDigit(low)) {
                return Arrays.copyOf(bytes, i);
            }
            bytes[i] = (byte) (HexFormat.fromHexDigit(high) << 4 | HexFormat.fromHexDigit(low));
        }
        return bytes;
    }
}
