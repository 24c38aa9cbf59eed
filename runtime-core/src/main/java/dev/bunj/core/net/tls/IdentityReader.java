package dev.bunj.core.net.tls;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.UnrecoverableKeyException;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Reads an {@code Identity} of net/tls/host.ts, and pairs each key with its certificate. */
final class IdentityReader {
    private IdentityReader() {}

    /**
     * @param authorities complete a chain that is only a leaf, and may be null
     * @param bundled gets the authorities that come in a PKCS#12 archive
     */
    static List<Identities.Identity> read(
            JsValue entry, List<X509Certificate> authorities, List<X509Certificate> bundled) {
        String serverName =
                entry.get("serverName").isString() ? entry.get("serverName").asString() : null;
        List<List<X509Certificate>> chains = new ArrayList<>();
        for (String text : entry.get("certs").asStrings()) {
            List<X509Certificate> chain = Pem.certificates(text);
            if (chain.isEmpty()) {
                throw Pem.noStartLine("certificate");
            }
            boolean completes = chain.size() == 1 && authorities != null;
            chains.add(completes ? new Trust(authorities, List.of(), false).complete(chain) : chain);
        }
        List<Identities.Identity> identities = new ArrayList<>();
        for (JsValue given : entry.get("keys").elements()) {
            PrivateKey key = Pem.privateKey(given.get("pem").asString(), passphraseOf(given));
            List<List<X509Certificate>> candidates = chains.stream()
                    .filter(chain -> chains.size() == 1
                            || publicKey(chain).getAlgorithm().equals(key.getAlgorithm()))
                    .toList();
            if (!candidates.isEmpty()) {
                List<X509Certificate> chain = candidates.stream()
                        .filter(candidate -> belongTogether(key, publicKey(candidate)))
                        .findFirst()
                        .orElseThrow(IdentityReader::mismatch);
                identities.add(new Identities.Identity(serverName, chain, key));
            }
        }
        for (JsValue archive : entry.get("pfx").elements()) {
            Identities.Identity identity = unpack(archive.get("bytes").copyBytes(), passphraseOf(archive), serverName);
            identity.chain().stream().skip(1).forEach(bundled::add);
            identities.add(identity);
        }
        return identities;
    }

    private static PublicKey publicKey(List<X509Certificate> chain) {
        return chain.getFirst().getPublicKey();
    }

    private static String passphraseOf(JsValue given) {
        return given.get("passphrase").isString() ? given.get("passphrase").asString() : "";
    }

    private static ScriptError mismatch() {
        return ScriptError.plain(
                        "ERR_OSSL_X509_KEY_VALUES_MISMATCH",
                        "error:05800074:x509 certificate routines::key values mismatch")
                .with("library", "x509 certificate routines")
                .with("reason", "key values mismatch");
    }

    private static boolean belongTogether(PrivateKey key, PublicKey certified) {
        if (key instanceof RSAKey rsa) {
            return certified instanceof RSAKey other && rsa.getModulus().equals(other.getModulus());
        }
        try {
            Signature signature =
                    Signature.getInstance(key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : key.getAlgorithm());
            signature.initSign(key);
            byte[] signed = signature.sign();
            signature.initVerify(certified);
            return signature.verify(signed);
        } catch (GeneralSecurityException _) {
            return false;
        }
    }

    private static Identities.Identity unpack(byte[] archive, String passphrase, String serverName) {
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(new ByteArrayInputStream(archive), passphrase.toCharArray());
            for (String alias : Collections.list(store.aliases())) {
                if (store.getKey(alias, passphrase.toCharArray()) instanceof PrivateKey key
                        && store.getCertificate(alias) != null) {
                    List<X509Certificate> chain = Arrays.stream(store.getCertificateChain(alias))
                            .map(X509Certificate.class::cast)
                            .toList();
                    return new Identities.Identity(serverName, chain, key);
                }
            }
        } catch (GeneralSecurityException | IOException failure) {
            boolean isLocked = failure.getCause() instanceof UnrecoverableKeyException;
            throw ScriptError.plain(
                    "ERR_CRYPTO_OPERATION_FAILED",
                    isLocked
                            ? "The PFX data has another passphrase: mac verify failure"
                            : "The PFX data is damaged: not enough data");
        }
        throw ScriptError.plain("ERR_CRYPTO_OPERATION_FAILED", "Unable to load private key from PFX data");
    }
}
