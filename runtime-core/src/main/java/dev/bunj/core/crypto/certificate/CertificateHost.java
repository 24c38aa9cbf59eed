package dev.bunj.core.crypto.certificate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.crypto.key.AsymmetricKey;
import dev.bunj.core.crypto.key.Der;
import dev.bunj.core.crypto.key.KeyReader;
import dev.bunj.core.crypto.key.PemBlock;
import dev.bunj.core.crypto.key.SignOptions;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.Base64;
import java.util.Map;

/** X.509 certificates, and Netscape's signed public keys (SPKAC). */
public final class CertificateHost implements Host {
    private static final Map<String, HashAlgorithm> SIGNATURE_HASHES = Map.of(
            "1.2.840.113549.1.1.4", HashAlgorithm.MD5,
            "1.2.840.113549.1.1.5", HashAlgorithm.SHA1,
            "1.2.840.113549.1.1.11", HashAlgorithm.SHA256,
            "1.2.840.113549.1.1.12", HashAlgorithm.SHA384,
            "1.2.840.113549.1.1.13", HashAlgorithm.SHA512,
            "1.2.840.10045.4.1", HashAlgorithm.SHA1,
            "1.2.840.10045.4.3.2", HashAlgorithm.SHA256,
            "1.2.840.10045.4.3.3", HashAlgorithm.SHA384,
            "1.2.840.10045.4.3.4", HashAlgorithm.SHA512);

    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("parse", args -> CertificateFacts.parse(args.get(0).copyBytes()));
        exports.function("describe", args -> facts(args).describe());
        exports.function("fingerprint", args -> facts(args).fingerprint(HashAlgorithm.named(args.string(1))));
        exports.function(
                "publicKey", args -> KeyReader.fromCertificate(facts(args).raw()));
        exports.function("hasAddress", args -> facts(args).hasAddress(args.string(1)));
        exports.function("namesAsIssuer", args -> facts(args).namesAsIssuer(args.host(1, CertificateFacts.class)));
        exports.function("isSignedBy", args -> facts(args).isSignedBy(args.host(1, AsymmetricKey.class)));
        exports.function("readSpkac", args -> readSpkac(args.get(0).copyBytes()));
    }

    private static CertificateFacts facts(Arguments args) {
        return args.host(0, CertificateFacts.class);
    }

    /** Null if it is damaged. */
    private static Map<String, Object> readSpkac(byte[] base64) {
        try {
            Der spkac = Der.parse(Base64.getDecoder().decode(new String(base64, ISO_8859_1).strip()));
            Der signed = spkac.item(0);
            byte[] spki = signed.item(0).encoded();
            HashAlgorithm hash = SIGNATURE_HASHES.get(spkac.item(1).item(0).oid());
            boolean isAuthentic = KeyReader.fromDer(spki, "spki", null)
                    .verify(hash, signed.encoded(), spkac.item(2).bits(), SignOptions.DEFAULTS);
            return Map.of(
                    "publicKey", new PemBlock("PUBLIC KEY", null, spki).text(),
                    "challenge", signed.item(1).content(),
                    "isAuthentic", isAuthentic);
        } catch (IllegalArgumentException | IndexOutOfBoundsException | ScriptError _) {
            return null;
        }
    }
}
