package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.crypto.OpenSslError;

/** RFC 8017's RSASSA-PSS-params. In a key, the salt length is a minimum. */
record PssLimits(HashAlgorithm hash, HashAlgorithm maskHash, int saltLength) {
    private static final String MGF1_OID = "1.2.840.113549.1.1.8";
    private static final int DEFAULT_SALT = 20;

    static PssLimits from(Der parameters) {
        Der hash = parameters.field(0);
        Der mask = parameters.field(1);
        Der salt = parameters.field(2);
        return new PssLimits(
                hash == null
                        ? HashAlgorithm.SHA1
                        : HashAlgorithm.named(hash.item(0).oid()),
                mask == null
                        ? HashAlgorithm.SHA1
                        : HashAlgorithm.named(mask.item(1).item(0).oid()),
                salt == null ? DEFAULT_SALT : salt.number().intValue());
    }

    Der toDer() {
        return Der.sequenceOf(
                Der.fieldOf(0, hash == HashAlgorithm.SHA1 ? null : identifier(hash)),
                Der.fieldOf(
                        1,
                        maskHash == HashAlgorithm.SHA1
                                ? null
                                : Der.sequenceOf(Der.oidOf(MGF1_OID), identifier(maskHash))),
                Der.fieldOf(2, saltLength == DEFAULT_SALT ? null : Der.of(saltLength)));
    }

    static Der identifier(HashAlgorithm hash) {
        if (hash.oid == null) {
            throw OpenSslError.INVALID_DIGEST.error();
        }
        return Der.sequenceOf(Der.oidOf(hash.oid), Der.NULL);
    }
}
