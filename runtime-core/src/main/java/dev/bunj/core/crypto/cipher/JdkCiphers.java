package dev.bunj.core.crypto.cipher;

import dev.bunj.core.crypto.Bytes;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.spec.AlgorithmParameterSpec;
import javax.crypto.Cipher;
import javax.crypto.spec.ChaCha20ParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** The ciphers for which the JVM has machine instructions. */
final class JdkCiphers {
    /** The JVM uses the instructions only from callers that are hot, which a few large calls would never make them. */
    private static final int SLICE_BYTES = 32 * 1024;

    private JdkCiphers() {}

    static Transformation aes(String mode, boolean encrypting, byte[] key, byte[] iv) {
        return transformation(start(
                "AES/" + mode + "/NoPadding",
                encrypting,
                new SecretKeySpec(key, "AES"),
                iv.length == 0 ? null : new IvParameterSpec(iv)));
    }

    static Transformation chaCha(byte[] key, byte[] nonce, int counter) {
        return transformation(
                start("ChaCha20", true, new SecretKeySpec(key, "ChaCha20"), new ChaCha20ParameterSpec(nonce, counter)));
    }

    static Cipher start(String name, boolean encrypting, SecretKeySpec key, AlgorithmParameterSpec parameters) {
        try {
            Cipher cipher = Cipher.getInstance(name);
            cipher.init(encrypting ? Cipher.ENCRYPT_MODE : Cipher.DECRYPT_MODE, key, parameters);
            return cipher;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the number of bytes written. */
    static int update(Cipher cipher, ByteBuffer data, byte[] output) {
        try {
            if (!data.hasArray()) {
                return update(cipher, ByteBuffer.wrap(Bytes.of(data)), output);
            }
            int start = data.arrayOffset() + data.position();
            int written = 0;
            for (int done = 0; done < data.remaining(); done += Math.min(SLICE_BYTES, data.remaining() - done)) {
                int length = Math.min(SLICE_BYTES, data.remaining() - done);
                written += cipher.update(data.array(), start + done, length, output, written);
            }
            return written;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Transformation transformation(Cipher cipher) {
        return data -> {
            byte[] output = new byte[data.remaining()];
            update(cipher, data, output);
            return output;
        };
    }
}
