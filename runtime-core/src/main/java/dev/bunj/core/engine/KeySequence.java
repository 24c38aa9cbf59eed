package dev.bunj.core.engine;

import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.JSObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The first keys of a JSON object. It guesses that the same key will follow them as last time. */
final class KeySequence {
    private static final int MOST_KEYS = 48;
    private static final int LONGEST_KEY = 64;
    private static final int USES_WORTH_A_LAYOUT = 16;

    /** The last key as it usually stands in the text, with its quotes and colon. */
    final String label;

    KeySequence likelyNext;

    private final KeySequence before;
    private final String name;
    private final int length;
    private final Map<String, KeySequence> followers = new HashMap<>(2);
    private RecordLayout layout;
    private int uses;

    /** No keys at all. */
    KeySequence() {
        this(null, "");
    }

    private KeySequence(KeySequence before, String name) {
        this.before = before;
        this.name = name;
        length = before == null ? 0 : before.length + 1;
        label = '"' + name + "\":";
    }

    /** Null for a key that has not come here before. */
    KeySequence find(String key) {
        likelyNext = followers.get(key);
        return likelyNext;
    }

    /** Null for a key that is not a field's name. One that needs escapes could match wrongly, and a number is an index. */
    KeySequence add(String key) {
        if (length == MOST_KEYS || key.isEmpty() || key.length() > LONGEST_KEY || Character.isDigit(key.charAt(0))) {
            return null;
        }
        for (int i = 0; i < key.length(); i++) {
            if (JsonBuffer.needsEscape(key.charAt(i))) {
                return null;
            }
        }
        likelyNext = new KeySequence(this, key);
        followers.put(key, likelyNext);
        return likelyNext;
    }

    /** An object of these keys, whose values start at an index. */
    JSObject create(JSRealm realm, Object[] values, int first) {
        if (layout != null) {
            return (JSObject) layout.createFrom(values, first);
        }
        List<String> keys = new ArrayList<>();
        for (KeySequence at = this; at.before != null; at = at.before) {
            keys.addFirst(at.name);
        }
        if (++uses == USES_WORTH_A_LAYOUT) {
            layout = new RecordLayout(keys, JsValue.UNDEFINED);
        }
        JSObject object = JSOrdinary.create(realm.getContext(), realm);
        for (int i = 0; i < length; i++) {
            JSRuntime.createDataProperty(object, Strings.fromJavaString(keys.get(i)), values[first + i]);
        }
        return object;
    }
}
