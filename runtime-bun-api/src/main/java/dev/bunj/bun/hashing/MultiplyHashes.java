package dev.bunj.bun.hashing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** wyhash (final version 4) and its successor rapidhash (version 1), which both fold 128-bit products. */
final class MultiplyHashes {
    private static final long[] WY = {0xa0761d6478bd642fL, 0xe7037ed1a0b428dbL, 0x8ebc6af09c88c6e3L, 0x589965cc75374cc3L
    };
    private static final long[] RAPID = {0x2d358dccaa6c78a5L, 0x8bb84b93962eacc9L, 0x4b33a62ed433d4a3L};
    private static final int STRIPE = 48;

    private MultiplyHashes() {}

    static long wyhash(byte[] data, long seed) {
        ByteBuffer in = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        int length = data.length;
        long state = seed ^ mix(seed ^ WY[0], WY[1]);
        if (length < 4) {
            long packed = length == 0 ? 0 : octet(in, 0) << 16 | octet(in, length / 2) << 8 | octet(in, length - 1);
            return finish(packed, 0, state, length, WY);
        }
        if (length <= 16) {
            int inset = length / 8 * 4;
            return finish(pair(in, 0, inset), pair(in, length - 4, length - 4 - inset), state, length, WY);
        }
        int at = (length - 1) / STRIPE * STRIPE;
        state = stripes(in, at, state, WY, 1);
        for (; length - at > 16; at += 16) {
            state = mix(in.getLong(at) ^ WY[1], in.getLong(at + 8) ^ state);
        }
        return finish(in.getLong(length - 16), in.getLong(length - 8), state, length, WY);
    }

    static long rapidhash(byte[] data, long seed) {
        ByteBuffer in = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        int length = data.length;
        long state = seed ^ mix(seed ^ RAPID[0], RAPID[1]) ^ length;
        if (length < 4) {
            long packed = length == 0 ? 0 : octet(in, 0) << 56 | octet(in, length / 2) << 32 | octet(in, length - 1);
            return finish(packed, 0, state, length, RAPID);
        }
        if (length <= 16) {
            int inset = length < 8 ? 0 : 4;
            return finish(pair(in, 0, length - 4), pair(in, inset, length - 4 - inset), state, length, RAPID);
        }
        int at = length > STRIPE ? length / STRIPE * STRIPE : 0;
        state = stripes(in, at, state, RAPID, 0);
        if (length - at > 16) {
            state = mix(in.getLong(at) ^ RAPID[2], in.getLong(at + 8) ^ state ^ RAPID[1]);
        }
        if (length - at > 32) {
            state = mix(in.getLong(at + 16) ^ RAPID[2], in.getLong(at + 24) ^ state);
        }
        return finish(in.getLong(length - 16), in.getLong(length - 8), state, length, RAPID);
    }

    /** Three lanes take 16 bytes each of every stripe. */
    private static long stripes(ByteBuffer in, int end, long state, long[] secrets, int firstSecret) {
        long[] lanes = {state, state, state};
        for (int at = 0; at < end; at += 16) {
            int lane = at % STRIPE / 16;
            lanes[lane] = mix(in.getLong(at) ^ secrets[firstSecret + lane], in.getLong(at + 8) ^ lanes[lane]);
        }
        return lanes[0] ^ lanes[1] ^ lanes[2];
    }

    private static long finish(long first, long second, long state, int length, long[] secrets) {
        long left = first ^ secrets[1];
        long right = second ^ state;
        return mix((left * right) ^ secrets[0] ^ length, Math.unsignedMultiplyHigh(left, right) ^ secrets[1]);
    }

    private static long mix(long left, long right) {
        return (left * right) ^ Math.unsignedMultiplyHigh(left, right);
    }

    private static long pair(ByteBuffer in, int high, int low) {
        return (long) in.getInt(high) << 32 | Integer.toUnsignedLong(in.getInt(low));
    }

    private static long octet(ByteBuffer in, int index) {
        return in.get(index) & 0xFFL;
    }
}
