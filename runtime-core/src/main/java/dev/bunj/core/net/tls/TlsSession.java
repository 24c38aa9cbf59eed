package dev.bunj.core.net.tls;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.net.HostLookup;
import dev.bunj.core.net.NetworkErrors;
import dev.bunj.core.net.Quietly;
import io.netty.handler.ssl.SslHandler;
import java.nio.channels.ClosedChannelException;
import java.security.NoSuchAlgorithmException;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;

/** TLS on one connection. */
public final class TlsSession {
    private final TlsContext context;
    private final SSLEngine engine;
    private final TlsContext.Resumption resumption;
    private final long startedAt = System.currentTimeMillis();
    private SslHandler handler;

    private TlsSession(TlsContext context, boolean isClient, TlsContext.Resumption resumption, List<String> protocols) {
        this.context = context;
        this.resumption = resumption;
        engine = context.newEngine(isClient, resumption);
        SSLParameters parameters = engine.getSSLParameters();
        parameters.setApplicationProtocols(protocols.toArray(String[]::new));
        engine.setSSLParameters(parameters);
    }

    /** {@code protocols} are offered through ALPN. */
    public static TlsSession client(TlsContext context, String serverName, List<String> protocols) {
        return new TlsSession(context, true, null, protocols).askingFor(serverName);
    }

    private TlsSession askingFor(String serverName) {
        if (serverName != null && !serverName.isEmpty() && HostLookup.literal(serverName) == null) {
            SSLParameters parameters = engine.getSSLParameters();
            // Unlike SNIHostName, this carries any name, such as one with an underscore.
            parameters.setServerNames(List.of(
                    new SNIServerName(0, serverName.replaceFirst("\\.$", "").getBytes(UTF_8)) {}));
            engine.setSSLParameters(parameters);
        }
        return this;
    }

    public static TlsSession server(TlsContext context, boolean asksForCertificate, List<String> protocols) {
        TlsSession session = new TlsSession(context, false, null, protocols);
        session.engine.setWantClientAuth(asksForCertificate);
        return session;
    }

    /** Takes {@code SessionOptions} of net/tls/host.ts. */
    public static TlsSession of(TlsContext context, JsValue options) {
        List<String> protocols =
                options.get("alpn").isArray() ? options.get("alpn").asStrings() : List.of();
        if (options.get("isServer").asBoolean()) {
            TlsSession session = server(context, options.get("requestCert").asBoolean(), protocols);
            if (options.get("requireCert").asBoolean()) {
                session.engine.setNeedClientAuth(true);
            }
            return session;
        }
        JsValue earlier = options.get("resume");
        TlsContext.Resumption resumption = options.get("resumable").asBoolean()
                ? context.resumption(earlier.isNullish() ? null : earlier.asHost(TlsContext.Resumption.class))
                : null;
        JsValue serverName = options.get("serverName");
        return new TlsSession(context, true, resumption, protocols)
                .askingFor(serverName.isString() ? serverName.asString() : null);
    }

    static List<String> cipherNames() {
        try {
            List<String> supported =
                    List.of(SSLContext.getDefault().getSupportedSSLParameters().getCipherSuites());
            return CipherList.select("ALL", supported).stream()
                    .map(CipherList::openSslName)
                    .toList();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    public static ScriptError cutShort() {
        return ScriptError.plain(
                "ECONNRESET", "Client network socket disconnected before secure TLS connection was established");
    }

    SSLEngine engine() {
        return engine;
    }

    TlsContext.Resumption resumption() {
        return resumption;
    }

    boolean isReused() {
        return engine.getSession().getCreationTime() < startedAt;
    }

    byte[] exportKeyingMaterial(int length, String label, byte[] salt) {
        try {
            return ((ExtendedSSLSession) engine.getSession()).exportKeyingMaterialData(label, salt, length);
        } catch (SSLException | IllegalArgumentException | IllegalStateException failure) {
            throw ScriptError.plain(
                    "ERR_CRYPTO_OPERATION_FAILED", "Cannot export keying material: " + failure.getMessage());
        }
    }

    public SslHandler handler() {
        if (handler == null) {
            handler = new SslHandler(engine);
            // Each owner of a connection has its own timeout.
            handler.setHandshakeTimeoutMillis(0);
        }
        return handler;
    }

    /** Tells the listener of the handshake's failure, or null for its success. */
    public void whenDone(Consumer<ScriptError> listener) {
        Quietly.run(handler().handshakeFuture().addListener(done -> {
            Throwable cause = done.cause();
            listener.accept(
                    cause == null
                            ? null
                            : cause instanceof ClosedChannelException ? cutShort() : NetworkErrors.of(cause, "read"));
        }));
    }

    /** Null if the peer's chain is trusted and, unless the host is null, is for that host. */
    public ScriptError verify(String host) {
        X509Certificate[] chain = peerChain();
        ScriptError untrusted = context.trust().check(List.of(chain), engine.getUseClientMode());
        return untrusted != null || host == null ? untrusted : ServerNames.check(host, chain[0]);
    }

    public X509Certificate[] peerChain() {
        try {
            return Arrays.stream(engine.getSession().getPeerCertificates()).toArray(X509Certificate[]::new);
        } catch (SSLPeerUnverifiedException _) {
            return new X509Certificate[0];
        }
    }

    /** Only the leaf, unless {@code whole}: then every signer that is known, from the peer or among the authorities. */
    List<Map<String, Object>> describeChain(boolean ofPeer, boolean whole) {
        java.security.cert.Certificate[] given =
                ofPeer ? peerChain() : engine.getSession().getLocalCertificates();
        List<X509Certificate> chain = Stream.ofNullable(given)
                .flatMap(Arrays::stream)
                .map(X509Certificate.class::cast)
                .toList();
        return (whole
                        ? context.trust().complete(chain).stream()
                        : chain.stream().limit(1))
                .map(Certificates::describe)
                .toList();
    }

    Map<String, Object> describe() {
        SSLSession session = engine.getSession();
        Map<String, Object> fields = new HashMap<>();
        fields.put("version", session.getProtocol());
        fields.put("standardName", session.getCipherSuite());
        fields.put("name", CipherList.openSslName(session.getCipherSuite()));
        fields.put("reused", isReused());
        fields.put("alpn", engine.getApplicationProtocol());
        fields.put("serverName", requestedName(session));
        return fields;
    }

    /** The name that the client asked for, or null. */
    static String requestedName(SSLSession session) {
        List<SNIServerName> names =
                session instanceof ExtendedSSLSession extended ? extended.getRequestedServerNames() : List.of();
        return names.isEmpty() ? null : new String(names.getFirst().getEncoded(), UTF_8);
    }
}
