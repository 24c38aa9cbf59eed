package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.crypto.OpenSslError;
import dev.bunj.core.crypto.RandomBytes;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.bouncycastle.math.ec.rfc7748.X25519;
import org.bouncycastle.math.ec.rfc7748.X448;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.bouncycastle.math.ec.rfc8032.Ed448;

/** A key of RFC 8410's four curves. The secret is null in a public one. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and its bytes never change.
record OctetKey(Kind kind, byte[] publicBytes, byte[] secret) implements AsymmetricKey {
    enum Kind {
        X25519("X25519", "1.3.101.110", 32),
        X448("X448", "1.3.101.111", 56),
        ED25519("Ed25519", "1.3.101.112", 32),
        ED448("Ed448", "1.3.101.113", 57);

        private final String curve;
        private final String oid;
        private final int size;

        Kind(String curve, String oid, int size) {
            this.curve = curve;
            this.oid = oid;
            this.size = size;
        }

        /** Null for another algorithm's name or OID. */
        static Kind find(String nameOrOid) {
            return Arrays.stream(values())
                    .filter(kind -> kind.curve.equalsIgnoreCase(nameOrOid) || kind.oid.equals(nameOrOid))
                    .findAny()
                    .orElse(null);
        }
    }

    OctetKey {
        Der.require(publicBytes.length == kind.size);
    }

    static OctetKey generate(Kind kind) {
        return of(kind, RandomBytes.of(kind.size));
    }

    static OctetKey of(Kind kind, byte[] secret) {
        Der.require(secret.length == kind.size);
        byte[] point = new byte[kind.size];
        switch (kind) {
            case X25519 -> X25519.generatePublicKey(secret, 0, point, 0);
            case X448 -> X448.generatePublicKey(secret, 0, point, 0);
            case ED25519 -> Ed25519.generatePublicKey(secret, 0, point, 0);
            case ED448 -> Ed448.generatePublicKey(secret, 0, point, 0);
        }
        return new OctetKey(kind, point, secret);
    }

    static OctetKey fromJwk(Jwk jwk, boolean wantsPrivate) {
        Kind kind = Kind.find(jwk.text("crv"));
        Der.require(kind != null);
        return wantsPrivate ? of(kind, jwk.bytes("d")) : new OctetKey(kind, jwk.bytes("x"), null);
    }

    @Override
    public String type() {
        return kind.curve.toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean isPrivate() {
        return secret != null;
    }

    @Override
    public OctetKey toPublic() {
        return new OctetKey(kind, publicBytes, null);
    }

    @Override
    public Der algorithm() {
        return Der.sequenceOf(Der.oidOf(kind.oid));
    }

    @Override
    public byte[] privateBytes() {
        return Der.octetsOf(secret).encoded();
    }

    @Override
    public Map<String, String> jwk() {
        return Jwk.of("OKP")
                .with("crv", kind.curve)
                .with("x", publicBytes)
                .with("d", secret)
                .members();
    }

    @Override
    public byte[] sign(HashAlgorithm hash, byte[] message, SignOptions options) {
        checkSigning(hash);
        byte[] signature = new byte[2 * kind.size];
        byte[] context = options.context();
        if (kind == Kind.ED448) {
            Ed448.sign(secret, 0, publicBytes, 0, context, message, 0, message.length, signature, 0);
        } else if (context.length > 0) {
            Ed25519.sign(secret, 0, publicBytes, 0, context, message, 0, message.length, signature, 0);
        } else {
            Ed25519.sign(secret, 0, publicBytes, 0, message, 0, message.length, signature, 0);
        }
        return signature;
    }

    @Override
    public boolean verify(HashAlgorithm hash, byte[] message, byte[] signature, SignOptions options) {
        checkSigning(hash);
        byte[] context = options.context();
        if (signature.length != 2 * kind.size) {
            return false;
        }
        if (kind == Kind.ED448) {
            return Ed448.verify(signature, 0, publicBytes, 0, context, message, 0, message.length);
        }
        return context.length > 0
                ? Ed25519.verify(signature, 0, publicBytes, 0, context, message, 0, message.length)
                : Ed25519.verify(signature, 0, publicBytes, 0, message, 0, message.length);
    }

    @Override
    public byte[] agree(AsymmetricKey peer) {
        byte[] shared = new byte[kind.size];
        boolean isSound = switch (kind) {
            case X25519 -> X25519.calculateAgreement(secret, 0, peer.publicBytes(), 0, shared, 0);
            case X448 -> X448.calculateAgreement(secret, 0, peer.publicBytes(), 0, shared, 0);
            case ED25519, ED448 -> false;
        };
        if (!isSound) {
            throw OpenSslError.FAILED_DURING_DERIVATION.error();
        }
        return shared;
    }

    private void checkSigning(HashAlgorithm hash) {
        if (kind == Kind.X25519 || kind == Kind.X448) {
            throw OpenSslError.OPERATION_NOT_SUPPORTED_FOR_THIS_KEYTYPE.error();
        }
        if (hash != null) {
            throw OpenSslError.INVALID_DIGEST.error();
        }
    }
}
