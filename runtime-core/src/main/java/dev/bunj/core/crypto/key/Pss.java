package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.crypto.OpenSslError;
import dev.bunj.core.crypto.RandomBytes;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;

/** RFC 8017's EMSA-PSS. The libraries' cannot start from a digest and also discover the salt's length. */
final class Pss {
    private static final int SALT_AS_DIGEST = -1;
    private static final int ANY_SALT = -2;
    private static final byte TRAILER = (byte) 0xBC;

    private final HashAlgorithm hash;
    private final HashAlgorithm maskHash;
    private final int saltLength;
    private final int bits;
    private final int blockLength;

    Pss(RsaKey key, HashAlgorithm hash, Integer wantedSalt) {
        PssLimits limits = key.limits();
        int salt = wantedSalt != null ? wantedSalt : limits == null ? ANY_SALT : limits.saltLength();
        this.hash = hash;
        maskHash = limits == null ? hash : limits.maskHash();
        saltLength = salt == SALT_AS_DIGEST ? hash.size : salt;
        bits = key.modulus().bitLength() - 1;
        blockLength = Math.ceilDiv(bits, Byte.SIZE) - hash.size - 1;
        if (limits != null && limits.hash() != hash) {
            throw OpenSslError.DIGEST_NOT_ALLOWED.error();
        }
        if (limits != null && saltLength >= 0 && saltLength < limits.saltLength()) {
            throw OpenSslError.PSS_SALTLEN_TOO_SMALL.error();
        }
    }

    byte[] encode(byte[] digest) {
        if (blockLength < 1 || saltLength >= blockLength) {
            throw OpenSslError.DATA_TOO_LARGE_FOR_KEY_SIZE.error();
        }
        byte[] salt = RandomBytes.of(saltLength < 0 ? blockLength - 1 : saltLength);
        byte[] seed = hash.digest(new byte[Long.BYTES], digest, salt);
        byte[] block = Bytes.concat(new byte[blockLength - salt.length - 1], new byte[] {1}, salt);
        return Bytes.concat(masked(block, seed), seed, new byte[] {TRAILER});
    }

    boolean matches(byte[] encoded, byte[] digest) {
        int end = encoded.length - 1;
        if (blockLength < 1 || encoded[end] != TRAILER || Bytes.number(encoded).bitLength() > bits) {
            return false;
        }
        int seedStart = end - hash.size;
        byte[] seed = Arrays.copyOfRange(encoded, seedStart, end);
        byte[] block = masked(Arrays.copyOfRange(encoded, seedStart - blockLength, seedStart), seed);
        int marker = 0;
        while (marker < blockLength - 1 && block[marker] == 0) {
            marker++;
        }
        byte[] salt = Arrays.copyOfRange(block, marker + 1, blockLength);
        return block[marker] == 1
                && (saltLength < 0 || salt.length == saltLength)
                && MessageDigest.isEqual(seed, hash.digest(new byte[Long.BYTES], digest, salt));
    }

    private byte[] masked(byte[] block, byte[] seed) {
        for (int start = 0; start < block.length; start += maskHash.size) {
            byte[] mask = maskHash.digest(
                    seed,
                    ByteBuffer.allocate(Integer.BYTES)
                            .putInt(start / maskHash.size)
                            .array());
            for (int i = 0; i < mask.length && start + i < block.length; i++) {
                block[start + i] ^= mask[i];
            }
        }
        block[0] &= (byte) (0xFF >> Math.floorMod(-bits, Byte.SIZE));
        return block;
    }
}
