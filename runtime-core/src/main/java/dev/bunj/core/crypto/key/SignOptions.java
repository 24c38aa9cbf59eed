package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.Bytes;
import java.math.BigInteger;
import java.util.Arrays;

/** The padding and the salt length are null unless chosen. A fixed-width signature is IEEE P1363's r and s. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and its bytes never change.
public record SignOptions(Integer padding, Integer saltLength, boolean isFixedWidth, byte[] context) {
    public static final SignOptions DEFAULTS = new SignOptions(null, null, false, new byte[0]);

    byte[] encodePair(BigInteger[] pair, BigInteger order) {
        int width = Math.ceilDiv(order.bitLength(), Byte.SIZE);
        return isFixedWidth
                ? Bytes.concat(Bytes.of(pair[0], width), Bytes.of(pair[1], width))
                : Der.numbersOf(pair).encoded();
    }

    /** Null unless the signature is in the one canonical form. */
    BigInteger[] decodePair(byte[] signature, BigInteger order) {
        int half = signature.length / 2;
        try {
            BigInteger[] pair = isFixedWidth
                    ? new BigInteger[] {new BigInteger(1, signature, 0, half), new BigInteger(1, signature, half, half)}
                    : Der.parse(signature).numbers().toArray(BigInteger[]::new);
            return pair.length == 2 && Arrays.equals(encodePair(pair, order), signature) ? pair : null;
        } catch (IllegalArgumentException | IndexOutOfBoundsException _) {
            return null;
        }
    }
}
