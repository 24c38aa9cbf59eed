package dev.bunj.core.crypto.cipher;

import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.errors.ScriptError;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * The JDK's GCM holds back a partial block, and everything when decrypting. So it only ever encrypts here, which gives
 * the tag either way, and counter mode supplies the bytes that it does not.
 */
final class AesGcmSession extends AeadSession {
    private static final int BLOCK = 16;
    private static final int USUAL_IV = 12;
    private static final int FIRST_DATA_BLOCK = 2;

    private final byte[] key;
    private final byte[] iv;
    private final Cipher sealer;
    private AesCounter counter;
    private long position;

    AesGcmSession(CipherKind kind, boolean encrypting, byte[] key, byte[] iv, int tagLength) {
        super(kind, encrypting, tagLength);
        this.key = key;
        this.iv = iv;
        sealer = newSealer();
    }

    @Override
    boolean addAssociatedData(ByteBuffer data) {
        if (position == 0) {
            sealer.updateAAD(data);
        }
        return position == 0;
    }

    @Override
    public byte[] update(ByteBuffer data) {
        int length = data.remaining();
        long start = position;
        position += length;
        if (position > Integer.MAX_VALUE - 2 * BLOCK) {
            throw ScriptError.notImplemented("AES-GCM on a message of 2 GiB or more");
        }
        if (length == 0) {
            return new byte[0];
        }
        if (encrypting && start % BLOCK == 0) {
            byte[] output = new byte[length];
            int done = JdkCiphers.update(sealer, data.duplicate(), output);
            if (done < length) {
                byte[] tail = counter().apply(start + done, data.slice(data.position() + done, length - done));
                System.arraycopy(tail, 0, output, done, tail.length);
            }
            return output;
        }
        byte[] output = counter().apply(start, data);
        JdkCiphers.update(sealer, encrypting ? data : ByteBuffer.wrap(output), new byte[length + BLOCK]);
        return output;
    }

    @Override
    public byte[] finish() {
        try {
            byte[] rest = sealer.doFinal();
            settle(Arrays.copyOfRange(rest, rest.length - FULL_TAG, rest.length));
            return new byte[0];
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private Cipher newSealer() {
        return JdkCiphers.start(
                "AES/GCM/NoPadding",
                true,
                new SecretKeySpec(key, "AES"),
                new GCMParameterSpec(FULL_TAG * Byte.SIZE, iv));
    }

    private AesCounter counter() {
        if (counter == null) {
            counter = new AesCounter(key, Bytes.number(firstCounterBlock()), Integer.SIZE);
        }
        return counter;
    }

    private byte[] firstCounterBlock() {
        if (iv.length == USUAL_IV) {
            return ByteBuffer.allocate(BLOCK).put(iv).putInt(FIRST_DATA_BLOCK).array();
        }
        // Any other IV is hashed. Encrypted zeros are the key stream, which decrypts to the counter.
        byte[] keyStream = newSealer().update(new byte[BLOCK]);
        return JdkCiphers.aes("ecb", false, key, new byte[0]).apply(ByteBuffer.wrap(keyStream));
    }
}
