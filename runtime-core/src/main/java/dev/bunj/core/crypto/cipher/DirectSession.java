package dev.bunj.core.crypto.cipher;

import java.nio.ByteBuffer;

/** A mode that holds nothing back. */
record DirectSession(Transformation cipher) implements CipherSession {
    @Override
    public byte[] update(ByteBuffer data) {
        return cipher.apply(data);
    }

    @Override
    public byte[] finish() {
        return new byte[0];
    }
}
