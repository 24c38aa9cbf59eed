package dev.bunj.core.foreign;

import dev.bunj.core.engine.JsValue;
import java.math.BigInteger;

/** The C types of {@code bun:ffi}, in the order of their numbers in {@code FFIType}. */
enum ForeignType {
    CHAR,
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    U64,
    F64,
    F32,
    BOOL,
    PTR,
    VOID,
    CSTRING,
    I64_FAST,
    U64_FAST,
    FUNCTION,
    NAPI_ENV,
    NAPI_VALUE,
    BUFFER,
    BUFFER_LENGTH;

    private static final ForeignType[] ALL = values();
    private static final long LARGEST_EXACT = (1L << 53) - 1;

    static ForeignType numbered(int number) {
        return ALL[number];
    }

    boolean isFloat() {
        return this == F64 || this == F32;
    }

    int size() {
        return switch (this) {
            case CHAR, I8, U8, BOOL -> Byte.BYTES;
            case I16, U16 -> Short.BYTES;
            case I32, U32, F32 -> Integer.BYTES;
            default -> Long.BYTES;
        };
    }

    /** Extends the type's own bits over the whole register. C leaves the others undefined. */
    long extend(long bits) {
        return switch (this) {
            case CHAR, I8 -> (byte) bits;
            case U8, BOOL -> bits & 0xFF;
            case I16 -> (short) bits;
            case U16 -> bits & 0xFFFF;
            case I32 -> (int) bits;
            case U32, F32 -> bits & 0xFFFFFFFFL;
            default -> bits;
        };
    }

    /** Safe on any thread. */
    Object toScript(long register) {
        long bits = extend(register);
        return switch (this) {
            case VOID -> null;
            case BOOL -> bits != 0;
            case F32 -> Float.intBitsToFloat((int) bits);
            case F64 -> Double.longBitsToDouble(bits);
            case I64 -> BigInteger.valueOf(bits);
            case U64 -> unsigned(bits);
            case I64_FAST -> bits >= -LARGEST_EXACT && bits <= LARGEST_EXACT ? bits : BigInteger.valueOf(bits);
            case U64_FAST -> unsignedOrNumber(bits);
            case PTR, FUNCTION, BUFFER -> bits == 0 ? JsValue.NULL : unsignedOrNumber(bits);
            case CSTRING -> bits == 0 ? JsValue.NULL : NativeMemory.text(bits);
            default -> bits;
        };
    }

    private static Object unsignedOrNumber(long bits) {
        return bits >= 0 && bits <= LARGEST_EXACT ? bits : unsigned(bits);
    }

    private static BigInteger unsigned(long bits) {
        BigInteger low = BigInteger.valueOf(bits & Long.MAX_VALUE);
        return bits < 0 ? low.setBit(Long.SIZE - 1) : low;
    }
}
