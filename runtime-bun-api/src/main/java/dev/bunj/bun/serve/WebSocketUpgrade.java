package dev.bunj.bun.serve;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.loop.Callback;
import dev.bunj.core.net.http.HeaderText;
import dev.bunj.core.net.http.MessageHead;
import dev.bunj.core.net.websocket.WebSocketConnection;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import java.util.Locale;
import java.util.stream.Stream;

/** The server's half of the WebSocket handshake. */
final class WebSocketUpgrade {
    private static final int KEY_LENGTH = 24;

    private WebSocketUpgrade() {}

    /** Null, with nothing sent, if the request does not ask for a WebSocket. Takes {@code Upgrade} of serve/host.ts. */
    static WebSocketConnection accept(Exchange exchange, JsValue options, Callback listener) {
        HttpHeaders asked = exchange.request.headers();
        String key = asked.get(HttpHeaderNames.SEC_WEBSOCKET_KEY, "");
        if (!exchange.isOpen()
                || !exchange.isReceived()
                || !exchange.request.method().equals(HttpMethod.GET)
                || key.length() != KEY_LENGTH
                || !asked.containsValue(HttpHeaderNames.UPGRADE, "websocket", true)
                || !asked.contains(HttpHeaderNames.SEC_WEBSOCKET_VERSION, "13", false)) {
            return null;
        }
        HttpServer server = exchange.connection.server;
        MessageHead head = new MessageHead("HTTP/1.1 101 Switching Protocols")
                .add("Upgrade", "websocket")
                .add("Connection", "Upgrade")
                .add("Sec-WebSocket-Accept", WebSocketConnection.acceptanceOf(key))
                .add("Date", server.date());
        String own = options.get("headers").asString();
        HeaderText.forEach(own, head::add);
        String offered = asked.get(HttpHeaderNames.SEC_WEBSOCKET_PROTOCOL);
        if (offered != null && !own.toLowerCase(Locale.ROOT).contains("sec-websocket-protocol\n")) {
            head.add("Sec-WebSocket-Protocol", offered.split(",", 2)[0].strip());
        }
        boolean deflates = options.get("deflates").asBoolean() && offersDeflate(asked);
        if (deflates) {
            head.add(
                    "Sec-WebSocket-Extensions",
                    WebSocketConnection.DEFLATE + "; server_no_context_takeover; client_no_context_takeover");
        }
        Channel channel = exchange.connection.channel;
        head.send(channel, null);
        WebSocketConnection.Limits limits = new WebSocketConnection.Limits(
                options.get("maxPayloadLength").asInt(),
                options.get("backpressureLimit").asLong(),
                options.get("closeOnBackpressureLimit").asBoolean(),
                options.get("idleMillis").asLong(),
                options.get("sendPings").asBoolean());
        WebSocketConnection socket = new WebSocketConnection(channel, true, deflates, limits, listener);
        exchange.switchedProtocols();
        return socket;
    }

    /** The JDK's deflater has one window size, so an offer that limits the server's cannot be taken. */
    private static boolean offersDeflate(HttpHeaders asked) {
        return Stream.of(String.join(",", asked.getAll(HttpHeaderNames.SEC_WEBSOCKET_EXTENSIONS))
                        .split(",", -1))
                .anyMatch(offer -> offer.strip().startsWith(WebSocketConnection.DEFLATE)
                        && !offer.contains("server_max_window_bits"));
    }
}
