package dev.bunj.core.sqlite;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.foreign.NativeMemory;
import dev.bunj.core.io.Utf8;
import dev.bunj.core.posix.Scratch;
import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Between SQLite's values and JavaScript's. */
final class Values {
    private static final int INTEGER = 1;
    private static final int FLOAT = 2;
    private static final int TEXT = 3;
    private static final int BLOB = 4;
    private static final long LARGEST_EXACT = (1L << 53) - 1;

    private final Dialect dialect;

    Values(Dialect dialect) {
        this.dialect = dialect;
    }

    /** @param value the address of a {@code sqlite3_value} */
    Object read(long value, boolean bigInts) {
        return switch ((int) Api.VALUE_TYPE.quick(value)) {
            case INTEGER -> integer(Api.VALUE_INT64.quick(value), bigInts);
            case FLOAT -> Api.VALUE_DOUBLE.quickDouble(value);
            case TEXT -> NativeMemory.text(Api.VALUE_TEXT.quick(value), (int) Api.VALUE_BYTES.quick(value));
            case BLOB -> bytesOf(value);
            default -> JsValue.NULL;
        };
    }

    /** A number is its eight bytes. */
    static Object readRaw(long value) {
        ByteBuffer number = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        return switch ((int) Api.VALUE_TYPE.quick(value)) {
            case INTEGER -> number.putLong(Api.VALUE_INT64.quick(value)).array();
            case FLOAT -> number.putDouble(Api.VALUE_DOUBLE.quickDouble(value)).array();
            case TEXT, BLOB -> bytesOf(value);
            default -> JsValue.NULL;
        };
    }

    private static byte[] bytesOf(long value) {
        return NativeMemory.copy(Api.VALUE_BLOB.quick(value), (int) Api.VALUE_BYTES.quick(value));
    }

    private Object integer(long value, boolean bigInts) {
        if (!bigInts && dialect.refusesLossyIntegers() && (value > LARGEST_EXACT || value < -LARGEST_EXACT)) {
            throw dialect.error("lossyInteger", BigInteger.valueOf(value));
        }
        return rounded(value, bigInts);
    }

    static Object rounded(long value, boolean bigInts) {
        if (bigInts) {
            return BigInteger.valueOf(value);
        } else if (value == (int) value) {
            return (int) value;
        }
        return (double) value;
    }

    /** Returns SQLite's status. */
    int bind(long statement, int index, JsValue value, boolean bigInts) {
        if (value.isNumber()) {
            double number = value.asDouble();
            return isStoredAsInteger(number)
                    ? (int) Api.BIND_INT64.quick(statement, index, (long) number)
                    : Api.BIND_DOUBLE.quickWithDouble(statement, index, number);
        } else if (value.isString()) {
            return Api.BIND_TEXT.bindBytes(statement, index, MemorySegment.ofArray(Utf8.encode(value.asString())));
        } else if (value.isNullish()) {
            return (int) Api.BIND_NULL.quick(statement, index, 0);
        } else if (value.isBytes()) {
            // An empty native buffer may have a null address, which SQLite would take for NULL.
            ByteBuffer bytes = value.asBytes();
            return Api.BIND_BLOB.bindBytes(
                    statement, index, MemorySegment.ofBuffer(bytes.hasRemaining() ? bytes : ByteBuffer.allocate(0)));
        } else if (value.isBoolean() || value.isBigInt()) {
            return (int) Api.BIND_INT64.quick(statement, index, toInteger(value, bigInts));
        }
        throw dialect.error("unbindable", index);
    }

    /** Sets what a user's function returns. */
    void result(long context, JsValue value, boolean bigInts, String functionName) {
        if (value.isNumber()) {
            double number = value.asDouble();
            if (isStoredAsInteger(number)) {
                Api.RESULT_INT64.quick(context, (long) number, 0);
            } else {
                Api.RESULT_DOUBLE.quickWithDouble(context, 0, number);
            }
        } else if (value.isString()) {
            resultBytes(Api.RESULT_TEXT, context, ByteBuffer.wrap(Utf8.encode(value.asString())));
        } else if (value.isNullish()) {
            Api.RESULT_NULL.quick(context);
        } else if (value.isBytes()) {
            resultBytes(Api.RESULT_BLOB, context, value.asBytes());
        } else if (value.isBoolean() || value.isBigInt()) {
            Api.RESULT_INT64.quick(context, toInteger(value, bigInts), 0);
        } else {
            throw dialect.error("badResult", functionName, value);
        }
    }

    private static void resultBytes(Api setter, long context, ByteBuffer bytes) {
        try (Scratch scratch = new Scratch()) {
            int length = bytes.remaining();
            Scratch.Block block = scratch.allocate(length + 1);
            block.bytes().put(bytes);
            setter.resultBytes(context, block.address(), length);
        }
    }

    private boolean isStoredAsInteger(double number) {
        // Comparing the bits keeps -0 a float.
        return dialect.storesWholeNumbersAsIntegers()
                && Double.compare(number, (double) (long) number) == 0
                && Math.abs(number) <= (double) LARGEST_EXACT;
    }

    private long toInteger(JsValue value, boolean bigInts) {
        if (value.isBigInt()
                && (bigInts || dialect.refusesLossyIntegers())
                && value.asBigInteger().bitLength() >= Long.SIZE) {
            throw dialect.error("hugeBigInt", value);
        }
        return value.asLong();
    }
}
