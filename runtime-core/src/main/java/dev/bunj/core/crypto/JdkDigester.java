package dev.bunj.core.crypto;

import java.nio.ByteBuffer;
import java.security.MessageDigest;

record JdkDigester(MessageDigest digest) implements Digester {
    @Override
    public void update(ByteBuffer data) {
        digest.update(data);
    }

    @Override
    public byte[] finish(int length) {
        return digest.digest();
    }

    @Override
    public Digester copy() {
        try {
            return new JdkDigester((MessageDigest) digest.clone());
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException(e);
        }
    }
}
