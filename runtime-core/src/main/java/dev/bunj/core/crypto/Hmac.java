package dev.bunj.core.crypto;

import dev.bunj.core.errors.ScriptError;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** RFC 2104 over any hash. The JDK's Mac covers fewer hashes, refuses an empty key and is slower to set up. */
public final class Hmac implements Digester {
    private static final int INNER_PAD = 0x36;
    private static final int OUTER_PAD = 0x5C;

    private final byte[] keyBlock;
    private final Digester digester;
    private boolean started;

    private Hmac(byte[] keyBlock, Digester digester, boolean started) {
        this.keyBlock = keyBlock;
        this.digester = digester;
        this.started = started;
    }

    public static Hmac of(HashAlgorithm hash, byte[] key) {
        if (hash.isExtendable()) {
            throw ScriptError.type(
                    "ERR_CRYPTO_INVALID_DIGEST",
                    "Invalid digest: " + hash.names().getFirst());
        }
        byte[] fitting = key.length > hash.blockSize ? hash.digest(key) : key;
        return new Hmac(Arrays.copyOf(fitting, hash.blockSize), hash.start(), false);
    }

    public byte[] sign(byte[]... parts) {
        for (byte[] part : parts) {
            update(ByteBuffer.wrap(part));
        }
        return finish(0);
    }

    @Override
    public void update(ByteBuffer data) {
        start();
        digester.update(data);
    }

    @Override
    public byte[] finish(int length) {
        start();
        started = false;
        byte[] inner = digester.finish(length);
        absorbKey(OUTER_PAD);
        digester.update(ByteBuffer.wrap(inner));
        return digester.finish(length);
    }

    @Override
    public Digester copy() {
        return new Hmac(keyBlock, digester.copy(), started);
    }

    private void start() {
        if (!started) {
            started = true;
            absorbKey(INNER_PAD);
        }
    }

    private void absorbKey(int pad) {
        byte[] padded = new byte[keyBlock.length];
        for (int i = 0; i < padded.length; i++) {
            padded[i] = (byte) (keyBlock[i] ^ pad);
        }
        digester.update(ByteBuffer.wrap(padded));
    }
}
