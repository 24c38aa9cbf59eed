package dev.bunj.core.net.tls;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.runtime.ScriptRuntime;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAKey;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;

/**
 * Keys, certificates and authorities, parsed once for many connections. The handshake itself accepts any peer, and
 * {@link TlsSession#verify} judges it afterwards: a program may ask to be told of a bad certificate and carry on.
 */
public final class TlsContext {
    private final ScriptRuntime runtime;
    private final SSLContext context;
    private Trust trust;

    /** Takes {@code ContextOptions} of net/tls/host.ts. Throws if a key or a certificate is unusable. */
    public TlsContext(ScriptRuntime runtime, JsValue options) {
        this.runtime = runtime;
        if (!options.get("ca").isNullish()) {
            trust = new Trust(
                    Pem.certificates(String.join("\n", options.get("ca").asStrings())));
        }
        List<Identities.Identity> identities = options.get("identities").elements().stream()
                .map(TlsContext::identity)
                .toList();
        try {
            context = SSLContext.getInstance("TLS");
            context.init(
                    new KeyManager[] {new Identities(identities)},
                    InsecureTrustManagerFactory.INSTANCE.getTrustManagers(),
                    null);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Identities.Identity identity(JsValue entry) {
        List<X509Certificate> chain = Pem.certificates(entry.get("cert").asString());
        if (chain.isEmpty()) {
            throw Pem.noStartLine("certificate");
        }
        JsValue passphrase = entry.get("passphrase");
        PrivateKey key =
                Pem.privateKey(entry.get("key").asString(), passphrase.isString() ? passphrase.asString() : null);
        PublicKey certified = chain.getFirst().getPublicKey();
        boolean matches = (key instanceof RSAKey rsa && certified instanceof RSAKey other)
                ? rsa.getModulus().equals(other.getModulus())
                : key.getAlgorithm().equals(certified.getAlgorithm());
        if (!matches) {
            throw ScriptError.plain(
                    "ERR_OSSL_X509_KEY_VALUES_MISMATCH",
                    "The TLS key does not belong to the certificate (key values mismatch)");
        }
        JsValue serverName = entry.get("serverName");
        return new Identities.Identity(serverName.isString() ? serverName.asString() : null, chain, key);
    }

    SSLContext context() {
        return context;
    }

    Trust trust() {
        return trust == null ? Trust.byDefault(runtime) : trust;
    }
}
