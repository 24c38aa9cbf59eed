package dev.bunj.core.crypto.key;

import dev.bunj.core.errors.ScriptError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.x9.ECNamedCurveTable;
import org.bouncycastle.asn1.x9.X9ECParameters;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.math.ec.FixedPointCombMultiplier;
import org.bouncycastle.util.BigIntegers;

/** A named elliptic curve. */
record Curve(String name, String oid, ECDomainParameters domain) {
    static final List<String> NAMES = List.of(("brainpoolP160r1 brainpoolP160t1 brainpoolP192r1 brainpoolP192t1 "
                    + "brainpoolP224r1 brainpoolP224t1 brainpoolP256r1 brainpoolP256t1 brainpoolP320r1 brainpoolP320t1 "
                    + "brainpoolP384r1 brainpoolP384t1 brainpoolP512r1 brainpoolP512t1 prime192v1 prime192v2 prime192v3 "
                    + "prime239v1 prime239v2 prime239v3 prime256v1 secp112r1 secp112r2 secp128r1 secp128r2 secp160k1 "
                    + "secp160r1 secp160r2 secp192k1 secp224k1 secp224r1 secp256k1 secp384r1 secp521r1 sect163k1 sect163r2 "
                    + "sect233k1 sect233r1 sect239k1 sect283k1 sect283r1 sect409k1 sect409r1 sect571k1 sect571r1")
            .split(" "));

    private static final Map<String, String> NIST_NAMES = Map.of(
            "P-192",
            "prime192v1",
            "P-224",
            "secp224r1",
            "P-256",
            "prime256v1",
            "P-384",
            "secp384r1",
            "P-521",
            "secp521r1");
    /** Finding these without a search spares loading the tables of all the others. */
    private static final Map<String, String> COMMON_OIDS = Map.of(
            "prime256v1",
            "1.2.840.10045.3.1.7",
            "secp384r1",
            "1.3.132.0.34",
            "secp521r1",
            "1.3.132.0.35",
            "secp256k1",
            "1.3.132.0.10");

    static final int COMPRESSED = 2;
    static final int UNCOMPRESSED = 4;
    static final int HYBRID = 6;

    static Curve named(String given) {
        String name = NIST_NAMES.getOrDefault(given, given);
        if (!NAMES.contains(name)) {
            throw ScriptError.type("ERR_CRYPTO_INVALID_CURVE", "Invalid EC curve name");
        }
        ASN1ObjectIdentifier oid = new ASN1ObjectIdentifier(oidOf(name));
        X9ECParameters tuned = CustomNamedCurves.getByOID(oid);
        return new Curve(
                name, oid.getId(), new ECDomainParameters(tuned == null ? ECNamedCurveTable.getByOID(oid) : tuned));
    }

    /** Parameters that are spelled out must be those of a named curve. */
    static Curve from(Der parameters) {
        Predicate<String> matches = parameters.tag() == Der.OID
                ? name -> oidOf(name).equals(parameters.oid())
                : name -> named(name)
                        .domain
                        .equals(new ECDomainParameters(X9ECParameters.getInstance(parameters.encoded())));
        return Stream.concat(COMMON_OIDS.keySet().stream(), NAMES.stream())
                .filter(matches)
                .findFirst()
                .map(Curve::named)
                .orElseThrow(IllegalArgumentException::new);
    }

    private static String oidOf(String name) {
        String common = COMMON_OIDS.get(name);
        return common != null ? common : ECNamedCurveTable.getOID(name).getId();
    }

    Der parameters(boolean spelledOut) {
        try {
            return spelledOut ? Der.parse(ECNamedCurveTable.getByName(name).getEncoded()) : Der.oidOf(oid);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Null if NIST has no name for it. */
    String nistName() {
        return NIST_NAMES.keySet().stream()
                .filter(nist -> NIST_NAMES.get(nist).equals(name))
                .findAny()
                .orElse(null);
    }

    int orderBytes() {
        return Math.ceilDiv(domain.getN().bitLength(), Byte.SIZE);
    }

    BigInteger randomSecret() {
        return BigIntegers.createRandomInRange(
                BigInteger.ONE, domain.getN().subtract(BigInteger.ONE), new SecureRandom());
    }

    ECPoint pointOf(BigInteger secret) {
        Der.require(secret.signum() > 0 && secret.compareTo(domain.getN()) < 0);
        return new FixedPointCombMultiplier().multiply(domain.getG(), secret).normalize();
    }

    ECPoint decode(byte[] point) {
        Der.require(point.length > 0);
        return domain.validatePublicPoint(domain.getCurve().decodePoint(point));
    }

    static byte[] encode(ECPoint point, int form) {
        byte[] bytes = point.getEncoded(form == COMPRESSED);
        if (form == HYBRID) {
            bytes[0] = (byte) (HYBRID | (point.getEncoded(true)[0] & 1));
        }
        return bytes;
    }
}
