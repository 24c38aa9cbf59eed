package dev.bunj.node.buffer;

import java.nio.ByteBuffer;

/** Comparing, searching and filling. */
final class ByteRanges {
    private ByteRanges() {}

    /** -1, 0 or 1, with bytes taken as unsigned. */
    static int compare(ByteBuffer left, ByteBuffer right) {
        int at = left.mismatch(right);
        if (at < 0) {
            return 0;
        } else if (at == left.remaining() || at == right.remaining()) {
            return Integer.compare(left.remaining(), right.remaining());
        }
        return Integer.signum(Byte.compareUnsigned(left.get(left.position() + at), right.get(right.position() + at)));
    }

    /** The first match of a needle that is not empty, trying {@code from} and then every {@code step} bytes; or -1. */
    static int search(ByteBuffer haystack, byte[] needle, int from, int step) {
        int lastStart = haystack.limit() - needle.length;
        int end = needle.length - 1;
        ByteBuffer wanted = ByteBuffer.wrap(needle);
        for (int at = from; at >= 0 && at <= lastStart; at += step) {
            if (haystack.get(at) == needle[0]
                    && haystack.get(at + end) == needle[end]
                    && (end < 2 || haystack.slice(at, needle.length).mismatch(wanted) < 0)) {
                return at;
            }
        }
        return -1;
    }

    /** Repeats a pattern that is not empty, doubling what is written each time. */
    static void fill(ByteBuffer target, byte[] pattern) {
        int start = target.position();
        target.put(pattern, 0, Math.min(pattern.length, target.remaining()));
        while (target.hasRemaining()) {
            target.put(target.slice(start, Math.min(target.position() - start, target.remaining())));
        }
    }

    static void reverseGroups(ByteBuffer bytes, int size) {
        for (int at = 0; at + size <= bytes.limit(); at += size) {
            switch (size) {
                case Short.BYTES -> bytes.putShort(at, Short.reverseBytes(bytes.getShort(at)));
                case Integer.BYTES -> bytes.putInt(at, Integer.reverseBytes(bytes.getInt(at)));
                default -> bytes.putLong(at, Long.reverseBytes(bytes.getLong(at)));
            }
        }
    }

    static boolean isAscii(ByteBuffer bytes) {
        int allBits = 0;
        for (int i = 0; i < bytes.limit(); i++) {
            allBits |= bytes.get(i);
        }
        return allBits >= 0;
    }
}
