package dev.bunj.core.engine;

import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSContextOptions;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSArrayBuffer;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.util.StableContextOptionValue;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** ArrayBuffers outside the Java heap, whose addresses the garbage collector does not change. */
public final class NativeBuffers {
    private NativeBuffers() {}

    /** Makes every later ArrayBuffer of this runtime native. They are slower to allocate, so it is not the default. */
    public static void useFromNowOn() {
        JSRealm realm = JSRealm.get(null);
        try {
            accessible(JSContextOptions.class, "directByteBuffer").set(realm.getContextOptions(), true);
            Object option =
                    accessible(JSContext.class, "optionDirectByteBuffer").get(realm.getContext());
            ((StableContextOptionValue<?>) option)
                    .update(realm.getContextOptions(), StableContextOptionValue.UpdateKind.UPDATE);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This GraalJS cannot switch to native buffers", e);
        }
    }

    private static Field accessible(Class<?> owner, String name) throws NoSuchFieldException {
        Field field = owner.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    public static boolean isOnHeap(JsValue buffer) {
        return buffer.raw instanceof JSArrayBufferObject.Heap;
    }

    /** An ArrayBuffer on the memory of a direct buffer. */
    public static JsValue wrap(ByteBuffer memory) {
        JSRealm realm = JSRealm.get(null);
        return new JsValue(JSArrayBuffer.createDirectArrayBuffer(
                realm.getContext(), realm, memory.order(ByteOrder.nativeOrder())));
    }

    /** An ArrayBuffer of the kind that the runtime uses now. The array must not be used again. */
    static JSArrayBufferObject adopt(JSRealm realm, byte[] bytes) {
        JSContext context = realm.getContext();
        if (!context.isOptionDirectByteBuffer()) {
            return JSArrayBuffer.createArrayBuffer(context, realm, bytes);
        }
        JSArrayBufferObject buffer = JSArrayBuffer.createDirectArrayBuffer(context, realm, bytes.length);
        JSArrayBuffer.getDirectByteBuffer(buffer).put(0, bytes);
        return buffer;
    }
}
