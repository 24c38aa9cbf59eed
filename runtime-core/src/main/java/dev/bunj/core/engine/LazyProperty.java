package dev.bunj.core.engine;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.JSProperty;
import com.oracle.truffle.js.runtime.objects.PropertyProxy;
import java.util.function.Supplier;

/** A data property that replaces itself with an ordinary one when it is first read or written. */
final class LazyProperty extends PropertyProxy {
    private final JSDynamicObject holder;
    private final Object key;
    private final Supplier<Object> maker;
    private Object value;

    private LazyProperty(JSDynamicObject holder, Object key, Supplier<Object> maker) {
        this.holder = holder;
        this.key = key;
        this.maker = maker;
    }

    static void define(JSDynamicObject holder, Object key, boolean enumerable, Supplier<Object> maker) {
        int flags = enumerable ? JSAttributes.getDefault() : JSAttributes.getDefaultNotEnumerable();
        JSObjectUtil.defineProxyProperty(holder, key, new LazyProperty(holder, key, maker), flags);
    }

    @Override
    @TruffleBoundary
    public Object get(JSDynamicObject store) {
        if (value == null) {
            try {
                settle(Conversions.toJs(maker.get()));
            } catch (RuntimeException failure) {
                throw JsException.toEngine(failure);
            }
        }
        return value;
    }

    @Override
    @TruffleBoundary
    public boolean set(JSDynamicObject store, Object assigned) {
        settle(assigned);
        return true;
    }

    private void settle(Object settled) {
        value = settled;
        int flags = JSDynamicObject.getPropertyFlags(holder, key);
        // Freezing the holder may have changed the attributes since the property was defined.
        if (JSProperty.isProxy(flags)) {
            JSObjectUtil.defineDataProperty(
                    holder.getJSContext(), holder, key, settled, flags & JSAttributes.ATTRIBUTES_MASK);
        }
    }
}
