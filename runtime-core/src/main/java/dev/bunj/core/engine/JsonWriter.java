package dev.bunj.core.engine;

import com.oracle.truffle.api.object.Property;
import com.oracle.truffle.api.object.Shape;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSAbstractArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.builtins.JSProxyObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSOrdinaryObject;
import com.oracle.truffle.js.runtime.objects.JSProperty;
import com.oracle.truffle.js.runtime.objects.JSShape;
import com.oracle.truffle.js.runtime.objects.Null;
import com.oracle.truffle.js.runtime.objects.Undefined;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;

/** One call of {@code JSON.stringify}. It writes plain data itself, and hands any other value to the engine's function. */
final class JsonWriter {
    /** Past this the engine takes over, and so it is the one to find a cycle. */
    private static final int DEEPEST = 100;

    private static final TruffleString TO_JSON = Strings.fromJavaString("toJSON");

    /** The properties of each shape of object that has been met. */
    static final class Layouts {
        private static final int MOST_SHAPES = 1024;
        private static final int MOST_FIELDS = 64;

        private final IdentityHashMap<Shape, Layout> known = new IdentityHashMap<>();

        Layout of(JSDynamicObject object) {
            Layout layout = known.get(object.getShape());
            if (layout == null) {
                if (known.size() == MOST_SHAPES) {
                    known.clear();
                }
                layout = new Layout(object.getShape());
                known.put(layout.shape, layout);
            }
            return layout;
        }
    }

    static final class Layout {
        final Shape shape;
        final List<TruffleString> keys;
        final String[] labels;
        boolean isPlain;
        /** Made when the shape comes a second time. */
        PropertySlot[] slots;

        boolean wasUsed;

        Layout(Shape shape) {
            this.shape = shape;
            isPlain = shape.getPropertyCount() <= Layouts.MOST_FIELDS && !shape.hasProperty(TO_JSON);
            keys = isPlain ? JSShape.getEnumerablePropertyNames(shape) : List.of();
            labels = new String[keys.size()];
            for (int i = 0; i < labels.length; i++) {
                Property property = shape.getProperty(keys.get(i));
                isPlain &= JSProperty.isData(property) && !JSProperty.isProxy(property);
                labels[i] = quote(new StringBuilder(), Strings.toJavaString(keys.get(i)))
                        .append(':')
                        .toString();
            }
        }

        void noteUse() {
            if (wasUsed && slots == null) {
                slots = keys.stream().map(PropertySlot::new).toArray(PropertySlot[]::new);
            }
            wasUsed = true;
        }
    }

    private final Layouts layouts;
    private final JsValue engineStringify;
    private final StringBuilder out = new StringBuilder(64);
    private Object plainObjectPrototype;
    private Object plainArrayPrototype;

    JsonWriter(Layouts layouts, JsValue engineStringify) {
        this.layouts = layouts;
        this.engineStringify = engineStringify;
    }

    /** Null for a value that has no JSON. */
    String write(Object value) {
        return value(value, "", 0) ? out.toString() : null;
    }

    /** Returns false, with nothing written, for a value that has no JSON. */
    private boolean value(Object value, Object key, int depth) {
        if (value instanceof TruffleString text) {
            quote(out, Strings.toJavaString(text));
        } else if (value instanceof Integer number) {
            out.append(number.intValue());
        } else if (value instanceof Double number) {
            number(number);
        } else if (value instanceof Boolean flag) {
            out.append(flag.booleanValue());
        } else if (Null.instance.equals(value)) {
            out.append("null");
        } else {
            return !Undefined.instance.equals(value)
                    && ((depth < DEEPEST && plain(value, depth)) || delegate(value, key));
        }
        return true;
    }

    private boolean plain(Object value, int depth) {
        if (value instanceof JSArrayObject array) {
            JSDynamicObject prototype = JSObject.getPrototype(array);
            if (array.getShape().hasProperty(TO_JSON)
                    || !(prototype.equals(plainArrayPrototype) || lacksToJson(prototype))) {
                return false;
            }
            plainArrayPrototype = prototype;
            array(array, depth);
            return true;
        }
        if (!(value instanceof JSOrdinaryObject object) || !JSOrdinary.isJSOrdinaryObject(object)) {
            return false;
        }
        JSDynamicObject prototype = JSObject.getPrototype(object);
        Layout layout = layouts.of(object);
        if (!layout.isPlain || !(prototype.equals(plainObjectPrototype) || lacksToJson(prototype))) {
            return false;
        }
        plainObjectPrototype = prototype;
        object(object, layout, depth);
        return true;
    }

    private static boolean lacksToJson(JSDynamicObject prototype) {
        for (JSDynamicObject at = prototype; !Null.instance.equals(at); at = JSObject.getPrototype(at)) {
            if (at instanceof JSProxyObject || JSObject.hasOwnProperty(at, TO_JSON)) {
                return false;
            }
        }
        return true;
    }

    private void array(JSArrayObject array, int depth) {
        long length = JSAbstractArray.arrayGetLength(array);
        out.append('[');
        for (int i = 0; i < length; i++) {
            if (i > 0) {
                out.append(',');
            }
            if (!value(JSObject.get(array, i), i, depth + 1)) {
                out.append("null");
            }
        }
        out.append(']');
    }

    private void object(JSDynamicObject object, Layout layout, int depth) {
        layout.noteUse();
        int opened = out.append('{').length();
        for (int i = 0; i < layout.labels.length; i++) {
            TruffleString key = layout.keys.get(i);
            // A toJSON method may have changed the object since its layout was looked up.
            Object field = layout.slots != null && object.getShape().equals(layout.shape)
                    ? layout.slots[i].read(object)
                    : JSObject.get(object, key);
            int before = out.length();
            if (before > opened) {
                out.append(',');
            }
            out.append(layout.labels[i]);
            if (!value(field, key, depth + 1)) {
                out.setLength(before);
            }
        }
        out.append('}');
    }

    /** The value goes inside an object, so that its toJSON method is told its key. */
    private boolean delegate(Object value, Object key) {
        JSObject holder = JSOrdinary.createWithNullPrototype(JSRealm.get(null).getContext());
        JSRuntime.createDataProperty(holder, Strings.fromJavaString(key.toString()), value);
        String written = engineStringify.call(new JsValue(holder)).asString();
        plainObjectPrototype = null;
        plainArrayPrototype = null;
        if (written.equals("{}")) {
            return false;
        }
        out.append(written, quote(new StringBuilder(), key.toString()).length() + 2, written.length() - 1);
        return true;
    }

    private void number(double number) {
        double size = Math.abs(number);
        if (size < 1e15 && number == Math.rint(number)) {
            out.append((long) number);
        } else if (size >= 1e-3 && size < 1e7) {
            // In this range Java writes the same shortest digits, with no exponent.
            out.append(number);
        } else {
            out.append(Double.isFinite(number) ? Strings.toJavaString(JSRuntime.doubleToString(number)) : "null");
        }
    }

    private static StringBuilder quote(StringBuilder to, String text) {
        to.append('"');
        int done = 0;
        for (int i = 0, length = text.length(); i < length; i++) {
            char c = text.charAt(i);
            if (c >= ' ' && c != '"' && c != '\\' && !Character.isSurrogate(c)) {
                continue;
            }
            if (Character.isHighSurrogate(c) && i + 1 < length && Character.isLowSurrogate(text.charAt(i + 1))) {
                i++;
                continue;
            }
            int index = "\"\\\b\f\n\r\t".indexOf(c);
            to.append(text, done, i)
                    .append('\\')
                    .append(
                            index >= 0
                                    ? "\"\\bfnrt".substring(index, index + 1)
                                    : "u" + HexFormat.of().toHexDigits(c));
            done = i + 1;
        }
        return (done == 0 ? to.append(text) : to.append(text, done, text.length())).append('"');
    }
}
