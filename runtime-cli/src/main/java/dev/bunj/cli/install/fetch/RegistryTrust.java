package dev.bunj.cli.install.fetch;

import dev.bunj.cli.install.config.NetworkSettings;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.cli.install.support.InstallLog;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.net.tls.Pem;
import dev.bunj.core.net.tls.SystemBundle;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** The certificate authorities that downloads trust: the runtime's, or those that the settings name. */
final class RegistryTrust {
    private RegistryTrust() {}

    static SSLSocketFactory socketFactory(NetworkSettings settings, Disk disk, InstallLog log) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            if (!settings.verifiesPeers()) {
                log.warn("Certificates are not checked, because of strict-ssl or NODE_TLS_REJECT_UNAUTHORIZED");
            }
            TrustManager trust = settings.verifiesPeers() ? validator(settings, disk, log) : new AnyServer();
            context.init(new KeyManager[0], new TrustManager[] {trust}, null);
            return context.getSocketFactory();
        } catch (GeneralSecurityException | IOException e) {
            throw new InstallError("Cannot set up TLS: " + e.getMessage());
        }
    }

    private static X509TrustManager validator(NetworkSettings settings, Disk disk, InstallLog log)
            throws GeneralSecurityException, IOException {
        List<X509Certificate> authorities = new ArrayList<>();
        if (settings.authorities() != null) {
            authorities.addAll(Pem.certificates(settings.authorities()));
            if (authorities.isEmpty()) {
                throw new InstallError("The ca or cafile setting holds no certificate");
            }
        } else {
            String system =
                    settings.usesSystemAuthorities() ? SystemBundle.find(disk.files(), settings.environment()) : null;
            for (String file : Arrays.asList(system, settings.environment().nonEmpty("NODE_EXTRA_CA_CERTS"))) {
                try {
                    authorities.addAll(
                            file == null
                                    ? List.of()
                                    : Pem.certificates(disk.files().readText(file)));
                } catch (ScriptError unreadable) {
                    log.warn("Ignoring the certificates in " + file + ": " + unreadable.getMessage());
                }
            }
            if (authorities.isEmpty()) {
                return validatorFor(null);
            }
            authorities.addAll(List.of(validatorFor(null).getAcceptedIssuers()));
        }
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        for (X509Certificate authority : authorities) {
            store.setCertificateEntry(Integer.toString(store.size()), authority);
        }
        return validatorFor(store);
    }

    private static X509TrustManager validatorFor(KeyStore store) throws GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
        factory.init(store);
        return (X509TrustManager) factory.getTrustManagers()[0];
    }

    /** Accepts any signer. The JDK still compares the host's name with the certificate's. */
    private static final class AnyServer implements X509TrustManager {
        @Override
        public void checkServerTrusted(X509Certificate[] chain, String kind) {}

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String kind) throws CertificateException {
            throw new CertificateException("A download has no clients");
        }

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
