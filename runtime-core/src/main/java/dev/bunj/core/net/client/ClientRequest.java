package dev.bunj.core.net.client;

import dev.bunj.core.Versions;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.net.Payloads;
import dev.bunj.core.net.http.HeaderText;
import dev.bunj.core.net.http.MessageHead;
import dev.bunj.core.net.http.OutgoingBody;
import dev.bunj.core.net.websocket.WebSocketConnection;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** What a {@link Call} sends. */
final class ClientRequest {
    private static final Set<String> SENT_WITHOUT_LENGTH =
            Set.of("GET", "HEAD", "OPTIONS", "DELETE", "TRACE", "CONNECT");
    private static final int WEBSOCKET_KEY_BYTES = 16;

    private final String method;
    private final String origin;
    private final String target;
    private final String headers;
    private final ByteBuffer body;
    private final boolean streamed;
    private final long streamedLength;
    private final long timeoutMillis;
    private final String webSocketKey;
    private final boolean decompresses;
    private boolean keepsAlive;

    ClientRequest(JsValue options) {
        method = options.get("method").asString();
        origin = options.get("origin").asString();
        target = options.get("target").asString();
        headers = options.get("headers").asString();
        JsValue content = options.get("body");
        body = content.isNullish() ? null : Payloads.of(content);
        streamed = options.get("streamedLength").isNumber();
        streamedLength = options.get("streamedLength").asLong();
        timeoutMillis = options.get("timeoutMillis").asLong();
        webSocketKey = options.get("isWebSocket").asBoolean() ? newKey() : null;
        decompresses = options.get("decompresses").asBoolean();
        keepsAlive = options.get("keepAlive").asBoolean();
    }

    private static String newKey() {
        byte[] key = new byte[WEBSOCKET_KEY_BYTES];
        ThreadLocalRandom.current().nextBytes(key);
        return Base64.getEncoder().encodeToString(key);
    }

    void send(Channel channel, Route route) {
        boolean toProxy = route.proxy() != null && route.tls() == null && !isWebSocket();
        MessageHead head = new MessageHead(method + " " + (toProxy ? origin + target : target) + " HTTP/1.1");
        Map<String, Object> defaults = new LinkedHashMap<>();
        defaults.put("Host", origin.substring(origin.indexOf("//") + 2));
        defaults.put("Connection", isWebSocket() ? "Upgrade" : keepsAlive ? "keep-alive" : "close");
        defaults.put("User-Agent", "Bun/" + Versions.BUN);
        if (!isWebSocket()) {
            defaults.put("Accept", "*/*");
        }
        HeaderText.forEach(toProxy ? headers + route.proxy().headers() : headers, (name, value) -> {
            defaults.keySet().removeIf(name::equalsIgnoreCase);
            keepsAlive &= !(name.equalsIgnoreCase("connection") && value.equalsIgnoreCase("close"));
            // The framing must describe the body that is really sent.
            if (!name.equalsIgnoreCase("content-length") && !name.equalsIgnoreCase("transfer-encoding")) {
                head.add(name, value);
            }
        });
        defaults.forEach(head::add);
        if (isWebSocket()) {
            head.add("Upgrade", "websocket").add("Sec-WebSocket-Version", 13).add("Sec-WebSocket-Key", webSocketKey);
        } else if (streamed && streamedLength == OutgoingBody.CHUNKED) {
            head.add("Transfer-Encoding", "chunked");
        } else if (streamed || body != null || !SENT_WITHOUT_LENGTH.contains(method)) {
            head.add("Content-Length", streamed ? streamedLength : body == null ? 0 : body.remaining());
        }
        head.send(channel, body);
    }

    boolean isAcceptedBy(HttpHeaders response) {
        return response.containsValue(HttpHeaderNames.UPGRADE, "websocket", true)
                && WebSocketConnection.acceptanceOf(webSocketKey)
                        .equals(response.get(HttpHeaderNames.SEC_WEBSOCKET_ACCEPT));
    }

    /** Whether sending it twice is harmless. */
    boolean isRepeatable() {
        return !streamed && !method.equals("POST") && !method.equals("PATCH");
    }

    boolean decompresses() {
        return decompresses;
    }

    boolean isHead() {
        return method.equals("HEAD");
    }

    boolean isWebSocket() {
        return webSocketKey != null;
    }

    boolean isStreamed() {
        return streamed;
    }

    long streamedLength() {
        return streamedLength;
    }

    boolean keepsAlive() {
        return keepsAlive;
    }

    long timeoutMillis() {
        return timeoutMillis;
    }
}
