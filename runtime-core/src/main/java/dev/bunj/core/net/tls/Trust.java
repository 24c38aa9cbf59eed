package dev.bunj.core.net.tls;

import dev.bunj.core.errors.ScriptError;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/**
 * The check of a peer's chain against some authorities. As in OpenSSL, a chain must end in a self-signed one, and the
 * others only fill its gaps. The JDK then checks the constraints along it.
 */
record Trust(List<X509Certificate> authorities, List<X509CRL> revocations, boolean allowsPartialChain) {
    private static final int LONGEST_CHAIN = 16;

    static List<X509CRL> revocationLists(String text) {
        if (text.isEmpty()) {
            return List.of();
        }
        try {
            return CertificateFactory.getInstance("X.509")
                    .generateCRLs(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)))
                    .stream()
                    .map(X509CRL.class::cast)
                    .toList();
        } catch (GeneralSecurityException _) {
            throw ScriptError.plain("ERR_CRYPTO_OPERATION_FAILED", "Failed to parse CRL");
        }
    }

    /** From the leaf upwards, as far as each certificate's signer can be found. An authority is preferred. */
    List<X509Certificate> complete(List<X509Certificate> presented) {
        List<X509Certificate> chain = new ArrayList<>(presented.subList(0, Math.min(1, presented.size())));
        while (!chain.isEmpty() && chain.size() < LONGEST_CHAIN && !isSelfSigned(chain.getLast())) {
            List<X509Certificate> signers = Stream.concat(authorities.stream(), presented.stream())
                    .filter(candidate -> !chain.contains(candidate) && signed(candidate, chain.getLast()))
                    .toList();
            if (signers.isEmpty()) {
                break;
            }
            chain.add(signers.stream()
                    .filter(signer -> checkDates(signer) == null)
                    .findFirst()
                    .orElse(signers.getFirst()));
        }
        return chain;
    }

    /** Null if the chain is trusted. The codes are OpenSSL's, which programs compare. */
    ScriptError check(List<X509Certificate> presented, boolean ofServer) {
        if (presented.isEmpty()) {
            return ScriptError.plain("UNABLE_TO_GET_ISSUER_CERT", "unable to get issuer certificate");
        }
        List<X509Certificate> chain = complete(presented);
        while (allowsPartialChain
                && chain.size() > 1
                && chain.subList(0, chain.size() - 1).stream().anyMatch(authorities::contains)) {
            chain.removeLast();
        }
        for (X509Certificate certificate : chain) {
            ScriptError outdated = checkDates(certificate);
            if (outdated != null) {
                return outdated;
            }
            if (revocations.stream().anyMatch(list -> list.isRevoked(certificate))) {
                return ScriptError.plain("CERT_REVOKED", "certificate revoked");
            }
        }
        X509Certificate top = chain.getLast();
        boolean isAnchored = authorities.contains(top) && (allowsPartialChain || isSelfSigned(top));
        return isAnchored ? checkConstraints(chain, ofServer) : untrusted(chain);
    }

    private static boolean isSelfSigned(X509Certificate certificate) {
        return signed(certificate, certificate);
    }

    private static boolean signed(X509Certificate signer, X509Certificate certificate) {
        if (!signer.getSubjectX500Principal().equals(certificate.getIssuerX500Principal())) {
            return false;
        }
        try {
            certificate.verify(signer.getPublicKey());
            return true;
        } catch (GeneralSecurityException _) {
            return false;
        }
    }

    private static ScriptError checkDates(X509Certificate certificate) {
        java.time.Instant now = java.time.Instant.now();
        if (now.isAfter(certificate.getNotAfter().toInstant())) {
            return ScriptError.plain("CERT_HAS_EXPIRED", "certificate has expired");
        }
        return now.isBefore(certificate.getNotBefore().toInstant())
                ? ScriptError.plain("CERT_NOT_YET_VALID", "certificate is not yet valid")
                : null;
    }

    private static ScriptError checkConstraints(List<X509Certificate> chain, boolean ofServer) {
        X509Certificate[] certificates = chain.toArray(X509Certificate[]::new);
        try {
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, null);
            store.setCertificateEntry("anchor", chain.getLast());
            if (ofServer) {
                validatorFor(store).checkServerTrusted(certificates, "UNKNOWN");
            } else {
                validatorFor(store).checkClientTrusted(certificates, "UNKNOWN");
            }
            return null;
        } catch (CertificateException refusal) {
            String reason = String.valueOf(refusal.getMessage());
            if (reason.contains("not a CA") || reason.contains("keyCertSign")) {
                return ScriptError.plain("INVALID_CA", "invalid CA certificate");
            } else if (reason.contains("pathLenConstraint")) {
                return ScriptError.plain("PATH_LENGTH_EXCEEDED", "path length constraint exceeded");
            }
            return reason.matches("(?is).*key ?usage.*")
                    ? ScriptError.plain("INVALID_PURPOSE", "unsuitable certificate purpose")
                    : ScriptError.plain(
                            "CERT_REJECTED", "certificate rejected: " + reason.replaceFirst(".*Exception: ", ""));
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Null stands for the Java runtime's own authorities. */
    static X509TrustManager validatorFor(KeyStore store) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
        factory.init(store);
        return (X509TrustManager) factory.getTrustManagers()[0];
    }

    private ScriptError untrusted(List<X509Certificate> chain) {
        if (isSelfSigned(chain.getLast())) {
            return chain.size() == 1
                    ? ScriptError.plain("DEPTH_ZERO_SELF_SIGNED_CERT", "self-signed certificate")
                    : ScriptError.plain("SELF_SIGNED_CERT_IN_CHAIN", "self-signed certificate in certificate chain");
        }
        if (chain.size() == 1) {
            return ScriptError.plain("UNABLE_TO_VERIFY_LEAF_SIGNATURE", "unable to verify the first certificate");
        }
        return authorities.contains(chain.getLast())
                ? ScriptError.plain("UNABLE_TO_GET_ISSUER_CERT", "unable to get issuer certificate")
                : ScriptError.plain("UNABLE_TO_GET_ISSUER_CERT_LOCALLY", "unable to get local issuer certificate");
    }
}
