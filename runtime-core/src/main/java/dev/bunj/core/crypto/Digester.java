package dev.bunj.core.crypto;

import java.nio.ByteBuffer;

/** A hash or an HMAC in progress. */
public interface Digester {
    void update(ByteBuffer data);

    /** Gives the digest and starts again. Only an extendable function heeds the length. */
    byte[] finish(int length);

    Digester copy();
}
