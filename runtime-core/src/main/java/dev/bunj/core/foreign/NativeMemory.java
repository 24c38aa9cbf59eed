package dev.bunj.core.foreign;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.bunj.core.io.Utf8;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;

/** Reads and writes the process's memory by address. A wrong address ends the process, as it does in C. */
public final class NativeMemory {
    private static final MemorySegment ALL = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    private NativeMemory() {}

    /** The low bytes of the result are those at the address. */
    static long read(long address, int size) {
        return switch (size) {
            case Byte.BYTES -> ALL.get(JAVA_BYTE, address);
            case Short.BYTES -> ALL.get(JAVA_SHORT_UNALIGNED, address);
            case Integer.BYTES -> ALL.get(JAVA_INT_UNALIGNED, address);
            default -> readLong(address);
        };
    }

    public static long readLong(long address) {
        return ALL.get(JAVA_LONG_UNALIGNED, address);
    }

    public static void writeLong(long address, long value) {
        ALL.set(JAVA_LONG_UNALIGNED, address, value);
    }

    public static byte[] copy(long address, int length) {
        byte[] bytes = new byte[length];
        MemorySegment.copy(ALL, JAVA_BYTE, address, bytes, 0, length);
        return bytes;
    }

    public static ByteBuffer view(long address, int length) {
        return ALL.asSlice(address, length).asByteBuffer();
    }

    static int lengthOfText(long address) {
        int length = 0;
        while (ALL.get(JAVA_BYTE, address + length) != 0) {
            length++;
        }
        return length;
    }

    /** NUL-terminated UTF-8, or null for a null pointer. */
    public static String text(long address) {
        return address == 0 ? null : text(address, lengthOfText(address));
    }

    public static String text(long address, int length) {
        return Utf8.decode(copy(address, length), 0, length);
    }
}
