package dev.bunj.core.net.http;

import dev.bunj.core.errors.ScriptError;
import java.util.Locale;
import java.util.function.BiConsumer;

/** HTTP headers as they cross to and from JavaScript: one string of names and values, each ended by a line feed. */
public final class HeaderText {
    private static final String TOKEN_PUNCTUATION = "!#$%&'*+-.^_`|~";

    private HeaderText() {}

    /** Lower-cases a name, or refuses it. */
    public static String checkedName(String name) {
        if (!isToken(name)) {
            throw ScriptError.type(null, "Invalid header name: '" + name + "'");
        }
        return name.toLowerCase(Locale.ROOT);
    }

    public static boolean isToken(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!((c >= 'a' && c <= 'z')
                    || (c >= 'A' && c <= 'Z')
                    || (c >= '0' && c <= '9')
                    || TOKEN_PUNCTUATION.indexOf(c) >= 0)) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** Trims a value, or refuses one that could end its line. */
    public static String checkedValue(String name, String value) {
        int start = 0;
        int end = value.length();
        while (start < end && isSpace(value.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(value.charAt(end - 1))) {
            end--;
        }
        for (int i = start; i < end; i++) {
            char c = value.charAt(i);
            if (c == '\r' || c == '\n' || c == 0 || c > 0xFF) {
                throw ScriptError.type(null, "Header '" + name + "' has invalid value: '" + value + "'");
            }
        }
        return value.substring(start, end);
    }

    public static void forEach(String text, BiConsumer<String, String> action) {
        for (int at = 0, nameEnd, valueEnd; at < text.length(); at = valueEnd + 1) {
            nameEnd = text.indexOf('\n', at);
            valueEnd = text.indexOf('\n', nameEnd + 1);
            action.accept(text.substring(at, nameEnd), text.substring(nameEnd + 1, valueEnd));
        }
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\t' || c == '\r' || c == '\n';
    }
}
