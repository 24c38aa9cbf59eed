package dev.bunj.core.engine;

import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.Null;
import java.util.Arrays;
import java.util.HexFormat;

/** Parses valid JSON of moderate depth. For anything else it gives up, and the engine's parser says what is wrong. */
final class JsonReader {
    private static final int DEEPEST = 500;
    private static final int MOST_REMEMBERED_KEYS = 4096;
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private static final class NotPlainJson extends RuntimeException {
        private static final long serialVersionUID = 1;

        NotPlainJson() {
            super(null, null, false, false);
        }
    }

    private final JSRealm realm;
    private KeySequence noKeys = new KeySequence();
    private int rememberedKeys;
    private String text;
    private int at;
    /** The values of the arrays and objects that are still open. */
    private Object[] pending;

    private int pendingCount;

    JsonReader(JSRealm realm) {
        this.realm = realm;
    }

    /** Null if it gives up. */
    Object read(String json) {
        if (rememberedKeys >= MOST_REMEMBERED_KEYS) {
            noKeys = new KeySequence();
            rememberedKeys = 0;
        }
        text = json;
        at = 0;
        pending = new Object[16];
        pendingCount = 0;
        try {
            Object value = value(0);
            peek();
            return at == text.length() ? value : null;
        } catch (NotPlainJson _) {
            return null;
        } finally {
            text = null;
            pending = null;
        }
    }

    private Object value(int depth) {
        return switch (peek()) {
            case '{' -> object(depth);
            case '[' -> array(depth);
            case '"' -> string();
            case 't' -> word("true", true);
            case 'f' -> word("false", false);
            case 'n' -> word("null", Null.instance);
            default -> number();
        };
    }

    private void keep(Object value) {
        if (pendingCount == pending.length) {
            pending = Arrays.copyOf(pending, pendingCount * 2);
        }
        pending[pendingCount++] = value;
    }

    private Object object(int depth) {
        require(depth < DEEPEST);
        at++;
        if (accept('}')) {
            return JSOrdinary.create(realm.getContext(), realm);
        }
        int first = pendingCount;
        KeySequence keys = noKeys;
        do {
            require(peek() == '"');
            KeySequence next = keys.likelyNext;
            if (next != null && text.startsWith(next.label, at)) {
                at += next.label.length();
            } else {
                TruffleString key = key();
                next = follow(keys, Strings.toJavaString(key));
                if (next == null) {
                    return restOfDictionary(close(keys, first), key, depth);
                }
            }
            keep(value(depth + 1));
            keys = next;
        } while (accept(','));
        require(accept('}'));
        return close(keys, first);
    }

    private JSObject close(KeySequence keys, int first) {
        pendingCount = first;
        return keys.create(realm, pending, first);
    }

    /** Null for a key that is not remembered. */
    private KeySequence follow(KeySequence keys, String key) {
        KeySequence next = keys.find(key);
        if (next == null && rememberedKeys < MOST_REMEMBERED_KEYS) {
            next = keys.add(key);
            rememberedKeys += next == null ? 0 : 1;
        }
        return next;
    }

    private Object restOfDictionary(JSObject object, TruffleString nextKey, int depth) {
        JSRuntime.createDataProperty(object, nextKey, value(depth + 1));
        while (accept(',')) {
            require(peek() == '"');
            JSRuntime.createDataProperty(object, key(), value(depth + 1));
        }
        require(accept('}'));
        return object;
    }

    private TruffleString key() {
        TruffleString key = string();
        require(accept(':'));
        return key;
    }

    private Object array(int depth) {
        require(depth < DEEPEST);
        at++;
        JSContext context = realm.getContext();
        if (accept(']')) {
            return JSArray.createEmptyZeroLength(context, realm);
        }
        int first = pendingCount;
        boolean allInts = true;
        boolean allNumbers = true;
        do {
            Object element = value(depth + 1);
            allInts &= element instanceof Integer;
            allNumbers &= element instanceof Integer || element instanceof Double;
            keep(element);
        } while (accept(','));
        require(accept(']'));
        Object[] elements = Arrays.copyOfRange(pending, first, pendingCount);
        pendingCount = first;
        if (allInts) {
            int[] ints = new int[elements.length];
            Arrays.setAll(ints, i -> (Integer) elements[i]);
            return JSArray.createZeroBasedIntArray(context, realm, ints);
        } else if (allNumbers) {
            double[] doubles = new double[elements.length];
            Arrays.setAll(doubles, i -> ((Number) elements[i]).doubleValue());
            return JSArray.createZeroBasedDoubleArray(context, realm, doubles);
        }
        return JSArray.createZeroBasedObjectArray(context, realm, elements);
    }

    private TruffleString string() {
        int start = at + 1;
        at = endOfPlainText(start);
        if (charAt(at) == '"') {
            return TruffleString.fromJavaStringUncached(text, start, at++ - start, TruffleString.Encoding.UTF_16, true);
        }
        StringBuilder unescaped = new StringBuilder();
        while (charAt(at) == '\\') {
            unescaped.append(text, start, at).append(escape());
            start = at;
            at = endOfPlainText(start);
        }
        require(charAt(at) == '"');
        return Strings.fromJavaString(unescaped.append(text, start, at++).toString());
    }

    private int endOfPlainText(int start) {
        String json = text;
        for (int i = start; i < json.length(); i++) {
            char c = json.charAt(i);
            if (c == '"' || c == '\\' || c < ' ') {
                return i;
            }
        }
        return json.length();
    }

    private char escape() {
        char kind = charAt(at + 1);
        at += 2;
        if (kind != 'u') {
            int index = "\"\\/bfnrt".indexOf(kind);
            require(index >= 0);
            return "\"\\/\b\f\n\r\t".charAt(index);
        }
        int unit = 0;
        for (int end = at + 4; at < end; at++) {
            require(HexFormat.isHexDigit(charAt(at)));
            unit = unit << 4 | HexFormat.fromHexDigit(charAt(at));
        }
        return (char) unit;
    }

    private Object number() {
        int start = at;
        boolean negative = charAt(at) == '-';
        at += negative ? 1 : 0;
        int first = at;
        long digits = digits(0);
        int whole = at - first;
        require(whole == 1 || charAt(first) != '0');
        int fraction = 0;
        if (charAt(at) == '.') {
            int point = ++at;
            digits = digits(digits);
            fraction = at - point;
        }
        boolean hasExponent = charAt(at) == 'e' || charAt(at) == 'E';
        if (hasExponent) {
            at += charAt(at + 1) == '+' || charAt(at + 1) == '-' ? 2 : 1;
            digits(0);
        }
        if (hasExponent || whole + fraction > EXACT_DIGITS) {
            return JSRuntime.doubleToNarrowestNumber(Double.parseDouble(text.substring(start, at)));
        }
        if (fraction == 0 && digits <= Integer.MAX_VALUE && !(negative && digits == 0)) {
            return (int) (negative ? -digits : digits);
        }
        // Both numbers are exact, so their quotient is correctly rounded.
        double value = digits / POWERS_OF_TEN[fraction];
        if (fraction > 0 && charAt(at - 1) != '0') {
            return negative ? -value : value;
        }
        return JSRuntime.doubleToNarrowestNumber(negative ? -value : value);
    }

    /** Reads one digit or more onto the end of a number. */
    private long digits(long before) {
        int end = at;
        long number = before;
        for (char c = charAt(end); isDigit(c); c = charAt(++end)) {
            number = number * 10 + (c - '0');
        }
        require(end > at);
        at = end;
        return number;
    }

    private Object word(String word, Object value) {
        require(text.startsWith(word, at));
        at += word.length();
        return value;
    }

    private boolean accept(char expected) {
        boolean found = peek() == expected;
        at += found ? 1 : 0;
        return found;
    }

    private char peek() {
        char c = charAt(at);
        while (c <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r')) {
            c = charAt(++at);
        }
        return c;
    }

    /** NUL, which is valid nowhere, stands for the end. */
    private char charAt(int index) {
        return index < text.length() ? text.charAt(index) : 0;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static void require(boolean condition) {
        if (!condition) {
            throw new NotPlainJson();
        }
    }
}
