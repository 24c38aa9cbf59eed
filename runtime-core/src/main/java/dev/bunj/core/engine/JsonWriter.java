package dev.bunj.core.engine;

import com.oracle.truffle.api.object.Location;
import com.oracle.truffle.api.object.Property;
import com.oracle.truffle.api.object.Shape;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.array.ScriptArray;
import com.oracle.truffle.js.runtime.array.dyn.AbstractWritableArray;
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
import java.util.IdentityHashMap;

/** Runs {@code JSON.stringify}. It writes plain data itself, and hands any other value to the engine's function. */
final class JsonWriter {
    /** Past this the engine takes over, and so it is the one to find a cycle. */
    private static final int DEEPEST = 100;

    private static final int MOST_SHAPES = 1024;
    private static final int MOST_FIELDS = 64;
    private static final int USUAL_LENGTH = 256;
    private static final int LONGEST_KEPT_TEXT = 1 << 20;
    private static final TruffleString TO_JSON = Strings.fromJavaString("toJSON");

    private record Field(TruffleString key, Location location, JsonBuffer label) {}

    /** What the objects of one shape have. Without fields, they are the engine's to write. */
    private static final class Layout {
        final Shape shape;
        final boolean hasToJson;
        final Field[] fields;

        Layout(JSDynamicObject object) {
            shape = object.getShape();
            hasToJson = shape.hasProperty(TO_JSON);
            boolean isPlain = object instanceof JSOrdinaryObject
                    && JSOrdinary.isJSOrdinaryObject(object)
                    && shape.getPropertyCount() <= MOST_FIELDS;
            fields = isPlain ? dataFields(shape) : null;
        }

        private static Field[] dataFields(Shape shape) {
            var keys = JSShape.getEnumerablePropertyNames(shape);
            Field[] fields = new Field[keys.size()];
            for (int i = 0; i < fields.length; i++) {
                Property property = shape.getProperty(keys.get(i));
                if (!JSProperty.isData(property) || JSProperty.isProxy(property)) {
                    return null;
                }
                JsonBuffer label = quote(Strings.toJavaString(keys.get(i))).append(':');
                fields[i] = new Field(keys.get(i), property.getLocation(), label);
            }
            return fields;
        }
    }

    private final JsValue engineStringify;
    private final IdentityHashMap<Shape, Layout> layouts = new IdentityHashMap<>();
    private Layout lastLayout;
    /** Null while it is in use, since a toJSON method may call this again. */
    private JsonBuffer spare;
    // These are known to lack toJSON, until any of the program's code runs.
    private Object plainObjectPrototype;
    private Object plainArrayPrototype;

    JsonWriter(JsValue engineStringify) {
        this.engineStringify = engineStringify;
    }

    /** Null for a value that has no JSON. */
    String write(Object value) {
        JsonBuffer out = spare == null ? new JsonBuffer(USUAL_LENGTH) : spare;
        spare = null;
        forgetPrototypes();
        String written = value(out, value, "", 0) ? out.toString() : null;
        if (out.length() <= LONGEST_KEPT_TEXT) {
            out.clear();
            spare = out;
        }
        return written;
    }

    /** Returns false, with nothing written, for a value that has no JSON. */
    private boolean value(JsonBuffer out, Object value, Object key, int depth) {
        return primitive(out, value) || other(out, value, key, depth);
    }

    private static boolean primitive(JsonBuffer out, Object value) {
        if (value instanceof TruffleString text) {
            out.quoted(Strings.toJavaString(text));
        } else if (value instanceof Integer number) {
            out.integer(number);
        } else if (value instanceof Double number) {
            out.number(number);
        } else if (value instanceof Boolean flag) {
            out.word(flag ? "true" : "false");
        } else if (Null.instance.equals(value)) {
            out.word("null");
        } else {
            return false;
        }
        return true;
    }

    private boolean other(JsonBuffer out, Object value, Object key, int depth) {
        return !Undefined.instance.equals(value)
                && ((depth < DEEPEST && plain(out, value, depth)) || delegate(out, value, key.toString()));
    }

    private boolean plain(JsonBuffer out, Object value, int depth) {
        if (value instanceof JSArrayObject array) {
            JSDynamicObject prototype = array.getPrototypeOf();
            if (layoutOf(array).hasToJson || !(prototype.equals(plainArrayPrototype) || lacksToJson(prototype))) {
                return false;
            }
            plainArrayPrototype = prototype;
            array(out, array, depth);
            return true;
        }
        if (!(value instanceof JSOrdinaryObject object)) {
            return false;
        }
        JSDynamicObject prototype = object.getPrototypeOf();
        Layout layout = layoutOf(object);
        if (layout.fields == null
                || layout.hasToJson
                || !(prototype.equals(plainObjectPrototype) || lacksToJson(prototype))) {
            return false;
        }
        plainObjectPrototype = prototype;
        object(out, object, layout, depth);
        return true;
    }

    private Layout layoutOf(JSDynamicObject object) {
        if (lastLayout == null || !lastLayout.shape.equals(object.getShape())) {
            lastLayout = layouts.get(object.getShape());
            if (lastLayout == null) {
                if (layouts.size() == MOST_SHAPES) {
                    layouts.clear();
                }
                lastLayout = new Layout(object);
                layouts.put(lastLayout.shape, lastLayout);
            }
        }
        return lastLayout;
    }

    private static boolean lacksToJson(JSDynamicObject prototype) {
        for (JSDynamicObject at = prototype; !Null.instance.equals(at); at = JSObject.getPrototype(at)) {
            if (at instanceof JSProxyObject || JSObject.hasOwnProperty(at, TO_JSON)) {
                return false;
            }
        }
        return true;
    }

    private void forgetPrototypes() {
        plainObjectPrototype = null;
        plainArrayPrototype = null;
    }

    private void array(JsonBuffer out, JSArrayObject array, int depth) {
        long length = JSAbstractArray.arrayGetLength(array);
        out.append('[');
        for (int i = 0; i < length; i++) {
            if (i > 0) {
                out.append(',');
            }
            ScriptArray elements = array.getArrayType();
            Object element = elements instanceof AbstractWritableArray dense && dense.hasElement(array, i)
                    ? dense.getElementInBounds(array, i)
                    : JSObject.get(array, i);
            if (!primitive(out, element) && !other(out, element, i, depth + 1)) {
                out.word("null");
            }
        }
        out.append(']');
    }

    @SuppressWarnings("deprecation") // What replaces Location.get is fast only in code that Graal compiles.
    private void object(JsonBuffer out, JSDynamicObject object, Layout layout, int depth) {
        int opened = out.append('{').length();
        for (Field field : layout.fields) {
            // A toJSON method may have changed the object since its layout was looked up.
            Object value = object.getShape().equals(layout.shape)
                    ? field.location.get(object, true)
                    : JSObject.get(object, field.key);
            int before = out.length();
            if (before > opened) {
                out.append(',');
            }
            out.append(field.label);
            if (!value(out, value, field.key, depth + 1)) {
                out.truncate(before);
            }
        }
        out.append('}');
    }

    /** The value goes inside an object, so that its toJSON method is told its key. */
    private boolean delegate(JsonBuffer out, Object value, String key) {
        JSObject holder = JSOrdinary.createWithNullPrototype(JSRealm.get(null).getContext());
        JSRuntime.createDataProperty(holder, Strings.fromJavaString(key), value);
        String written = engineStringify.call(new JsValue(holder)).asString();
        forgetPrototypes();
        if (written.equals("{}")) {
            return false;
        }
        out.append(written.substring(quote(key).toString().length() + 2, written.length() - 1));
        return true;
    }

    private static JsonBuffer quote(String text) {
        return new JsonBuffer(text.length() + "\"\":".length()).quoted(text);
    }
}
