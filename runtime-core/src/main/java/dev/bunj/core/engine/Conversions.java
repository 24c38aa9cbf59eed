package dev.bunj.core.engine;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.interop.TruffleObject;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.BigInt;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.array.TypedArray;
import com.oracle.truffle.js.runtime.array.TypedArrayFactory;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayBuffer;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferView;
import com.oracle.truffle.js.runtime.builtins.JSDataViewObject;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import com.oracle.truffle.js.runtime.interop.JSInteropUtil;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.bunj.core.errors.ScriptError;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Map;

/** Between Java's values and the engine's. {@link JsValue} documents the rules. */
@SuppressWarnings("IfChainToSwitch") // Every host call converts, and a switch on types is slow until it is compiled.
final class Conversions {
    private Conversions() {}

    /** A Java object on loan to a facade. It answers no interop message, so JavaScript can only hand it back. */
    private record Opaque(Object value) implements TruffleObject {}

    static Object toJs(Object value) {
        if (value == null) {
            return Undefined.instance;
        } else if (value instanceof JsValue js) {
            return js.raw;
        } else if (value instanceof String text) {
            return Strings.fromJavaString(text);
        } else if (value instanceof Integer || value instanceof Boolean) {
            return value;
        } else if (value instanceof BigInteger big) {
            return BigInt.fromBigInteger(big);
        } else if (value instanceof Number number) {
            return JSRuntime.doubleToNarrowestNumber(number.doubleValue());
        }
        return toJsObject(value, JSRealm.get(null));
    }

    private static Object toJsObject(Object value, JSRealm realm) {
        JSContext context = realm.getContext();
        if (value instanceof byte[] bytes) {
            JSArrayBufferObject buffer = NativeBuffers.adopt(realm, bytes);
            byte kind = buffer instanceof JSArrayBufferObject.Heap
                    ? TypedArray.BUFFER_TYPE_ARRAY
                    : TypedArray.BUFFER_TYPE_DIRECT;
            TypedArrayFactory factory = TypedArrayFactory.Uint8Array;
            TypedArray type = factory.createArrayType(kind, false, true);
            return JSArrayBufferView.createArrayBufferView(context, realm, buffer, factory, type, 0, bytes.length);
        } else if (value instanceof Object[] elements) {
            return JSArray.createZeroBasedObjectArray(context, realm, toJsAll(elements));
        } else if (value instanceof Collection<?> elements) {
            return JSArray.createZeroBasedObjectArray(context, realm, toJsAll(elements.toArray()));
        } else if (value instanceof int[] numbers) {
            return JSArray.createConstantIntArray(context, realm, numbers);
        } else if (value instanceof double[] numbers) {
            return JSArray.createConstantDoubleArray(context, realm, numbers);
        } else if (value instanceof Map<?, ?> map) {
            JSObject object = JSOrdinary.create(context, realm);
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                JSRuntime.createDataProperty(
                        object, Strings.fromJavaString(entry.getKey().toString()), toJs(entry.getValue()));
            }
            return object;
        } else if (value instanceof HostFunction function) {
            return HostFunctionNode.create(realm, "", function);
        } else if (value instanceof Throwable failure) {
            return JsEngine.of(realm).errorFor(failure).raw;
        }
        return new Opaque(value);
    }

    static Object[] toJsAll(Object[] values) {
        Object[] converted = new Object[values.length];
        for (int i = 0; i < values.length; i++) {
            converted[i] = toJs(values[i]);
        }
        return converted;
    }

    static String toJavaString(Object raw) {
        try {
            return Strings.toJavaString(raw instanceof TruffleString text ? text : JSRuntime.toString(raw));
        } catch (AbstractTruffleException e) {
            throw JsException.from(e);
        }
    }

    static <T> T hostOf(Object raw, Class<T> type) {
        if (raw instanceof Opaque opaque && type.isInstance(opaque.value())) {
            return type.cast(opaque.value());
        }
        throw ScriptError.type("ERR_INVALID_THIS", "Illegal invocation");
    }

    static ByteBuffer bytesOf(Object raw) {
        if (raw instanceof JSTypedArrayObject view) {
            boolean gone = JSArrayBufferView.isOutOfBounds(view, view.getJSContext());
            return gone
                    ? ByteBuffer.allocate(0)
                    : slice(view.getArrayBuffer(), view.getByteOffset(), view.getByteLength());
        } else if (raw instanceof JSDataViewObject view) {
            return slice(view.getArrayBuffer(), view.getByteOffset(), view.getByteLength());
        } else if (raw instanceof JSArrayBufferObject buffer) {
            return slice(buffer, 0, buffer.isDetached() ? 0 : buffer.getByteLength());
        }
        throw ScriptError.type("ERR_INVALID_ARG_TYPE", "Expected an ArrayBuffer, a typed array or a DataView");
    }

    private static ByteBuffer slice(JSArrayBufferObject buffer, int offset, int length) {
        if (buffer.isDetached()) {
            return ByteBuffer.allocate(0);
        } else if (buffer instanceof JSArrayBufferObject.Heap heap) {
            return ByteBuffer.wrap(heap.getByteArray(), offset, length).slice();
        } else if (buffer instanceof JSArrayBufferObject.DirectBase direct) {
            return direct.getByteBuffer().duplicate().clear().slice(offset, length);
        }
        ByteBuffer foreign = JSInteropUtil.foreignInteropBufferAsByteBuffer(
                JSArrayBuffer.getInteropBuffer(buffer), InteropLibrary.getUncached(), JSRealm.get(null));
        return foreign.duplicate().clear().slice(offset, length);
    }
}
