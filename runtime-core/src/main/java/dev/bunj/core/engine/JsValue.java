package dev.bunj.core.engine;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.BigInt;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferViewBase;
import com.oracle.truffle.js.runtime.builtins.JSPromise;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.Null;
import com.oracle.truffle.js.runtime.objects.PropertyDescriptor;
import com.oracle.truffle.js.runtime.objects.Undefined;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A JavaScript value, usable only on its runtime's thread.
 *
 * <p>Wherever the engine takes an {@code Object}, it converts: null to undefined; strings, numbers and booleans to
 * themselves; {@code BigInteger} to a bigint; {@code byte[]} to a Uint8Array that takes it over; a collection or other
 * array to an array; a map to an object; a {@link HostFunction} to a function; a {@code Throwable} to an error; and
 * anything else to an opaque reference that {@link #asHost} gives back.
 */
public final class JsValue {
    public static final JsValue UNDEFINED = new JsValue(Undefined.instance);
    public static final JsValue NULL = new JsValue(Null.instance);

    final Object raw;

    JsValue(Object raw) {
        this.raw = raw;
    }

    public static JsValue of(Object value) {
        return value instanceof JsValue already ? already : new JsValue(Conversions.toJs(value));
    }

    /** A function that {@code new} can call too, even if its result is a primitive. */
    public static JsValue constructible(String name, HostFunction function) {
        return new JsValue(HostFunctionNode.createConstructible(JSRealm.get(null), name, function));
    }

    public static JsValue newObject() {
        return of(Map.of());
    }

    /** An ArrayBuffer that takes over the array. */
    public static JsValue arrayBuffer(byte[] bytes) {
        return new JsValue(NativeBuffers.adopt(JSRealm.get(null), bytes));
    }

    public boolean isUndefined() {
        return Undefined.instance.equals(raw);
    }

    public boolean isNullish() {
        return JSRuntime.isNullOrUndefined(raw);
    }

    public boolean isString() {
        return raw instanceof TruffleString;
    }

    public boolean isNumber() {
        return JSRuntime.isNumber(raw) || raw instanceof Long;
    }

    public boolean isBigInt() {
        return raw instanceof BigInt;
    }

    public boolean isBoolean() {
        return raw instanceof Boolean;
    }

    /** True for functions too. */
    public boolean isObject() {
        return raw instanceof JSObject;
    }

    public boolean isFunction() {
        return JSRuntime.isCallable(raw);
    }

    public boolean isArray() {
        return JSArray.isJSArray(raw);
    }

    public boolean isPromise() {
        return JSPromise.isJSPromise(raw);
    }

    /** True for an ArrayBuffer, a typed array or a DataView. */
    public boolean isBytes() {
        return raw instanceof JSArrayBufferViewBase || raw instanceof JSArrayBufferObject;
    }

    public boolean isSameAs(JsValue other) {
        return JSRuntime.isSameValue(raw, other.raw);
    }

    public String asString() {
        return Conversions.toJavaString(raw);
    }

    public int asInt() {
        return JSRuntime.toInt32(raw);
    }

    /** Takes a number or a bigint. */
    public long asLong() {
        return raw instanceof BigInt big ? big.longValue() : (long) asDouble();
    }

    public BigInteger asBigInteger() {
        return ((BigInt) raw).bigIntegerValue();
    }

    public double asDouble() {
        return JSRuntime.toDouble(raw);
    }

    public boolean asBoolean() {
        return JSRuntime.toBoolean(raw);
    }

    /** A view of the memory of an ArrayBuffer, a typed array or a DataView, starting at index 0. */
    public ByteBuffer asBytes() {
        return Conversions.bytesOf(raw);
    }

    public byte[] copyBytes() {
        ByteBuffer view = asBytes();
        byte[] copy = new byte[view.remaining()];
        view.get(copy);
        return copy;
    }

    /** The Java object behind an opaque reference. */
    public <T> T asHost(Class<T> type) {
        return Conversions.hostOf(raw, type);
    }

    public JsValue get(String name) {
        try {
            return new JsValue(JSRuntime.get(raw, Strings.fromJavaString(name)));
        } catch (AbstractTruffleException e) {
            throw JsException.from(e);
        }
    }

    public JsValue get(int index) {
        try {
            return new JsValue(JSRuntime.get(raw, index));
        } catch (AbstractTruffleException e) {
            throw JsException.from(e);
        }
    }

    /** Defines an ordinary property, without running a setter. */
    public void put(String name, Object value) {
        JSRuntime.createDataProperty((JSDynamicObject) raw, Strings.fromJavaString(name), Conversions.toJs(value));
    }

    /** Defines what looks like an ordinary property, but makes its value when it is first read. */
    public void putLazy(String name, boolean enumerable, Supplier<Object> maker) {
        LazyProperty.define((JSDynamicObject) raw, Strings.fromJavaString(name), enumerable, maker);
    }

    /** The names of the own properties: the enumerable ones, or all. */
    public List<String> keys(boolean enumerableOnly) {
        JSDynamicObject object = (JSDynamicObject) raw;
        List<String> names = new ArrayList<>();
        for (Object key : enumerableOnly ? JSObject.enumerableOwnNames(object) : JSObject.ownPropertyKeys(object)) {
            if (key instanceof TruffleString name) {
                names.add(Strings.toJavaString(name));
            }
        }
        return names;
    }

    /** Whether an own property holds a value, and is not a getter. */
    public boolean holdsValue(String name) {
        PropertyDescriptor property = JSObject.getOwnProperty((JSDynamicObject) raw, Strings.fromJavaString(name));
        return property != null && property.isDataDescriptor();
    }

    /** The elements of an array. */
    public List<JsValue> elements() {
        int length = get("length").asInt();
        List<JsValue> elements = new ArrayList<>(length);
        for (int i = 0; i < length; i++) {
            elements.add(get(i));
        }
        return elements;
    }

    public List<String> asStrings() {
        List<String> strings = new ArrayList<>();
        for (JsValue element : elements()) {
            strings.add(element.asString());
        }
        return strings;
    }

    /** Calls a function from code that JavaScript called. A new task goes through a {@code Callback} instead. */
    public JsValue call(Object... arguments) {
        return callOn(UNDEFINED, arguments);
    }

    public JsValue callOn(JsValue receiver, Object... arguments) {
        try {
            return new JsValue(JSRuntime.call(raw, receiver.raw, Conversions.toJsAll(arguments)));
        } catch (AbstractTruffleException e) {
            throw JsException.from(e);
        }
    }

    public JsValue construct(Object... arguments) {
        try {
            return new JsValue(JSRuntime.construct(raw, Conversions.toJsAll(arguments)));
        } catch (AbstractTruffleException e) {
            throw JsException.from(e);
        }
    }
}
