package dev.bunj.core.net.tls;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.runtime.ScriptRuntime;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;

/**
 * Keys, certificates and authorities, parsed once for many connections. The handshake itself accepts any peer, and
 * {@link TlsSession#verify} judges it afterwards: a program may ask to be told of a bad certificate and carry on.
 */
public final class TlsContext {
    private final ScriptRuntime runtime;
    private final SSLContext context;
    private final List<Identities.Identity> identities = new ArrayList<>();
    private final Offer offer;
    /** Null for the default ones. */
    private final List<X509Certificate> authorities;

    private final List<X509Certificate> addedAuthorities;
    private final List<java.security.cert.X509CRL> revocations;
    private final boolean allowsPartialChain;

    /** Takes {@code ContextOptions} of net/tls/host.ts. Throws if a key or a certificate is unusable. */
    public TlsContext(ScriptRuntime runtime, JsValue options) {
        this.runtime = runtime;
        authorities = options.get("ca").isNullish() ? null : Pem.certificates(joined(options.get("ca")));
        addedAuthorities = new ArrayList<>(Pem.certificates(joined(options.get("addedCa"))));
        revocations = Trust.revocationLists(joined(options.get("crl")));
        allowsPartialChain = options.get("allowPartialTrustChain").asBoolean();
        for (JsValue entry : options.get("identities").elements()) {
            identities.addAll(IdentityReader.read(entry, authorities, addedAuthorities));
        }
        try {
            context = SSLContext.getInstance("TLS");
            context.init(
                    new KeyManager[] {new Identities(identities)},
                    InsecureTrustManagerFactory.INSTANCE.getTrustManagers(),
                    null);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
        if (options.get("sessionTimeout").asInt() > 0) {
            context.getServerSessionContext()
                    .setSessionTimeout(options.get("sessionTimeout").asInt());
        }
        offer = new Offer(options, context.getSupportedSSLParameters());
    }

    private static String joined(JsValue texts) {
        return texts.isNullish() ? "" : String.join("\n", texts.asStrings());
    }

    /** The JDK keeps a client's sessions in a context, under the name of the peer. */
    record Resumption(SSLContext cache, String name, List<Identities.Identity> identities) {}

    /** Goes on with an earlier one, unless that would present another identity. */
    Resumption resumption(Resumption earlier) {
        return earlier != null && earlier.identities().equals(identities)
                ? earlier
                : new Resumption(context, UUID.randomUUID().toString(), identities);
    }

    /** The resumption may be null. */
    SSLEngine newEngine(boolean isClient, Resumption resumption) {
        SSLEngine engine = resumption == null
                ? context.createSSLEngine()
                : resumption.cache().createSSLEngine(resumption.name(), 0);
        engine.setUseClientMode(isClient);
        engine.setSSLParameters(offer.applyTo(engine.getSSLParameters()));
        return engine;
    }

    Trust trust() {
        List<X509Certificate> all = new ArrayList<>(
                authorities == null ? DefaultAuthorities.of(runtime).current() : authorities);
        all.addAll(addedAuthorities);
        return new Trust(all, revocations, allowsPartialChain);
    }
}
