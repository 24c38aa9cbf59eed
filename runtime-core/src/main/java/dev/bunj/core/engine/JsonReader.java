package dev.bunj.core.engine;

import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.Null;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** Parses valid JSON of moderate depth. For anything else it gives up, and the engine's parser says what is wrong. */
final class JsonReader {
    private static final int DEEPEST = 500;
    private static final int MOST_REMEMBERED_KEYS = 4096;
    private static final int MOST_KEYS_OF_A_RECORD = 48;
    private static final int EXACT_DIGITS = 15;

    /** A key after a certain sequence of others. It guesses that the same key will follow it as last time. */
    private static final class Step {
        final String name;
        final Map<String, Step> followers = new HashMap<>(2);
        Step likely;
        PropertySlot slot;

        Step(String name) {
            this.name = name;
        }
    }

    private static final class NotPlainJson extends RuntimeException {
        private static final long serialVersionUID = 1;

        NotPlainJson() {
            super(null, null, false, false);
        }
    }

    private final JSRealm realm;
    private Step firstKeys = new Step("");
    private int rememberedKeys;
    private String text;
    private int at;

    JsonReader(JSRealm realm) {
        this.realm = realm;
    }

    /** Null if it gives up. */
    Object read(String json) {
        if (rememberedKeys >= MOST_REMEMBERED_KEYS) {
            firstKeys = new Step("");
            rememberedKeys = 0;
        }
        text = json;
        at = 0;
        try {
            Object value = value(0);
            peek();
            return at == text.length() ? value : null;
        } catch (NotPlainJson _) {
            return null;
        } finally {
            text = null;
        }
    }

    private Object value(int depth) {
        require(depth < DEEPEST);
        return switch (peek()) {
            case '{' -> object(depth);
            case '[' -> array(depth);
            case '"' -> Strings.fromJavaString(string());
            case 't' -> word("true", true);
            case 'f' -> word("false", false);
            case 'n' -> word("null", Null.instance);
            default -> number();
        };
    }

    private Object object(int depth) {
        at++;
        JSObject object = JSOrdinary.create(realm.getContext(), realm);
        if (accept('}')) {
            return object;
        }
        Step step = firstKeys;
        int count = 0;
        do {
            require(peek() == '"');
            Step next = step == null ? null : step.likely;
            String name;
            if (next != null && text.startsWith(next.name, at + 1) && charAt(at + 1 + next.name.length()) == '"') {
                name = next.name;
                at += name.length() + 2;
                // Only a key that comes again is worth a cache.
                next.slot = next.slot == null ? new PropertySlot(Strings.fromJavaString(name)) : next.slot;
            } else {
                name = string();
                next = step == null || count >= MOST_KEYS_OF_A_RECORD ? null : follow(step, name);
            }
            require(accept(':'));
            Object value = value(depth + 1);
            if (next != null && next.slot != null) {
                next.slot.define(object, value);
            } else {
                JSRuntime.createDataProperty(object, Strings.fromJavaString(name), value);
            }
            step = next;
            count++;
        } while (accept(','));
        require(accept('}'));
        return object;
    }

    /** Null for a key that is not remembered. One that needs escapes could match wrongly, and one of digits is an index. */
    private Step follow(Step step, String name) {
        Step next = step.followers.get(name);
        if (next != null && next.slot == null) {
            next.slot = new PropertySlot(Strings.fromJavaString(name));
        } else if (next == null && rememberedKeys < MOST_REMEMBERED_KEYS && isFieldName(name)) {
            next = new Step(name);
            step.followers.put(name, next);
            rememberedKeys++;
        }
        step.likely = next;
        return next;
    }

    private static boolean isFieldName(String name) {
        return !name.isEmpty()
                && name.length() <= 64
                && !isDigit(name.charAt(0))
                && name.chars().allMatch(c -> c >= ' ' && c != '"' && c != '\\');
    }

    private Object array(int depth) {
        at++;
        JSContext context = realm.getContext();
        if (accept(']')) {
            return JSArray.createEmptyZeroLength(context, realm);
        }
        List<Object> elements = new ArrayList<>();
        boolean allInts = true;
        boolean allNumbers = true;
        do {
            Object element = value(depth + 1);
            allInts &= element instanceof Integer;
            allNumbers &= element instanceof Number;
            elements.add(element);
        } while (accept(','));
        require(accept(']'));
        if (allInts) {
            return JSArray.createZeroBasedIntArray(
                    context,
                    realm,
                    elements.stream().mapToInt(element -> (Integer) element).toArray());
        }
        return allNumbers
                ? JSArray.createZeroBasedDoubleArray(
                        context,
                        realm,
                        elements.stream()
                                .mapToDouble(element -> ((Number) element).doubleValue())
                                .toArray())
                : JSArray.createZeroBasedObjectArray(context, realm, elements.toArray());
    }

    private String string() {
        int start = ++at;
        StringBuilder unescaped = null;
        for (char c = charAt(at); c != '"'; c = charAt(at)) {
            require(c >= ' ');
            if (c == '\\') {
                unescaped = (unescaped == null ? new StringBuilder() : unescaped)
                        .append(text, start, at)
                        .append(escape());
                start = at;
            } else {
                at++;
            }
        }
        return unescaped == null
                ? text.substring(start, at++)
                : unescaped.append(text, start, at++).toString();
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
        // Both numbers are exact, so their quotient is correctly rounded.
        long scale = 1;
        for (int i = 0; i < fraction; i++) {
            scale *= 10;
        }
        double value = (double) digits / scale;
        return JSRuntime.doubleToNarrowestNumber(negative ? -value : value);
    }

    /** Reads one digit or more onto the end of a number. */
    private long digits(long before) {
        require(isDigit(charAt(at)));
        long number = before;
        while (isDigit(charAt(at))) {
            number = number * 10 + (charAt(at++) - '0');
        }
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
        while (c == ' ' || c == '\n' || c == '\t' || c == '\r') {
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
