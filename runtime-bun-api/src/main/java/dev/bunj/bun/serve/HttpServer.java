package dev.bunj.bun.serve;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.loop.Callback;
import dev.bunj.core.loop.Handle;
import dev.bunj.core.net.Listener;
import dev.bunj.core.net.Network;
import dev.bunj.core.net.Quietly;
import dev.bunj.core.net.tls.TlsContext;
import dev.bunj.core.net.tls.TlsSession;
import io.netty.channel.Channel;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A server of {@code Bun.serve}. It takes {@code ServerOptions} of serve/host.ts. */
final class HttpServer {
    private static final DateTimeFormatter HTTP_DATE = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);

    final Network network;
    final Callback onRequest;
    final long maxBodyBytes;
    final long idleMillis;
    final int maxHeadBytes;
    final boolean isSecure;
    final Topics topics = new Topics();
    int pendingRequests;

    private final Listener listener;
    private final Handle handle;
    private final Callback onStopped;
    private final Map<Channel, ServerConnection> connections = new LinkedHashMap<>();
    private boolean stopping;
    private long dateSecond;
    private String date;

    HttpServer(Network network, JsValue options, Callback onRequest, Callback onStopped) {
        this.network = network;
        this.onRequest = onRequest;
        this.onStopped = onStopped;
        maxBodyBytes = options.get("maxBodyBytes").asLong();
        idleMillis = options.get("idleMillis").asLong();
        maxHeadBytes = options.get("maxHeadBytes").asInt();
        isSecure = !options.get("tls").isNullish();
        TlsContext tls = isSecure ? options.get("tls").asHost(TlsContext.class) : null;
        boolean asksForCertificate = options.get("requestCert").asBoolean();
        boolean verifies =
                asksForCertificate && options.get("rejectUnauthorized").asBoolean();
        listener = new Listener(network, options, channel -> {
            if (tls != null) {
                secure(channel, TlsSession.server(tls, asksForCertificate, List.of("http/1.1")), verifies);
            }
            accept(channel);
        });
        handle = network.loop().handles().open("TCPServerWrap", () -> stop(true));
    }

    private static void secure(Channel channel, TlsSession session, boolean verifies) {
        channel.pipeline().addLast(session.handler());
        session.whenDone(error -> {
            if (error != null || (verifies && session.verify(null) != null)) {
                channel.unsafe().close(channel.voidPromise());
            }
        });
    }

    private void accept(Channel channel) {
        connections.put(channel, new ServerConnection(this, channel));
        // After the channel's own handlers have heard of the close.
        Quietly.run(channel.closeFuture()
                .addListener(_ -> channel.eventLoop()
                        .execute(() -> channel.eventLoop().execute(() -> {
                            connections.remove(channel);
                            finishIfStopped();
                        }))));
    }

    Listener listener() {
        return listener;
    }

    Handle handle() {
        return handle;
    }

    boolean isStopping() {
        return stopping;
    }

    /** Stops listening. Requests in flight and WebSockets carry on, unless the stop is forced. */
    void stop(boolean force) {
        stopping = true;
        listener.close();
        if (force) {
            List.copyOf(connections.keySet())
                    .forEach(channel -> channel.unsafe().close(channel.voidPromise()));
        } else {
            closeIdleConnections();
        }
        network.loop().post(this::finishIfStopped);
    }

    int closeIdleConnections() {
        List<ServerConnection> idle =
                connections.values().stream().filter(ServerConnection::isIdle).toList();
        idle.forEach(ServerConnection::closeWhenFlushed);
        return idle.size();
    }

    private void finishIfStopped() {
        if (stopping && connections.isEmpty()) {
            handle.release();
            onStopped.call();
        }
    }

    String date() {
        long second = System.currentTimeMillis() / 1000;
        if (second != dateSecond) {
            dateSecond = second;
            date = HTTP_DATE.format(Instant.ofEpochSecond(second));
        }
        return date;
    }
}
