package dev.bunj.core.engine;

import com.oracle.truffle.js.runtime.JSAgentWaiterList;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSAbstractArray;
import com.oracle.truffle.js.runtime.builtins.JSArray;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.builtins.JSSharedArrayBuffer;
import com.oracle.truffle.js.runtime.objects.JSObject;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Primitives, opaque references, buffers and arrays of these, on their way to another runtime. It takes over the
 * memory of an ArrayBuffer, and shares that of a SharedArrayBuffer.
 */
public final class Parcel {
    private final Object content;

    private record SharedMemory(ByteBuffer bytes, AtomicInteger length, int maxLength, JSAgentWaiterList waiters) {}

    public Parcel(JsValue value) {
        content = pack(value.raw);
    }

    private static Object pack(Object raw) {
        return switch (raw) {
            case JSArrayObject array -> {
                Object[] elements = new Object[(int) JSAbstractArray.arrayGetLength(array)];
                Arrays.setAll(elements, i -> pack(JSObject.get(array, i)));
                yield elements;
            }
            case JSArrayBufferObject.Shared shared ->
                new SharedMemory(
                        shared.getByteBuffer(),
                        shared.getByteLengthObject(),
                        shared.getMaxByteLength(),
                        shared.getWaiterList());
            case JSArrayBufferObject.Heap heap
            when heap.getByteArray().length == heap.getByteLength() -> heap.getByteArray();
            case JSArrayBufferObject _ -> new JsValue(raw).copyBytes();
            case JSObject _ -> throw new IllegalArgumentException("An object cannot leave its runtime");
            default -> raw;
        };
    }

    /** On the receiver's thread. A parcel that has several receivers must be opened with {@code copying}. */
    public JsValue open(boolean copying) {
        return new JsValue(unpack(content, copying, JSRealm.get(null)));
    }

    private static Object unpack(Object packed, boolean copying, JSRealm realm) {
        return switch (packed) {
            case Object[] elements -> {
                Object[] opened = new Object[elements.length];
                Arrays.setAll(opened, i -> unpack(elements[i], copying, realm));
                yield JSArray.createZeroBasedObjectArray(realm.getContext(), realm, opened);
            }
            case byte[] bytes -> JsValue.arrayBuffer(copying ? bytes.clone() : bytes).raw;
            case SharedMemory memory -> {
                JSArrayBufferObject buffer = JSSharedArrayBuffer.createSharedArrayBuffer(
                        realm.getContext(), realm, memory.bytes(), memory.length(), memory.maxLength());
                JSSharedArrayBuffer.setWaiterList(buffer, memory.waiters());
                yield buffer;
            }
            default -> packed;
        };
    }
}
