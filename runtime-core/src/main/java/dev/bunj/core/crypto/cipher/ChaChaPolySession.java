package dev.bunj.core.crypto.cipher;

import dev.bunj.core.crypto.Bytes;
import java.nio.ByteBuffer;
import org.bouncycastle.crypto.macs.Poly1305;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.util.Pack;

/** RFC 8439's construction, from its parts: the ready-made ones hold output back. */
final class ChaChaPolySession extends AeadSession {
    private static final int CHACHA_BLOCK = 64;
    private static final int MAC_KEY = 32;
    private static final int MAC_BLOCK = 16;

    private final Transformation cipher;
    private final Poly1305 mac = new Poly1305();
    private long associatedLength;
    private long dataLength;
    private boolean dataHasBegun;

    ChaChaPolySession(CipherKind kind, boolean encrypting, byte[] key, byte[] nonce, int tagLength) {
        super(kind, encrypting, tagLength);
        cipher = JdkCiphers.chaCha(key, nonce, 0);
        mac.init(new KeyParameter(cipher.apply(ByteBuffer.allocate(CHACHA_BLOCK)), 0, MAC_KEY));
    }

    @Override
    boolean addAssociatedData(ByteBuffer data) {
        if (!dataHasBegun) {
            associatedLength += data.remaining();
            absorb(Bytes.of(data));
        }
        return !dataHasBegun;
    }

    @Override
    public byte[] update(ByteBuffer data) {
        beginData();
        byte[] output = cipher.apply(data.duplicate());
        absorb(encrypting ? output : Bytes.of(data));
        dataLength += output.length;
        return output;
    }

    @Override
    public byte[] finish() {
        beginData();
        pad(dataLength);
        absorb(Pack.longToLittleEndian(new long[] {associatedLength, dataLength}));
        byte[] fullTag = new byte[FULL_TAG];
        mac.doFinal(fullTag, 0);
        settle(fullTag);
        return new byte[0];
    }

    private void beginData() {
        if (!dataHasBegun) {
            dataHasBegun = true;
            pad(associatedLength);
        }
    }

    private void pad(long length) {
        absorb(new byte[Math.floorMod(-length, MAC_BLOCK)]);
    }

    private void absorb(byte[] bytes) {
        mac.update(bytes, 0, bytes.length);
    }
}
