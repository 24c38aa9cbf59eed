package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.crypto.OpenSslError;
import java.util.Map;

/** A public key, or a private one with its public half. Immutable, so any thread may use it. */
public interface AsymmetricKey {
    /** Node's name for the algorithm. */
    String type();

    boolean isPrivate();

    AsymmetricKey toPublic();

    /** The AlgorithmIdentifier that SPKI and PKCS#8 both start with. */
    Der algorithm();

    /** The key as SPKI holds it. */
    byte[] publicBytes();

    /** The key as PKCS#8 holds it. */
    byte[] privateBytes();

    default Map<String, Object> details() {
        return Map.of();
    }

    default Map<String, String> jwk() {
        throw Jwk.unsupportedType();
    }

    /** Signs a whole message. The hash may be null. */
    default byte[] sign(HashAlgorithm hash, byte[] message, SignOptions options) {
        throw OpenSslError.OPERATION_NOT_SUPPORTED_FOR_THIS_KEYTYPE.error();
    }

    default boolean verify(HashAlgorithm hash, byte[] message, byte[] signature, SignOptions options) {
        throw OpenSslError.OPERATION_NOT_SUPPORTED_FOR_THIS_KEYTYPE.error();
    }

    /** The secret shared with the owner of another key of the same type. */
    default byte[] agree(AsymmetricKey peer) {
        throw OpenSslError.OPERATION_NOT_SUPPORTED_FOR_THIS_KEYTYPE.error();
    }

    default byte[] spki() {
        return Der.sequenceOf(algorithm(), Der.bitsOf(publicBytes())).encoded();
    }

    default byte[] pkcs8() {
        return Der.sequenceOf(Der.of(0), algorithm(), Der.octetsOf(privateBytes()))
                .encoded();
    }
}
