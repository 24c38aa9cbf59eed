package dev.bunj.core.crypto.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.crypto.Hmac;
import dev.bunj.core.crypto.OpenSslError;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.spec.MGF1ParameterSpec;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;

/** RSA on data. The hashes and the label are OAEP's. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and its bytes never change.
record RsaEncryption(RsaKey key, int padding, HashAlgorithm hash, HashAlgorithm maskHash, byte[] label) {
    private static final int SHORTEST_FILLER = 8;
    private static final int LENGTH_CANDIDATES = 128;

    byte[] publicEncrypt(byte[] data) {
        if (padding == RsaKey.NO_PADDING) {
            return key.applyPublic(wholeBlock(data));
        }
        try {
            return jdkCipher(Cipher.ENCRYPT_MODE).doFinal(data);
        } catch (GeneralSecurityException _) {
            throw OpenSslError.DATA_TOO_LARGE_FOR_KEY_SIZE.error();
        }
    }

    byte[] privateDecrypt(byte[] data) {
        if (padding == RsaKey.NO_PADDING) {
            return key.applyPrivate(data);
        }
        if (padding == RsaKey.PKCS1_PADDING) {
            return decryptWithImplicitRejection(data);
        }
        try {
            return jdkCipher(Cipher.DECRYPT_MODE).doFinal(data);
        } catch (GeneralSecurityException _) {
            throw OpenSslError.OAEP_DECODING_ERROR.error();
        }
    }

    byte[] privateEncrypt(byte[] data) {
        byte[] block = isPaddedForSigning() ? key.padForSigning(data) : wholeBlock(data);
        if (block == null) {
            throw OpenSslError.DATA_TOO_LARGE_FOR_KEY_SIZE.error();
        }
        return key.applyPrivate(block);
    }

    byte[] publicDecrypt(byte[] data) {
        byte[] block = key.applyPublic(data);
        if (!isPaddedForSigning()) {
            return block;
        }
        byte[] message = Arrays.copyOfRange(block, separatorIn(block) + 1, block.length);
        if (!Arrays.equals(block, key.padForSigning(message))) {
            throw OpenSslError.INVALID_PADDING.error();
        }
        return message;
    }

    private boolean isPaddedForSigning() {
        if (padding != RsaKey.NO_PADDING && padding != RsaKey.PKCS1_PADDING) {
            throw OpenSslError.ILLEGAL_OR_UNSUPPORTED_PADDING_MODE.error();
        }
        return padding == RsaKey.PKCS1_PADDING;
    }

    private byte[] wholeBlock(byte[] data) {
        if (data.length != key.size()) {
            throw (data.length > key.size()
                            ? OpenSslError.DATA_TOO_LARGE_FOR_KEY_SIZE
                            : OpenSslError.DATA_TOO_SMALL_FOR_KEY_SIZE)
                    .error();
        }
        return data;
    }

    private Cipher jdkCipher(int mode) throws GeneralSecurityException {
        boolean isOaep = padding == RsaKey.OAEP_PADDING;
        if (!isOaep && padding != RsaKey.PKCS1_PADDING) {
            throw OpenSslError.ILLEGAL_OR_UNSUPPORTED_PADDING_MODE.error();
        }
        if (hash.jdkName == null || maskHash.jdkName == null) {
            throw OpenSslError.DIGEST_NOT_ALLOWED.error();
        }
        Cipher cipher = Cipher.getInstance(isOaep ? "RSA/ECB/OAEPPadding" : "RSA/ECB/PKCS1Padding");
        OAEPParameterSpec oaep = new OAEPParameterSpec(
                hash.jdkName, "MGF1", new MGF1ParameterSpec(maskHash.jdkName), new PSource.PSpecified(label));
        cipher.init(mode, key.jdkKey(mode == Cipher.DECRYPT_MODE), isOaep ? oaep : null);
        return cipher;
    }

    /**
     * An error would tell a sender whether the padding was right, which is enough to decrypt without the key. So wrong
     * padding gives a made-up message, derived as the IRTF's RSA guidance says.
     */
    private byte[] decryptWithImplicitRejection(byte[] data) {
        int size = key.size();
        byte[] block = key.applyPrivate(data);
        byte[] keyHash = HashAlgorithm.SHA256.digest(Bytes.of(key.secrets().getFirst(), size));
        Hmac source = Hmac.of(
                HashAlgorithm.SHA256, Hmac.of(HashAlgorithm.SHA256, keyHash).sign(Bytes.of(Bytes.number(data), size)));
        byte[] madeUp = expand(source, "message", size);
        ByteBuffer candidates = ByteBuffer.wrap(expand(source, "length", LENGTH_CANDIDATES * Short.BYTES));
        int bound = size - 2 - SHORTEST_FILLER;
        int madeUpLength = 0;
        while (candidates.hasRemaining()) {
            int candidate = candidates.getShort() & (Integer.highestOneBit(bound) * 2 - 1);
            madeUpLength = select((candidate - bound) >> 31, candidate, madeUpLength);
        }
        int separator = separatorIn(block);
        int isWrong = (-((block[0] & 0xFF) | ((block[1] & 0xFF) ^ 2)) | (separator - 2 - SHORTEST_FILLER)) >> 31;
        for (int i = 0; i < size; i++) {
            block[i] = (byte) select(isWrong, madeUp[i], block[i]);
        }
        return Arrays.copyOfRange(block, select(isWrong, size - madeUpLength, separator + 1), size);
    }

    /** The index of the first zero after the header, or 0. It reads every byte without branching. */
    private static int separatorIn(byte[] block) {
        int found = 0;
        for (int i = block.length - 1; i >= 2; i--) {
            found = select(((block[i] & 0xFF) - 1) >> 31, i, found);
        }
        return found;
    }

    private static int select(int mask, int ifSet, int ifClear) {
        return (mask & ifSet) | (~mask & ifClear);
    }

    private static byte[] expand(Hmac source, String purpose, int length) {
        ByteBuffer output = ByteBuffer.allocate(length);
        for (int index = 0; output.hasRemaining(); index++) {
            byte[] part = source.sign(twoBytes(index), purpose.getBytes(UTF_8), twoBytes(length * Byte.SIZE));
            output.put(part, 0, Math.min(part.length, output.remaining()));
        }
        return output.array();
    }

    private static byte[] twoBytes(int value) {
        return new byte[] {(byte) (value >> Byte.SIZE), (byte) value};
    }
}
