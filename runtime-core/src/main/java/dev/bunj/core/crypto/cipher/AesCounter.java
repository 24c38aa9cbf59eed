package dev.bunj.core.crypto.cipher;

import dev.bunj.core.crypto.Bytes;
import java.math.BigInteger;
import java.nio.ByteBuffer;

/** AES-CTR in which only the block's low bits count, and wrap around. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and its bytes never change.
record AesCounter(byte[] key, BigInteger first, int counterBits) {
    private static final int BLOCK = 16;

    /** Encrypts or decrypts the part of a message that starts at a position. */
    byte[] apply(long position, ByteBuffer data) {
        BigInteger period = BigInteger.ONE.shiftLeft(counterBits);
        BigInteger fixed = first.shiftRight(counterBits).shiftLeft(counterBits);
        BigInteger count = first.add(BigInteger.valueOf(position / BLOCK)).mod(period);
        int skipped = (int) (position % BLOCK);
        int length = data.remaining();
        long blocksLeft = period.subtract(count)
                .min(BigInteger.valueOf(Integer.MAX_VALUE))
                .longValue();
        int beforeWrap = (int) Math.min(length, blocksLeft * BLOCK - skipped);

        Transformation cipher = JdkCiphers.aes("ctr", true, key, Bytes.of(fixed.add(count), BLOCK));
        cipher.apply(ByteBuffer.allocate(skipped));
        byte[] head = cipher.apply(data.slice(data.position(), beforeWrap));
        if (beforeWrap == length) {
            return head;
        }
        ByteBuffer rest = data.slice(data.position() + beforeWrap, length - beforeWrap);
        return Bytes.concat(head, apply(position + beforeWrap, rest));
    }
}
