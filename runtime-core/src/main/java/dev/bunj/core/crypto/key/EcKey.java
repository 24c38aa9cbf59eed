package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.crypto.OpenSslError;
import dev.bunj.core.errors.ScriptError;
import java.math.BigInteger;
import java.util.Map;
import org.bouncycastle.crypto.agreement.ECDHBasicAgreement;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.math.ec.ECPoint;

/** An elliptic-curve key. The secret is null in a public one. */
record EcKey(Curve curve, ECPoint point, BigInteger secret, boolean spellsOutCurve) implements DigestSigningKey {
    static final String OID = "1.2.840.10045.2.1";

    static EcKey of(Curve curve, BigInteger secret, boolean spellsOutCurve) {
        return new EcKey(curve, curve.pointOf(secret), secret, spellsOutCurve);
    }

    static EcKey fromPoint(Der parameters, byte[] point) {
        Curve curve = Curve.from(parameters);
        return new EcKey(curve, curve.decode(point), null, parameters.tag() != Der.OID);
    }

    /** The parameters are null unless PKCS#8 gave them. */
    static EcKey fromSec1(Der sec1, Der outerParameters) {
        Der parameters = outerParameters == null ? sec1.field(0) : outerParameters;
        Der.require(parameters != null);
        return of(Curve.from(parameters), Bytes.number(sec1.item(1).content()), parameters.tag() != Der.OID);
    }

    static EcKey fromJwk(Jwk jwk, boolean wantsPrivate) {
        Curve curve = Curve.named(jwk.text("crv"));
        ECPoint point = curve.domain().getCurve().validatePoint(jwk.number("x"), jwk.number("y"));
        BigInteger secret = wantsPrivate ? jwk.number("d") : null;
        Der.require(secret == null || curve.pointOf(secret).equals(point));
        return new EcKey(curve, point, secret, false);
    }

    @Override
    public String type() {
        return "ec";
    }

    @Override
    public boolean isPrivate() {
        return secret != null;
    }

    @Override
    public EcKey toPublic() {
        return new EcKey(curve, point, null, spellsOutCurve);
    }

    @Override
    public Der algorithm() {
        return Der.sequenceOf(Der.oidOf(OID), curve.parameters(spellsOutCurve));
    }

    @Override
    public byte[] publicBytes() {
        return Curve.encode(point, Curve.UNCOMPRESSED);
    }

    @Override
    public byte[] privateBytes() {
        return sec1(false);
    }

    byte[] secretBytes() {
        return secret == null ? null : Bytes.of(secret, curve.orderBytes());
    }

    byte[] sec1(boolean withCurve) {
        Der parameters = Der.fieldOf(0, withCurve ? curve.parameters(spellsOutCurve) : null);
        return Der.sequenceOf(
                        Der.of(1), Der.octetsOf(secretBytes()), parameters, Der.fieldOf(1, Der.bitsOf(publicBytes())))
                .encoded();
    }

    @Override
    public Map<String, Object> details() {
        return Map.of("namedCurve", curve.name());
    }

    @Override
    public Map<String, String> jwk() {
        String name = switch (curve.name()) {
            case "secp256k1" -> curve.name();
            case "prime256v1", "secp384r1", "secp521r1" -> curve.nistName();
            default ->
                throw ScriptError.plain(
                        "ERR_CRYPTO_JWK_UNSUPPORTED_CURVE", "Unsupported JWK EC curve: " + curve.name() + ".");
        };
        return Jwk.of("EC")
                .with("x", point.getAffineXCoord().getEncoded())
                .with("y", point.getAffineYCoord().getEncoded())
                .with("crv", name)
                .with("d", secretBytes())
                .members();
    }

    @Override
    public byte[] signDigest(HashAlgorithm hash, byte[] digest, SignOptions options) {
        ECDSASigner signer = new ECDSASigner();
        signer.init(true, new ECPrivateKeyParameters(secret, curve.domain()));
        return options.encodePair(signer.generateSignature(digest), signer.getOrder());
    }

    @Override
    public boolean verifyDigest(HashAlgorithm hash, byte[] digest, byte[] signature, SignOptions options) {
        ECDSASigner signer = new ECDSASigner();
        signer.init(false, new ECPublicKeyParameters(point, curve.domain()));
        BigInteger[] pair = options.decodePair(signature, signer.getOrder());
        return pair != null && signer.verifySignature(digest, pair[0], pair[1]);
    }

    @Override
    public byte[] agree(AsymmetricKey peer) {
        if (!(peer instanceof EcKey other) || !other.curve.name().equals(curve.name())) {
            throw OpenSslError.MISMATCHING_DOMAIN_PARAMETERS.error();
        }
        ECDHBasicAgreement agreement = new ECDHBasicAgreement();
        agreement.init(new ECPrivateKeyParameters(secret, curve.domain()));
        BigInteger shared = agreement.calculateAgreement(new ECPublicKeyParameters(other.point, curve.domain()));
        return Bytes.of(shared, agreement.getFieldSize());
    }
}
