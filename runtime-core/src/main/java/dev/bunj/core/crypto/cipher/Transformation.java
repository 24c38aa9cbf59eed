package dev.bunj.core.crypto.cipher;

import java.nio.ByteBuffer;

/** A keyed cipher without padding or buffering. */
interface Transformation {
    byte[] apply(ByteBuffer data);
}
