package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.crypto.OpenSslError;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bouncycastle.crypto.params.DSAParameters;
import org.bouncycastle.crypto.params.DSAPrivateKeyParameters;
import org.bouncycastle.crypto.params.DSAPublicKeyParameters;
import org.bouncycastle.crypto.signers.DSASigner;
import org.bouncycastle.util.BigIntegers;

/** A DSA key, in FIPS 186's letters. The secret x is null in a public one. */
record DsaKey(BigInteger p, BigInteger q, BigInteger g, BigInteger y, BigInteger x) implements DigestSigningKey {
    static final String OID = "1.2.840.10040.4.1";

    /** One of the two halves may be null. */
    static DsaKey of(List<BigInteger> parameters, BigInteger y, BigInteger x) {
        BigInteger p = parameters.get(0);
        BigInteger g = parameters.get(2);
        return new DsaKey(p, parameters.get(1), g, y == null ? g.modPow(x, p) : y, x);
    }

    /** A divisor length of -1 is the usual one for the modulus. */
    static DsaKey generate(int bits, int wantedDivisorBits) {
        int divisorBits = wantedDivisorBits >= 0 ? wantedDivisorBits : bits >= 2048 ? 224 : 160;
        if (bits < 512 || divisorBits < 160 || divisorBits > bits / 2) {
            throw OpenSslError.KEY_SIZE_TOO_SMALL.error();
        }
        BigInteger q = Primes.generate(divisorBits, false, null, null);
        BigInteger p = Primes.generate(bits, false, q.shiftLeft(1), BigInteger.ONE);
        BigInteger g = BigInteger.ONE;
        for (int base = 2; g.equals(BigInteger.ONE); base++) {
            g = BigInteger.valueOf(base).modPow(p.divide(q), p);
        }
        BigInteger x = BigIntegers.createRandomInRange(BigInteger.ONE, q.subtract(BigInteger.ONE), new SecureRandom());
        return of(List.of(p, q, g), null, x);
    }

    @Override
    public String type() {
        return "dsa";
    }

    @Override
    public boolean isPrivate() {
        return x != null;
    }

    @Override
    public DsaKey toPublic() {
        return new DsaKey(p, q, g, y, null);
    }

    @Override
    public Der algorithm() {
        return Der.sequenceOf(Der.oidOf(OID), Der.numbersOf(p, q, g));
    }

    @Override
    public byte[] publicBytes() {
        return Der.of(y).encoded();
    }

    @Override
    public byte[] privateBytes() {
        return Der.of(x).encoded();
    }

    @Override
    public Map<String, Object> details() {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("modulusLength", p.bitLength());
        details.put("divisorLength", q.bitLength());
        return details;
    }

    @Override
    public byte[] signDigest(HashAlgorithm hash, byte[] digest, SignOptions options) {
        DSASigner signer = new DSASigner();
        signer.init(true, new DSAPrivateKeyParameters(x, new DSAParameters(p, q, g)));
        return options.encodePair(signer.generateSignature(digest), q);
    }

    @Override
    public boolean verifyDigest(HashAlgorithm hash, byte[] digest, byte[] signature, SignOptions options) {
        DSASigner signer = new DSASigner();
        signer.init(false, new DSAPublicKeyParameters(y, new DSAParameters(p, q, g)));
        BigInteger[] pair = options.decodePair(signature, q);
        return pair != null && signer.verifySignature(digest, pair[0], pair[1]);
    }
}
