package dev.bunj.core.crypto;

import dev.bunj.core.engine.JsValue;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;

/** Between byte arrays, buffers and unsigned big-endian numbers. */
public final class Bytes {
    private Bytes() {}

    public static byte[] of(ByteBuffer view) {
        byte[] copy = new byte[view.remaining()];
        view.get(copy);
        return copy;
    }

    /** A copy of a binary argument, or null for a missing one. */
    public static byte[] of(JsValue value) {
        return value.isNullish() ? null : value.copyBytes();
    }

    public static byte[] of(BigInteger number) {
        return of(number, (number.bitLength() + 7) / 8);
    }

    public static byte[] of(BigInteger number, int length) {
        byte[] signed = number.toByteArray();
        byte[] bytes = new byte[length];
        int count = Math.min(length, signed.length);
        System.arraycopy(signed, signed.length - count, bytes, length - count, count);
        return bytes;
    }

    public static BigInteger number(byte[] bytes) {
        return new BigInteger(1, bytes);
    }

    public static byte[] concat(byte[]... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (byte[] part : parts) {
            joined.writeBytes(part);
        }
        return joined.toByteArray();
    }
}
