package dev.bunj.core.formats;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.SourceError;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads JSON5 into the values that {@link Json} gives. Jackson lacks its hexadecimal numbers and escapes. */
public final class Json5 {
    private static final Pattern SPACE =
            Pattern.compile("[\\s\\p{Z}\\uFEFF]++|//[^\\n\\r\\u2028\\u2029]*+|(?s:/\\*.*?\\*/)");
    private static final Pattern NUMBER = Pattern.compile(
            "[-+]?(?:Infinity|NaN|0[xX](\\p{XDigit}+)|(?:(?:0|[1-9]\\d*)(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?)");

    private final String file;
    private final String text;
    private final Matcher matcher;
    private final boolean allowsBareKeys;
    private int at;

    private Json5(String file, String text, boolean allowsBareKeys) {
        this.allowsBareKeys = allowsBareKeys;
        this.file = file;
        this.text = text;
        matcher = SPACE.matcher(text);
    }

    public static Object parse(String file, String text) {
        return new Json5(file, text, true).whole();
    }

    /** What Bun takes for JSON with comments. */
    public static Object parseWithQuotedKeys(String file, String text) {
        return new Json5(file, text, false).whole();
    }

    private Object whole() {
        Object value = value();
        skipSpace();
        if (at < text.length()) {
            throw expected("the end");
        }
        return value;
    }

    private Object value() {
        if (take("{")) {
            Map<String, Object> object = new LinkedHashMap<>();
            members("}", () -> {
                String key = seesQuote() ? string() : name();
                require(":");
                object.put(key, value());
            });
            return object;
        }
        if (take("[")) {
            List<Object> array = new ArrayList<>();
            members("]", () -> array.add(value()));
            return array;
        }
        if (seesQuote()) {
            return string();
        }
        if (takeMatch(NUMBER)) {
            String hex = matcher.group(1);
            double sign = matcher.group().startsWith("-") ? -1 : 1;
            return hex == null ? Double.parseDouble(matcher.group()) : sign * new BigInteger(hex, 16).doubleValue();
        }
        if (take("null")) {
            return JsValue.NULL;
        }
        boolean truth = take("true");
        if (!truth && !take("false")) {
            throw expected("a value");
        }
        return truth;
    }

    private void members(String closer, Runnable readOne) {
        while (!take(closer)) {
            readOne.run();
            if (!take(",")) {
                require(closer);
                return;
            }
        }
    }

    private boolean seesQuote() {
        return text.startsWith("\"", at) || text.startsWith("'", at);
    }

    private String name() {
        StringBuilder name = new StringBuilder();
        while (allowsBareKeys && at < text.length()) {
            boolean escaped = text.startsWith("\\u", at);
            int c = escaped ? hex(at + 2, 4) : text.codePointAt(at);
            boolean joins = c == 0x200C || c == 0x200D;
            boolean continues = joins || (Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c));
            if (c != '$' && c != '_' && !(name.isEmpty() ? Character.isUnicodeIdentifierStart(c) : continues)) {
                break;
            }
            name.appendCodePoint(c);
            at += escaped ? 6 : Character.charCount(c);
        }
        if (name.isEmpty()) {
            throw expected("a key");
        }
        return name.toString();
    }

    private String string() {
        char quote = next();
        StringBuilder out = new StringBuilder();
        for (char c = next(); c != quote; c = next()) {
            if (c == '\n' || c == '\r') {
                at--;
                throw expected("the end of the string");
            }
            out.append(c == '\\' ? escape(next()) : String.valueOf(c));
        }
        return out.toString();
    }

    private String escape(char c) {
        if (c == 'x' || c == 'u') {
            int length = c == 'x' ? 2 : 4;
            at += length;
            return Character.toString(hex(at - length, length));
        }
        if ((c >= '1' && c <= '9') || (c == '0' && at < text.length() && Character.isDigit(text.charAt(at)))) {
            throw expected("an escape that is not octal");
        }
        at += c == '\r' && text.startsWith("\n", at) ? 1 : 0;
        int known = "bfnrtv0".indexOf(c);
        boolean continuesLine = c == '\n' || c == '\r' || c == 0x2028 || c == 0x2029;
        return continuesLine ? "" : String.valueOf(known < 0 ? c : "\b\f\n\r\t\013\0".charAt(known));
    }

    private int hex(int start, int length) {
        try {
            return HexFormat.fromHexDigits(text, start, start + length);
        } catch (IllegalArgumentException | IndexOutOfBoundsException _) {
            at = start;
            throw expected(length + " hexadecimal digits");
        }
    }

    private char next() {
        if (at == text.length()) {
            throw expected("the end of the string");
        }
        return text.charAt(at++);
    }

    private void require(String token) {
        if (!take(token)) {
            throw expected('"' + token + '"');
        }
    }

    private boolean take(String token) {
        skipSpace();
        boolean found = text.startsWith(token, at);
        at += found ? token.length() : 0;
        return found;
    }

    private void skipSpace() {
        boolean more = true;
        while (more) {
            more = takeMatch(SPACE);
        }
    }

    private boolean takeMatch(Pattern pattern) {
        boolean found = matcher.usePattern(pattern).region(at, text.length()).lookingAt();
        at = found ? matcher.end() : at;
        return found;
    }

    private SourceError expected(String what) {
        String found = at < text.length() ? Json.quote(Character.toString(text.codePointAt(at))) : "the end";
        int line = (int) text.chars().limit(at).filter(c -> c == '\n').count() + 1;
        return new SourceError(
                "Invalid JSON5: expected " + what + " but found " + found,
                file,
                text,
                line,
                at - text.lastIndexOf('\n', at - 1));
    }
}
