package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.OpenSslError;
import java.math.BigInteger;

/** A Diffie-Hellman key. The secret is null in a public one. */
record DhKey(DhGroup group, BigInteger value, BigInteger secret) implements AsymmetricKey {
    static final String OID = "1.2.840.113549.1.3.1";

    static DhKey of(DhGroup group, BigInteger secret) {
        return new DhKey(group, group.publicOf(secret), secret);
    }

    @Override
    public String type() {
        return "dh";
    }

    @Override
    public boolean isPrivate() {
        return secret != null;
    }

    @Override
    public DhKey toPublic() {
        return new DhKey(group, value, null);
    }

    @Override
    public Der algorithm() {
        return Der.sequenceOf(Der.oidOf(OID), Der.numbersOf(group.prime(), group.generator()));
    }

    @Override
    public byte[] publicBytes() {
        return Der.of(value).encoded();
    }

    @Override
    public byte[] privateBytes() {
        return Der.of(secret).encoded();
    }

    @Override
    public byte[] agree(AsymmetricKey peer) {
        if (!(peer instanceof DhKey other) || !other.group.equals(group)) {
            throw OpenSslError.MISMATCHING_DOMAIN_PARAMETERS.error();
        }
        return group.agree(secret, other.value);
    }
}
