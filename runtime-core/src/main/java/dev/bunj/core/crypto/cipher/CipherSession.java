package dev.bunj.core.crypto.cipher;

import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.errors.ScriptError;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** An encryption or a decryption in progress. */
public interface CipherSession {
    /** Gives all the output that the mode allows, as OpenSSL does: programs rely on it. */
    byte[] update(ByteBuffer data);

    byte[] finish();

    default void setPadding(boolean padded) {}

    /** A tag length of -1 is the mode's default. */
    static CipherSession start(CipherKind kind, boolean encrypting, byte[] key, byte[] iv, int tagLength) {
        if (!kind.acceptsIv(iv.length)) {
            throw ScriptError.type("ERR_CRYPTO_INVALID_IV", "Invalid initialization vector");
        }
        if (key.length != kind.keyLength()) {
            throw ScriptError.range("ERR_CRYPTO_INVALID_KEYLEN", "Invalid key length");
        }
        boolean isAes = kind.family().equals("aes");
        return switch (kind.mode()) {
            case "ecb", "cbc" ->
                new BlockSession(
                        isAes
                                ? JdkCiphers.aes(kind.mode(), encrypting, key, iv)
                                : BouncyCiphers.blocks(kind, encrypting, key, iv),
                        kind.blockLength(),
                        encrypting);
            case "gcm" ->
                isAes
                        ? new AesGcmSession(kind, encrypting, key, iv, tagLength)
                        : new BouncyAeadSession(kind, encrypting, key, iv, tagLength);
            case "ccm", "ocb" -> new BouncyAeadSession(kind, encrypting, key, iv, tagLength);
            case "poly1305" -> new ChaChaPolySession(kind, encrypting, key, iv, tagLength);
            case "wrap", "wrap-pad" -> new DirectSession(BouncyCiphers.wrapping(kind, encrypting, key, iv));
            case "stream" ->
                new DirectSession(JdkCiphers.chaCha(
                        key,
                        Arrays.copyOfRange(iv, Integer.BYTES, iv.length),
                        ByteBuffer.wrap(iv).order(ByteOrder.LITTLE_ENDIAN).getInt()));
            default ->
                new DirectSession(
                        isAes && kind.mode().equals("ctr")
                                ? JdkCiphers.aes("ctr", true, key, iv)
                                : BouncyCiphers.stream(kind, encrypting, key, iv));
        };
    }

    /** A whole message. An authenticated mode's tag follows the ciphertext. */
    default byte[] whole(byte[] data) {
        return Bytes.concat(update(ByteBuffer.wrap(data)), finish());
    }
}
