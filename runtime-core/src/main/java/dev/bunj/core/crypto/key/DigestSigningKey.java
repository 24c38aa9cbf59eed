package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.HashAlgorithm;

/** A key that signs a message's digest, so that the message can be a stream. */
interface DigestSigningKey extends AsymmetricKey {
    byte[] signDigest(HashAlgorithm hash, byte[] digest, SignOptions options);

    boolean verifyDigest(HashAlgorithm hash, byte[] digest, byte[] signature, SignOptions options);

    default HashAlgorithm defaultHash() {
        return HashAlgorithm.SHA256;
    }

    @Override
    default byte[] sign(HashAlgorithm hash, byte[] message, SignOptions options) {
        HashAlgorithm chosen = hash == null ? defaultHash() : hash;
        return signDigest(chosen, chosen.digest(message), options);
    }

    @Override
    default boolean verify(HashAlgorithm hash, byte[] message, byte[] signature, SignOptions options) {
        HashAlgorithm chosen = hash == null ? defaultHash() : hash;
        return verifyDigest(chosen, chosen.digest(message), signature, options);
    }
}
