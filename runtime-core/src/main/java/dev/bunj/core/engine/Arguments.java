package dev.bunj.core.engine;

import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.objects.Undefined;
import java.nio.ByteBuffer;

/** The arguments of a {@link HostFunction}. A missing one is undefined. */
public final class Arguments {
    private final Object[] frame;

    Arguments(Object[] frame) {
        this.frame = frame;
    }

    public int count() {
        return JSArguments.getUserArgumentCount(frame);
    }

    private Object raw(int index) {
        return index < count() ? JSArguments.getUserArgument(frame, index) : Undefined.instance;
    }

    public JsValue get(int index) {
        return new JsValue(raw(index));
    }

    /** The call's {@code this}. */
    public JsValue receiver() {
        return new JsValue(JSArguments.getThisObject(frame));
    }

    public boolean isNullish(int index) {
        return JSRuntime.isNullOrUndefined(raw(index));
    }

    public String string(int index) {
        return Conversions.toJavaString(raw(index));
    }

    public String stringOrNull(int index) {
        return isNullish(index) ? null : string(index);
    }

    public int int32(int index) {
        return JSRuntime.toInt32(raw(index));
    }

    /** Takes a number or a bigint. */
    public long int64(int index) {
        return get(index).asLong();
    }

    public double number(int index) {
        return JSRuntime.toDouble(raw(index));
    }

    public boolean bool(int index) {
        return JSRuntime.toBoolean(raw(index));
    }

    /** See {@link JsValue#asBytes}. */
    public ByteBuffer bytes(int index) {
        return Conversions.bytesOf(raw(index));
    }

    public <T> T host(int index, Class<T> type) {
        return Conversions.hostOf(raw(index), type);
    }

    /** The arguments from an index on, ready to pass to another function. */
    public Object[] rest(int from) {
        Object[] rest = new Object[Math.max(0, count() - from)];
        for (int i = 0; i < rest.length; i++) {
            rest[i] = get(from + i);
        }
        return rest;
    }
}
