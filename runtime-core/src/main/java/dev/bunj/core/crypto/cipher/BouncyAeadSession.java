package dev.bunj.core.crypto.cipher;

import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.errors.ScriptError;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.modes.AEADBlockCipher;
import org.bouncycastle.crypto.modes.CCMBlockCipher;
import org.bouncycastle.crypto.modes.GCMBlockCipher;
import org.bouncycastle.crypto.modes.OCBBlockCipher;
import org.bouncycastle.crypto.params.AEADParameters;
import org.bouncycastle.crypto.params.KeyParameter;

/** CCM, OCB, and GCM with ciphers other than AES. */
final class BouncyAeadSession extends AeadSession {
    private static final int NONCE_AND_LENGTH_BYTES = 15;

    private final AEADBlockCipher cipher;
    /** CCM takes its message in one piece, and gives all of its output at once. */
    private final boolean isOneShot;

    private final long longestMessage;
    private boolean isComplete;
    private boolean isForged;

    BouncyAeadSession(CipherKind kind, boolean encrypting, byte[] key, byte[] iv, int wantedTagLength) {
        super(kind, encrypting, wantedTagLength);
        isOneShot = kind.mode().equals("ccm");
        int lengthBytes = Math.min(NONCE_AND_LENGTH_BYTES - iv.length, Integer.BYTES);
        longestMessage = isOneShot ? (1L << (Byte.SIZE * lengthBytes)) - 1 : Long.MAX_VALUE;
        cipher = switch (kind.mode()) {
            case "ccm" -> CCMBlockCipher.newInstance(BouncyCiphers.engine(kind));
            case "ocb" -> new OCBBlockCipher(BouncyCiphers.engine(kind), BouncyCiphers.engine(kind));
            default -> GCMBlockCipher.newInstance(BouncyCiphers.engine(kind));
        };
        cipher.init(encrypting, new AEADParameters(new KeyParameter(key), tagLength * Byte.SIZE, iv));
    }

    @Override
    boolean addAssociatedData(ByteBuffer data) {
        if (!isComplete) {
            byte[] bytes = Bytes.of(data);
            cipher.processAADBytes(bytes, 0, bytes.length);
        }
        return !isComplete;
    }

    @Override
    public byte[] update(ByteBuffer data) {
        if (data.remaining() > longestMessage) {
            throw ScriptError.range("ERR_CRYPTO_INVALID_MESSAGELEN", "Invalid message length");
        }
        if (isComplete) {
            throw ScriptError.plain(null, "Trying to add data in unsupported state");
        }
        byte[] output = process(Bytes.of(data));
        return isOneShot && (encrypting || tag != null) ? complete() : output;
    }

    @Override
    public byte[] finish() {
        byte[] output = isComplete ? new byte[0] : complete();
        if (isForged) {
            throw notAuthentic();
        }
        return output;
    }

    private byte[] process(byte[] input) {
        byte[] output = new byte[cipher.getUpdateOutputSize(input.length)];
        return Arrays.copyOf(output, cipher.processBytes(input, 0, input.length, output, 0));
    }

    private byte[] complete() {
        isComplete = true;
        if (!encrypting && tag == null) {
            throw notAuthentic();
        }
        byte[] head = encrypting ? new byte[0] : process(tag);
        byte[] rest = new byte[cipher.getOutputSize(0)];
        try {
            int count = cipher.doFinal(rest, 0);
            if (encrypting) {
                count -= tagLength;
                tag = Arrays.copyOfRange(rest, count, count + tagLength);
            }
            return Bytes.concat(head, Arrays.copyOf(rest, count));
        } catch (InvalidCipherTextException _) {
            isForged = true;
            return new byte[0];
        }
    }
}
