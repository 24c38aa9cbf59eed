package dev.bunj.core.web.url;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.io.Utf8;
import java.util.HexFormat;

/** The percent-encode sets of the URL standard. Each also holds the controls and everything beyond ASCII. */
public enum PercentEncoding {
    CONTROLS(""),
    FRAGMENT(" \"<>`"),
    QUERY(" \"#<>"),
    SPECIAL_QUERY(" \"#<>'"),
    PATH(" \"#<>?^`{}"),
    USERINFO(" \"#<>?^`{}/:;=@[\\]|"),
    FORM(" \"#<>?^`{}/:;=@[\\]|$%&+,!'()~");

    private static final String HEX = "0123456789ABCDEF";

    private final long below64;
    private final long from64;

    PercentEncoding(String members) {
        long low = 0xFFFF_FFFFL;
        long high = 0;
        for (int i = 0; i < members.length(); i++) {
            char member = members.charAt(i);
            low |= member < 64 ? 1L << member : 0;
            high |= member < 64 ? 0 : 1L << (member - 64);
        }
        below64 = low;
        from64 = high;
    }

    private boolean holds(int c) {
        return c > '~' || ((c < 64 ? below64 >>> c : from64 >>> (c - 64)) & 1) != 0;
    }

    public String encode(String text) {
        int plain = 0;
        while (plain < text.length() && !holds(text.charAt(plain))) {
            plain++;
        }
        if (plain == text.length()) {
            return text;
        }
        StringBuilder encoded = new StringBuilder().append(text, 0, plain);
        for (byte signed : Utf8.encode(text.substring(plain))) {
            int value = signed & 0xFF;
            if (value == ' ' && this == FORM) {
                encoded.append('+');
            } else if (holds(value)) {
                encoded.append('%').append(HEX.charAt(value >> 4)).append(HEX.charAt(value & 15));
            } else {
                encoded.append((char) value);
            }
        }
        return encoded.toString();
    }

    /** A malformed escape stays as it is, and malformed UTF-8 becomes U+FFFD. */
    public static String decode(String text) {
        byte[] bytes = Utf8.encode(text);
        int length = 0;
        int at = 0;
        while (at < bytes.length) {
            if (bytes[at] == '%'
                    && at + 2 < bytes.length
                    && HexFormat.isHexDigit(bytes[at + 1])
                    && HexFormat.isHexDigit(bytes[at + 2])) {
                bytes[length++] =
                        (byte) (HexFormat.fromHexDigit(bytes[at + 1]) << 4 | HexFormat.fromHexDigit(bytes[at + 2]));
                at += 3;
            } else {
                bytes[length++] = bytes[at++];
            }
        }
        return new String(bytes, 0, length, UTF_8);
    }
}
