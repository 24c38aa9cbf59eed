package dev.bunj.core.crypto.cipher;

import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.crypto.OpenSslError;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** ECB and CBC, with PKCS#7 padding that can be turned off after the start. */
final class BlockSession implements CipherSession {
    private final Transformation cipher;
    private final int blockLength;
    private final boolean encrypting;
    private boolean padded = true;
    private byte[] held = {};

    BlockSession(Transformation cipher, int blockLength, boolean encrypting) {
        this.cipher = cipher;
        this.blockLength = blockLength;
        this.encrypting = encrypting;
    }

    @Override
    public void setPadding(boolean wanted) {
        padded = wanted;
    }

    @Override
    public byte[] update(ByteBuffer data) {
        ByteBuffer all = held.length == 0
                ? data
                : ByteBuffer.allocate(held.length + data.remaining())
                        .put(held)
                        .put(data)
                        .flip();
        int length = all.remaining();
        int kept = length % blockLength;
        if (kept == 0 && length > 0 && padded && !encrypting) {
            kept = blockLength;
        }
        held = Bytes.of(all.slice(length - kept, kept));
        return cipher.apply(all.slice(0, length - kept));
    }

    @Override
    public byte[] finish() {
        if (padded && encrypting) {
            byte[] block = Arrays.copyOf(held, blockLength);
            Arrays.fill(block, held.length, blockLength, (byte) (blockLength - held.length));
            return cipher.apply(ByteBuffer.wrap(block));
        }
        if (held.length != blockLength && (padded || held.length != 0)) {
            throw OpenSslError.WRONG_FINAL_BLOCK_LENGTH.error();
        }
        byte[] last = cipher.apply(ByteBuffer.wrap(held));
        return padded ? withoutPadding(last) : last;
    }

    private byte[] withoutPadding(byte[] block) {
        int count = block[blockLength - 1] & 0xFF;
        int wrong = ((count - 1) | (blockLength - count)) >> Byte.SIZE;
        for (int i = 0; i < blockLength; i++) {
            int inPadding = (blockLength - 1 - i - count) >> Byte.SIZE;
            wrong |= inPadding & ((block[i] & 0xFF) ^ count);
        }
        if (wrong != 0) {
            throw OpenSslError.BAD_DECRYPT.error();
        }
        return Arrays.copyOf(block, blockLength - count);
    }
}
