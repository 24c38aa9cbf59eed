package dev.bunj.core.net.tls;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.runtime.ScriptRuntime;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** A set of certificate authorities, and the check of a peer's chain against them. */
final class Trust {
    private final X509TrustManager validator;

    Trust(List<X509Certificate> authorities) {
        try {
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, null);
            for (Certificate authority : authorities) {
                store.setCertificateEntry(Integer.toString(store.size()), authority);
            }
            validator = authorities.isEmpty() ? null : validatorFor(store);
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The Java runtime's authorities, and those in the file that NODE_EXTRA_CA_CERTS names. */
    static Trust byDefault(ScriptRuntime runtime) {
        return runtime.service(Trust.class, _ -> {
            List<X509Certificate> authorities = new ArrayList<>();
            String extra = runtime.environment().nonEmpty("NODE_EXTRA_CA_CERTS");
            try {
                authorities.addAll(List.of(validatorFor(null).getAcceptedIssuers()));
                authorities.addAll(
                        extra == null
                                ? List.of()
                                : Pem.certificates(runtime.files().readText(extra)));
            } catch (ScriptError unreadable) {
                runtime.streams()
                        .printError("warning: ignoring NODE_EXTRA_CA_CERTS: " + unreadable.getMessage() + "\n");
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
            return new Trust(authorities);
        });
    }

    private static X509TrustManager validatorFor(KeyStore store) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
        factory.init(store);
        return (X509TrustManager) factory.getTrustManagers()[0];
    }

    /** Null if the chain is trusted. The codes are OpenSSL's, which programs compare. */
    ScriptError check(X509Certificate[] chain, boolean ofServer) {
        if (chain.length == 0) {
            return ScriptError.plain("UNABLE_TO_GET_ISSUER_CERT", "unable to get issuer certificate");
        }
        try {
            chain[0].checkValidity();
            if (validator == null) {
                return untrusted(chain);
            } else if (ofServer) {
                validator.checkServerTrusted(chain, "UNKNOWN");
            } else {
                validator.checkClientTrusted(chain, "UNKNOWN");
            }
            return null;
        } catch (CertificateExpiredException _) {
            return ScriptError.plain("CERT_HAS_EXPIRED", "certificate has expired");
        } catch (CertificateNotYetValidException _) {
            return ScriptError.plain("CERT_NOT_YET_VALID", "certificate is not yet valid");
        } catch (CertificateException _) {
            return untrusted(chain);
        }
    }

    private static ScriptError untrusted(X509Certificate[] chain) {
        X509Certificate last = chain[chain.length - 1];
        if (last.getSubjectX500Principal().equals(last.getIssuerX500Principal())) {
            return chain.length == 1
                    ? ScriptError.plain("DEPTH_ZERO_SELF_SIGNED_CERT", "self-signed certificate")
                    : ScriptError.plain("SELF_SIGNED_CERT_IN_CHAIN", "self-signed certificate in certificate chain");
        }
        return chain.length == 1
                ? ScriptError.plain("UNABLE_TO_VERIFY_LEAF_SIGNATURE", "unable to verify the first certificate")
                : ScriptError.plain("UNABLE_TO_GET_ISSUER_CERT_LOCALLY", "unable to get local issuer certificate");
    }
}
