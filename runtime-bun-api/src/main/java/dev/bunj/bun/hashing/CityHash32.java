package dev.bunj.bun.hashing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The 32-bit function of CityHash 1.1, which the hashing libraries leave out. */
final class CityHash32 {
    private static final int C1 = 0xcc9e2d51;
    private static final int C2 = 0x1b873593;
    private static final int STEP = 0xe6546b64;

    private CityHash32() {}

    static int hash(byte[] data) {
        ByteBuffer in = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        int length = data.length;
        if (length <= 4) {
            int sum = 0;
            int check = 9;
            for (byte next : data) {
                sum = sum * C1 + next;
                check ^= sum;
            }
            return fold(check, length, sum);
        }
        if (length <= 12) {
            return fold(
                    5 * length,
                    length + in.getInt(0),
                    5 * length + in.getInt(length - 4),
                    9 + in.getInt((length >> 1) & 4));
        }
        if (length <= 24) {
            int half = length / 2;
            return fold(
                    length,
                    in.getInt(half - 4),
                    in.getInt(4),
                    in.getInt(length - 8),
                    in.getInt(half),
                    in.getInt(0),
                    in.getInt(length - 4));
        }
        return hashLong(in, length);
    }

    private static int hashLong(ByteBuffer in, int length) {
        int h = absorb(absorb(length, in.getInt(length - 4)), in.getInt(length - 16));
        int g = absorb(absorb(C1 * length, in.getInt(length - 8)), in.getInt(length - 12));
        int f = stir(C1 * length + scramble(in.getInt(length - 20)), 19);
        for (int at = 0; at + 20 < length; at += 20) {
            int first = scramble(in.getInt(at));
            int second = in.getInt(at + 4);
            int last = in.getInt(at + 16);
            int nextH = Integer.reverseBytes(stir(stir(h ^ first, 18) ^ (scramble(in.getInt(at + 12)) + second), 19)
                    + last * 5);
            int nextF = Integer.rotateRight(f + second, 19) * C1 + first;
            int nextG = Integer.reverseBytes(stir(g + scramble(in.getInt(at + 8)), 18) ^ last) * 5;
            f = nextG;
            g = nextH;
            h = nextF;
        }
        h = Integer.rotateRight(stir(h + settle(g), 19), 17) * C1;
        return Integer.rotateRight(stir(h + settle(f), 19), 17) * C1;
    }

    private static int fold(int start, int... words) {
        int hash = start;
        for (int word : words) {
            hash = absorb(hash, word);
        }
        hash = (hash ^ (hash >>> 16)) * 0x85ebca6b;
        hash = (hash ^ (hash >>> 13)) * 0xc2b2ae35;
        return hash ^ (hash >>> 16);
    }

    private static int absorb(int hash, int word) {
        return stir(hash ^ scramble(word), 19);
    }

    private static int scramble(int word) {
        return Integer.rotateRight(word * C1, 17) * C2;
    }

    private static int stir(int hash, int rotation) {
        return Integer.rotateRight(hash, rotation) * 5 + STEP;
    }

    private static int settle(int lane) {
        return Integer.rotateRight(Integer.rotateRight(lane, 11) * C1, 17) * C1;
    }
}
