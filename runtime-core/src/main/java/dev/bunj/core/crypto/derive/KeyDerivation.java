package dev.bunj.core.crypto.derive;

import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.crypto.Hmac;
import dev.bunj.core.errors.ScriptError;
import java.nio.ByteBuffer;
import org.bouncycastle.crypto.generators.SCrypt;

/** Keys from passwords and from other keys. */
public final class KeyDerivation {
    private static final int MOST_HKDF_BLOCKS = 255;

    private KeyDerivation() {}

    /** RFC 8018. The JDK's takes a password only as text. */
    public static byte[] pbkdf2(HashAlgorithm hash, byte[] password, byte[] salt, int iterations, int length) {
        Hmac hmac = Hmac.of(hash, password);
        ByteBuffer key = ByteBuffer.allocate(length);
        for (int index = 1; key.hasRemaining(); index++) {
            byte[] round = hmac.sign(
                    salt, ByteBuffer.allocate(Integer.BYTES).putInt(index).array());
            byte[] block = round.clone();
            for (int done = 1; done < iterations; done++) {
                round = hmac.sign(round);
                for (int i = 0; i < block.length; i++) {
                    block[i] ^= round[i];
                }
            }
            key.put(block, 0, Math.min(block.length, key.remaining()));
        }
        return key.array();
    }

    /** RFC 5869. */
    static byte[] hkdf(HashAlgorithm hash, byte[] secret, byte[] salt, byte[] info, int length) {
        Hmac hmac = Hmac.of(hash, Hmac.of(hash, salt).sign(secret));
        ByteBuffer key = ByteBuffer.allocate(length);
        byte[] block = {};
        for (int index = 1; key.hasRemaining(); index++) {
            block = hmac.sign(block, info, new byte[] {(byte) index});
            key.put(block, 0, Math.min(block.length, key.remaining()));
        }
        return key.array();
    }

    static void checkHkdfLength(HashAlgorithm hash, int length) {
        if (length > MOST_HKDF_BLOCKS * hash.size) {
            throw ScriptError.range("ERR_CRYPTO_INVALID_KEYLEN", "Invalid key length");
        }
    }

    public static byte[] scrypt(byte[] password, byte[] salt, int cost, int blockSize, int lanes, int length) {
        try {
            return length == 0 ? new byte[0] : SCrypt.generate(password, salt, cost, blockSize, lanes, length);
        } catch (IllegalArgumentException e) {
            throw ScriptError.range("ERR_CRYPTO_INVALID_SCRYPT_PARAMS", "Invalid scrypt params: " + e.getMessage());
        }
    }
}
