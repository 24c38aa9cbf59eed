package dev.bunj.core.foreign;

import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostFunction;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.io.Utf8;
import dev.bunj.core.loop.Callback;
import dev.bunj.core.loop.EventLoop;
import dev.bunj.core.loop.Handle;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;

/** One runtime's calls of C functions, and C's calls of its functions. */
final class ForeignCalls {
    private final EventLoop loop;
    private final Addresses addresses;
    private final Thread owner = Thread.currentThread();
    /** The copies of strings that C may still be reading. */
    private final List<ByteBuffer> texts = new ArrayList<>();

    private int depth;
    private Throwable thrownByCallback;

    record Signature(List<ForeignType> parameters, ForeignType result) {}

    ForeignCalls(EventLoop loop, Addresses addresses) {
        this.loop = loop;
        this.addresses = addresses;
    }

    HostFunction function(long address, Signature signature, BooleanSupplier isLoaded) {
        MemorySegment function = MemorySegment.ofAddress(address);
        ForeignType[] parameters = signature.parameters().toArray(ForeignType[]::new);
        return args -> {
            if (!isLoaded.getAsBoolean()) {
                throw ScriptError.plain("ERR_INVALID_STATE", "The library of this function has been closed");
            }
            depth++;
            try {
                return call(function, parameters, signature.result(), args);
            } finally {
                if (--depth == 0) {
                    texts.clear();
                }
                Reference.reachabilityFence(args);
            }
        };
    }

    private Object call(MemorySegment function, ForeignType[] parameters, ForeignType result, Arguments args) {
        CallFrame frame = new CallFrame();
        for (int i = 0; i < parameters.length; i++) {
            frame.add(toBits(parameters[i], args.get(i)), parameters[i].isFloat());
        }
        addresses.reconcile();
        long bits = frame.call(function, result.isFloat());
        addresses.reconcile();
        if (thrownByCallback != null) {
            Throwable thrown = thrownByCallback;
            thrownByCallback = null;
            throw NativeCalls.rethrow(thrown);
        }
        return result.toScript(bits);
    }

    /** The address of a C function that calls a JavaScript one: later, if it is queued or C calls on another thread. */
    long callback(JsValue function, Signature signature, boolean queued, Arena arena) {
        StringBuilder letters = new StringBuilder(signature.result().isFloat() ? "D" : "L");
        signature.parameters().forEach(type -> letters.append(type.isFloat() ? 'D' : 'L'));
        Callback later = loop.callback(function);
        return NativeCalls.upcall(
                letters.toString(),
                registers -> {
                    Object[] values = new Object[registers.length];
                    for (int i = 0; i < values.length; i++) {
                        values[i] = signature.parameters().get(i).toScript(registers[i]);
                    }
                    boolean onOwner = Thread.currentThread().equals(owner);
                    if (onOwner && !queued && depth > 0) {
                        return callNow(function, values, signature.result());
                    }
                    callLater(later, values, onOwner);
                    return 0;
                },
                arena);
    }

    private long callNow(JsValue function, Object[] values, ForeignType result) {
        // An exception cannot unwind C's frames. It waits until the C function has returned.
        try {
            addresses.reconcile();
            return thrownByCallback == null ? toBits(result, function.call(values)) : 0;
        } catch (Throwable thrown) {
            thrownByCallback = thrown;
            return 0;
        } finally {
            addresses.reconcile();
        }
    }

    private void callLater(Callback callback, Object[] values, boolean onOwner) {
        Handle pending = onOwner ? loop.handles().open("JSCallback", () -> {}) : null;
        loop.post(() -> {
            if (pending != null) {
                pending.release();
            }
            addresses.reconcile();
            callback.call(values);
        });
    }

    private long toBits(ForeignType type, JsValue value) {
        return switch (type) {
            case VOID -> 0;
            case BOOL -> value.asBoolean() ? 1 : 0;
            case F64 -> Double.doubleToRawLongBits(toDouble(type, value));
            case F32 -> type.extend(Float.floatToRawIntBits((float) toDouble(type, value)));
            case CSTRING -> value.isString() ? copyText(value.asString()) : toPointer(type, value);
            case PTR, FUNCTION -> toPointer(type, value);
            case BUFFER -> addresses.of(bytesOf(value));
            case BUFFER_LENGTH -> bytesOf(value).remaining();
            default -> type.extend(toInteger(type, value));
        };
    }

    private long copyText(String text) {
        byte[] bytes = Utf8.encode(text);
        texts.add(ByteBuffer.allocateDirect(bytes.length + 1).put(0, bytes));
        return addresses.of(texts.getLast());
    }

    private long toPointer(ForeignType type, JsValue value) {
        if (value.isBytes()) {
            return addresses.of(value.asBytes());
        } else if (value.isString()) {
            throw ScriptError.type(null, "To convert a string to a pointer, encode it as a buffer");
        }
        JsValue held = value.isObject() ? value.get("ptr") : JsValue.UNDEFINED;
        return toInteger(type, held.isNumber() ? held : value);
    }

    private static ByteBuffer bytesOf(JsValue value) {
        if (!value.isBytes()) {
            throw ScriptError.type(null, "bun:ffi 'buffer' argument must be a TypedArray or DataView");
        }
        return value.asBytes();
    }

    private static long toInteger(ForeignType type, JsValue value) {
        if (value.isBigInt()) {
            return value.asLong();
        }
        double number = toDouble(type, value);
        return number >= 0x1p63 ? (long) (number - 0x1p64) : (long) number;
    }

    private static double toDouble(ForeignType type, JsValue value) {
        if (value.isNumber() || value.isBoolean() || value.isNullish()) {
            return value.asDouble();
        } else if (value.isBigInt()) {
            return value.asBigInteger().doubleValue();
        }
        throw ScriptError.type(
                null, "bun:ffi cannot convert argument to '" + type.name().toLowerCase(Locale.ROOT) + "'");
    }
}
