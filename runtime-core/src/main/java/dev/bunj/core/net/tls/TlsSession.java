package dev.bunj.core.net.tls;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.net.HostLookup;
import dev.bunj.core.net.NetworkErrors;
import dev.bunj.core.net.Quietly;
import io.netty.handler.ssl.CipherSuiteConverter;
import io.netty.handler.ssl.SslHandler;
import java.nio.channels.ClosedChannelException;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;

/** TLS on one connection. */
public final class TlsSession {
    private final TlsContext context;
    private final SSLEngine engine;
    private final SslHandler handler;

    private TlsSession(TlsContext context, SSLEngine engine, SSLParameters parameters, List<String> protocols) {
        this.context = context;
        this.engine = engine;
        parameters.setApplicationProtocols(protocols.toArray(String[]::new));
        engine.setSSLParameters(parameters);
        handler = new SslHandler(engine);
        // Each owner of a connection has its own timeout.
        handler.setHandshakeTimeoutMillis(0);
    }

    /** {@code protocols} are offered through ALPN. */
    public static TlsSession client(TlsContext context, String serverName, List<String> protocols) {
        SSLEngine engine = context.context().createSSLEngine();
        engine.setUseClientMode(true);
        SSLParameters parameters = engine.getSSLParameters();
        if (serverName != null && !serverName.isEmpty() && HostLookup.literal(serverName) == null) {
            try {
                parameters.setServerNames(List.of(
                        new SNIHostName(serverName.replaceFirst("\\.$", "").getBytes(UTF_8))));
            } catch (IllegalArgumentException _) {
                // A name that SNI cannot carry is still checked against the certificate.
            }
        }
        return new TlsSession(context, engine, parameters, protocols);
    }

    public static TlsSession server(TlsContext context, boolean asksForCertificate, List<String> protocols) {
        SSLEngine engine = context.context().createSSLEngine();
        engine.setUseClientMode(false);
        SSLParameters parameters = engine.getSSLParameters();
        parameters.setWantClientAuth(asksForCertificate);
        return new TlsSession(context, engine, parameters, protocols);
    }

    /** Takes {@code SessionOptions} of net/tls/host.ts. */
    public static TlsSession of(TlsContext context, JsValue options) {
        List<String> protocols =
                options.get("alpn").isArray() ? options.get("alpn").asStrings() : List.of();
        JsValue serverName = options.get("serverName");
        return options.get("isServer").asBoolean()
                ? server(context, options.get("requestCert").asBoolean(), protocols)
                : client(context, serverName.isString() ? serverName.asString() : null, protocols);
    }

    public static ScriptError cutShort() {
        return ScriptError.plain(
                "ECONNRESET", "Client network socket disconnected before secure TLS connection was established");
    }

    public SslHandler handler() {
        return handler;
    }

    /** Tells the listener of the handshake's failure, or null for its success. */
    public void whenDone(Consumer<ScriptError> listener) {
        Quietly.run(handler.handshakeFuture().addListener(done -> {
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
        ScriptError untrusted = context.trust().check(chain, engine.getUseClientMode());
        return untrusted != null || host == null ? untrusted : ServerNames.check(host, chain[0]);
    }

    public X509Certificate[] peerChain() {
        try {
            return Arrays.stream(engine.getSession().getPeerCertificates()).toArray(X509Certificate[]::new);
        } catch (SSLPeerUnverifiedException _) {
            return new X509Certificate[0];
        }
    }

    List<Map<String, Object>> describeChain(boolean ofPeer) {
        java.security.cert.Certificate[] chain =
                ofPeer ? peerChain() : engine.getSession().getLocalCertificates();
        return chain == null
                ? List.of()
                : Arrays.stream(chain)
                        .map(certificate -> Certificates.describe((X509Certificate) certificate))
                        .toList();
    }

    Map<String, Object> describe() {
        SSLSession session = engine.getSession();
        Map<String, Object> fields = new HashMap<>();
        fields.put("version", session.getProtocol());
        fields.put("standardName", session.getCipherSuite());
        fields.put(
                "name",
                Objects.requireNonNullElse(
                        session.getProtocol().equals("TLSv1.3")
                                ? null
                                : CipherSuiteConverter.toOpenSsl(session.getCipherSuite(), false),
                        session.getCipherSuite()));
        fields.put("alpn", engine.getApplicationProtocol());
        fields.put("serverName", requestedName(session));
        return fields;
    }

    /** The name that the client asked for, or null. */
    static String requestedName(SSLSession session) {
        List<SNIServerName> names =
                session instanceof ExtendedSSLSession extended ? extended.getRequestedServerNames() : List.of();
        return !names.isEmpty() && names.getFirst() instanceof SNIHostName name ? name.getAsciiName() : null;
    }
}
