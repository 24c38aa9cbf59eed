package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.crypto.OpenSslError;
import dev.bunj.core.crypto.RandomBytes;
import dev.bunj.core.errors.ScriptError;
import java.security.SecureRandom;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.CryptoException;
import org.bouncycastle.crypto.SecretWithEncapsulation;
import org.bouncycastle.crypto.kems.MLKEMExtractor;
import org.bouncycastle.crypto.kems.MLKEMGenerator;
import org.bouncycastle.crypto.params.MLDSAParameters;
import org.bouncycastle.crypto.params.MLDSAPrivateKeyParameters;
import org.bouncycastle.crypto.params.MLDSAPublicKeyParameters;
import org.bouncycastle.crypto.params.MLKEMParameters;
import org.bouncycastle.crypto.params.MLKEMPrivateKeyParameters;
import org.bouncycastle.crypto.params.MLKEMPublicKeyParameters;
import org.bouncycastle.crypto.params.ParametersWithContext;
import org.bouncycastle.crypto.params.ParametersWithRandom;
import org.bouncycastle.crypto.signers.MLDSASigner;

/**
 * An ML-DSA or ML-KEM key.
 *
 * @param secret the seed, or else the expanded key; null in a public key
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and its bytes never change.
record PostQuantumKey(String type, byte[] publicBytes, byte[] secret) implements AsymmetricKey {
    private static final Map<String, String> OIDS = Map.of(
            "ml-dsa-44", "2.16.840.1.101.3.4.3.17",
            "ml-dsa-65", "2.16.840.1.101.3.4.3.18",
            "ml-dsa-87", "2.16.840.1.101.3.4.3.19",
            "ml-kem-512", "2.16.840.1.101.3.4.4.1",
            "ml-kem-768", "2.16.840.1.101.3.4.4.2",
            "ml-kem-1024", "2.16.840.1.101.3.4.4.3");
    private static final int SEED_TAG = 0x80;

    static String typeOf(String nameOrOid) {
        return OIDS.keySet().stream()
                .filter(type ->
                        type.equalsIgnoreCase(nameOrOid) || OIDS.get(type).equals(nameOrOid))
                .findAny()
                .orElseThrow(IllegalArgumentException::new);
    }

    static PostQuantumKey generate(String type) {
        return of(type, RandomBytes.of(seedLength(type)));
    }

    static PostQuantumKey of(String type, byte[] secret) {
        byte[] publicBytes = isKem(type)
                ? new MLKEMPrivateKeyParameters(kem(type), secret).getPublicKey()
                : new MLDSAPrivateKeyParameters(dsa(type), secret).getPublicKey();
        return new PostQuantumKey(type, publicBytes, secret);
    }

    /** PKCS#8 holds the seed, the expanded key, or a sequence of both. */
    static PostQuantumKey fromPkcs8(String type, Der held) {
        return of(type, (held.tag() == Der.SEQUENCE ? held.item(0) : held).content());
    }

    static PostQuantumKey fromJwk(Jwk jwk, boolean wantsPrivate) {
        String type = typeOf(jwk.text("alg"));
        return wantsPrivate ? of(type, jwk.bytes("priv")) : new PostQuantumKey(type, jwk.bytes("pub"), null);
    }

    @Override
    public boolean isPrivate() {
        return secret != null;
    }

    @Override
    public PostQuantumKey toPublic() {
        return new PostQuantumKey(type, publicBytes, null);
    }

    @Override
    public Der algorithm() {
        return Der.sequenceOf(Der.oidOf(OIDS.get(type)));
    }

    @Override
    public byte[] privateBytes() {
        return new Der(secret.length == seedLength(type) ? SEED_TAG : Der.OCTET_STRING, secret).encoded();
    }

    @Override
    public Map<String, String> jwk() {
        if (secret != null && secret.length != seedLength(type)) {
            throw ScriptError.plain("ERR_CRYPTO_OPERATION_FAILED", "key does not have an available seed");
        }
        return Jwk.of("AKP")
                .with("alg", type.toUpperCase(Locale.ROOT))
                .with("pub", publicBytes)
                .with("priv", secret)
                .members();
    }

    @Override
    public byte[] sign(HashAlgorithm hash, byte[] message, SignOptions options) {
        checkSigning(hash);
        CipherParameters key = new ParametersWithRandom(new MLDSAPrivateKeyParameters(dsa(type), secret));
        try {
            return signer(true, key, message, options).generateSignature();
        } catch (CryptoException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public boolean verify(HashAlgorithm hash, byte[] message, byte[] signature, SignOptions options) {
        checkSigning(hash);
        return signer(false, new MLDSAPublicKeyParameters(dsa(type), publicBytes), message, options)
                .verifySignature(signature);
    }

    /** The shared key and the ciphertext. */
    List<byte[]> encapsulate() {
        SecretWithEncapsulation made = new MLKEMGenerator(new SecureRandom())
                .generateEncapsulated(new MLKEMPublicKeyParameters(kem(type), publicBytes));
        return List.of(made.getSecret(), made.getEncapsulation());
    }

    byte[] decapsulate(byte[] ciphertext) {
        MLKEMExtractor extractor = new MLKEMExtractor(new MLKEMPrivateKeyParameters(kem(type), secret));
        if (ciphertext.length != extractor.getEncapsulationLength()) {
            throw ScriptError.plain("ERR_CRYPTO_OPERATION_FAILED", "Decapsulation failed");
        }
        return extractor.extractSecret(ciphertext);
    }

    private void checkSigning(HashAlgorithm hash) {
        if (isKem(type) || hash != null) {
            throw (isKem(type) ? OpenSslError.OPERATION_NOT_SUPPORTED_FOR_THIS_KEYTYPE : OpenSslError.INVALID_DIGEST)
                    .error();
        }
    }

    private static MLDSASigner signer(boolean signing, CipherParameters key, byte[] message, SignOptions options) {
        MLDSASigner signer = new MLDSASigner();
        signer.init(signing, new ParametersWithContext(key, options.context()));
        signer.update(message, 0, message.length);
        return signer;
    }

    static boolean isKem(String type) {
        return type.startsWith("ml-kem");
    }

    private static int seedLength(String type) {
        return isKem(type) ? 64 : 32;
    }

    private static MLDSAParameters dsa(String type) {
        return switch (type) {
            case "ml-dsa-44" -> MLDSAParameters.ml_dsa_44;
            case "ml-dsa-65" -> MLDSAParameters.ml_dsa_65;
            default -> MLDSAParameters.ml_dsa_87;
        };
    }

    private static MLKEMParameters kem(String type) {
        return switch (type) {
            case "ml-kem-512" -> MLKEMParameters.ml_kem_512;
            case "ml-kem-768" -> MLKEMParameters.ml_kem_768;
            default -> MLKEMParameters.ml_kem_1024;
        };
    }
}
