package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.Bytes;
import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.crypto.OpenSslError;
import dev.bunj.core.errors.ScriptError;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.spec.RSAKeyGenParameterSpec;
import java.security.spec.RSAPrivateCrtKeySpec;
import java.security.spec.RSAPublicKeySpec;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.crypto.Cipher;

/**
 * An RSA key.
 *
 * @param secrets PKCS#1's private numbers from d on, or none
 * @param limits null unless the key is for PSS with certain parameters only
 */
record RsaKey(BigInteger modulus, BigInteger exponent, List<BigInteger> secrets, boolean isPss, PssLimits limits)
        implements DigestSigningKey {
    static final String OID = "1.2.840.113549.1.1.1";
    static final String PSS_OID = "1.2.840.113549.1.1.10";
    static final int PKCS1_PADDING = 1;
    static final int NO_PADDING = 3;
    static final int OAEP_PADDING = 4;
    static final int PSS_PADDING = 6;

    private static final List<String> JWK_SECRETS = List.of("d", "p", "q", "dp", "dq", "qi");
    private static final int FEWEST_BITS = 512;
    private static final int PKCS1_OVERHEAD = 11;

    /** Reads a public or a private key. */
    static RsaKey fromPkcs1(Der der, boolean isPss, PssLimits limits) {
        List<BigInteger> all = der.numbers();
        if (all.size() == 2) {
            return new RsaKey(all.get(0), all.get(1), List.of(), isPss, limits);
        }
        return new RsaKey(all.get(1), all.get(2), all.subList(3, 3 + JWK_SECRETS.size()), isPss, limits);
    }

    static RsaKey fromJwk(Jwk jwk, boolean wantsPrivate) {
        List<BigInteger> secrets =
                wantsPrivate ? JWK_SECRETS.stream().map(jwk::number).toList() : List.of();
        return new RsaKey(jwk.number("n"), jwk.number("e"), secrets, false, null);
    }

    static RsaKey generate(int bits, long exponent, boolean isPss, PssLimits limits) {
        if (bits < FEWEST_BITS) {
            throw OpenSslError.KEY_SIZE_TOO_SMALL.error();
        }
        if (exponent < 3 || exponent % 2 == 0) {
            throw OpenSslError.PUB_EXPONENT_OUT_OF_RANGE.error();
        }
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(new RSAKeyGenParameterSpec(bits, BigInteger.valueOf(exponent)));
            Der pkcs8 = Der.parse(generator.generateKeyPair().getPrivate().getEncoded());
            return fromPkcs1(Der.parse(pkcs8.item(2).content()), isPss, limits);
        } catch (GeneralSecurityException _) {
            throw ScriptError.range("ERR_CRYPTO_INVALID_KEYLEN", "Unsupported RSA modulus length: " + bits);
        }
    }

    @Override
    public String type() {
        return isPss ? "rsa-pss" : "rsa";
    }

    @Override
    public boolean isPrivate() {
        return !secrets.isEmpty();
    }

    @Override
    public RsaKey toPublic() {
        return new RsaKey(modulus, exponent, List.of(), isPss, limits);
    }

    @Override
    public Der algorithm() {
        return isPss
                ? Der.sequenceOf(Der.oidOf(PSS_OID), limits == null ? null : limits.toDer())
                : Der.sequenceOf(Der.oidOf(OID), Der.NULL);
    }

    @Override
    public byte[] publicBytes() {
        return Der.numbersOf(modulus, exponent).encoded();
    }

    @Override
    public byte[] privateBytes() {
        Stream<BigInteger> all = Stream.concat(Stream.of(BigInteger.ZERO, modulus, exponent), secrets.stream());
        return Der.numbersOf(all.toArray(BigInteger[]::new)).encoded();
    }

    @Override
    public Map<String, Object> details() {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("modulusLength", modulus.bitLength());
        details.put("publicExponent", exponent);
        if (limits != null) {
            details.put("hashAlgorithm", limits.hash().names().getFirst());
            details.put("mgf1HashAlgorithm", limits.maskHash().names().getFirst());
            details.put("saltLength", limits.saltLength());
        }
        return details;
    }

    @Override
    public Map<String, String> jwk() {
        if (isPss) {
            throw Jwk.unsupportedType();
        }
        Jwk jwk = Jwk.of("RSA").with("n", Bytes.of(modulus)).with("e", Bytes.of(exponent));
        for (int i = 0; i < secrets.size(); i++) {
            jwk.with(JWK_SECRETS.get(i), Bytes.of(secrets.get(i)));
        }
        return jwk.members();
    }

    @Override
    public HashAlgorithm defaultHash() {
        return limits == null ? HashAlgorithm.SHA256 : limits.hash();
    }

    @Override
    public byte[] signDigest(HashAlgorithm hash, byte[] digest, SignOptions options) {
        byte[] padded =
                usesPss(options) ? new Pss(this, hash, options.saltLength()).encode(digest) : pkcs1(hash, digest);
        if (padded == null) {
            throw OpenSslError.DIGEST_TOO_BIG_FOR_RSA_KEY.error();
        }
        return applyPrivate(padded);
    }

    @Override
    public boolean verifyDigest(HashAlgorithm hash, byte[] digest, byte[] signature, SignOptions options) {
        Pss pss = usesPss(options) ? new Pss(this, hash, options.saltLength()) : null;
        if (signature.length != size() || Bytes.number(signature).compareTo(modulus) >= 0) {
            return false;
        }
        byte[] padded = applyPublic(signature);
        return pss == null ? MessageDigest.isEqual(padded, pkcs1(hash, digest)) : pss.matches(padded, digest);
    }

    int size() {
        return Math.ceilDiv(modulus.bitLength(), Byte.SIZE);
    }

    byte[] applyPublic(byte[] block) {
        return Bytes.of(belowModulus(block).modPow(exponent, modulus), size());
    }

    /** The JDK blinds the operation, and checks its result. */
    byte[] applyPrivate(byte[] block) {
        belowModulus(block);
        try {
            Cipher cipher = Cipher.getInstance("RSA/ECB/NoPadding");
            cipher.init(Cipher.ENCRYPT_MODE, jdkKey(true));
            return cipher.doFinal(block);
        } catch (GeneralSecurityException e) {
            throw ScriptError.plain("ERR_CRYPTO_OPERATION_FAILED", "The RSA key is unusable: " + e.getMessage());
        }
    }

    Key jdkKey(boolean privateHalf) throws GeneralSecurityException {
        KeyFactory factory = KeyFactory.getInstance("RSA");
        return privateHalf
                ? factory.generatePrivate(new RSAPrivateCrtKeySpec(
                        modulus,
                        exponent,
                        secrets.get(0),
                        secrets.get(1),
                        secrets.get(2),
                        secrets.get(3),
                        secrets.get(4),
                        secrets.get(5)))
                : factory.generatePublic(new RSAPublicKeySpec(modulus, exponent));
    }

    /** PKCS#1's padding for signatures, or null if the data does not fit. */
    byte[] padForSigning(byte[] data) {
        if (data.length > size() - PKCS1_OVERHEAD) {
            return null;
        }
        byte[] filler = new byte[size() - data.length - 3];
        Arrays.fill(filler, (byte) 0xFF);
        return Bytes.concat(new byte[] {0, 1}, filler, new byte[1], data);
    }

    private BigInteger belowModulus(byte[] block) {
        BigInteger number = Bytes.number(block);
        if (block.length > size() || number.compareTo(modulus) >= 0) {
            throw OpenSslError.DATA_TOO_LARGE_FOR_MODULUS.error();
        }
        return number;
    }

    private byte[] pkcs1(HashAlgorithm hash, byte[] digest) {
        return padForSigning(
                Der.sequenceOf(PssLimits.identifier(hash), Der.octetsOf(digest)).encoded());
    }

    private boolean usesPss(SignOptions options) {
        int padding = Objects.requireNonNullElse(options.padding(), isPss ? PSS_PADDING : PKCS1_PADDING);
        if (padding != PSS_PADDING && (isPss || padding != PKCS1_PADDING)) {
            throw OpenSslError.ILLEGAL_OR_UNSUPPORTED_PADDING_MODE.error();
        }
        return padding == PSS_PADDING;
    }
}
