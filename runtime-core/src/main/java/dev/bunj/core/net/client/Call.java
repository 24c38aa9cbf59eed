package dev.bunj.core.net.client;

import dev.bunj.core.engine.JsException;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.loop.Callback;
import dev.bunj.core.loop.Handle;
import dev.bunj.core.net.Network;
import dev.bunj.core.net.Quietly;
import dev.bunj.core.net.http.IncomingBody;
import dev.bunj.core.net.http.OutgoingBody;
import dev.bunj.core.net.http.ReceivedHeaders;
import dev.bunj.core.net.websocket.WebSocketConnection;
import io.netty.channel.Channel;
import io.netty.handler.codec.PrematureChannelClosureException;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.LastHttpContent;
import java.util.Map;
import java.util.Objects;

/** One request and its response. It takes {@code CallOptions} of net/client/host.ts, which documents its events. */
final class Call implements IncomingBody.Source {
    private static final int SWITCHING_PROTOCOLS = 101;
    private static final int LONGEST_WEBSOCKET_MESSAGE = 1 << 30;

    private final Network network;
    private final ConnectionPool pool;
    private final Route route;
    private final ClientRequest request;
    private final Callback listener;
    private final Handle handle;
    private Connector connector;
    private ClientConnection connection;
    private OutgoingBody upload;
    private IncomingBody body;
    private HttpResponse response;
    private boolean hasTurn;
    private boolean mayRetry;
    private boolean requestSent;
    private boolean over;

    Call(Network network, ConnectionPool pool, JsValue options, Callback listener) {
        this.network = network;
        this.pool = pool;
        this.listener = listener;
        route = Route.of(options);
        request = new ClientRequest(options);
        handle = network.loop().handles().open("HTTPClientRequest", () -> abort(null));
        pool.enter(route.origin(), this::begin);
    }

    private void begin() {
        hasTurn = true;
        if (over) {
            passTurn();
            return;
        }
        ClientConnection pooled = request.keepsAlive() ? pool.take(route) : null;
        if (pooled == null) {
            connect();
        } else {
            mayRetry = request.isRepeatable();
            send(pooled);
        }
    }

    private void connect() {
        connector = new Connector(network, route, route.tls() != null || request.isWebSocket(), (channel, failure) -> {
            connector = null;
            if (failure == null) {
                send(new ClientConnection(channel, route, pool));
            } else {
                fail(failure);
            }
        });
    }

    private void send(ClientConnection carrier) {
        connection = carrier;
        carrier.carry(this, request.isHead(), request.timeoutMillis());
        request.send(carrier.channel(), route);
        requestSent = !request.isStreamed();
        if (request.isStreamed()) {
            upload = new OutgoingBody(
                    network.loop(),
                    carrier.channel(),
                    carrier.idleTimer(),
                    request.streamedLength(),
                    () -> requestSent = true);
            OutgoingBody sink = upload;
            network.loop().post(() -> listener.call("upload", sink));
        }
    }

    void receive(HttpObject part) {
        mayRetry = false;
        if (part.decoderResult().isFailure()) {
            boolean cutShort = part.decoderResult().cause() instanceof PrematureChannelClosureException;
            fail(
                    cutShort
                            ? ClientConnection.closedEarly()
                            : ScriptError.plain(
                                    body == null ? "Malformed_HTTP_Response" : "InvalidHTTPResponse",
                                    "The server's response is not valid HTTP"));
            return;
        }
        if (part instanceof HttpResponse head) {
            response = head;
            if (head.status().code() >= 200
                    || (head.status().code() == SWITCHING_PROTOCOLS && !request.isWebSocket())) {
                deliverHead();
            }
        }
        if (part instanceof HttpContent content && body != null && !over) {
            receiveBody(content);
        } else if (part instanceof LastHttpContent && !over && response.status().code() == SWITCHING_PROTOCOLS) {
            becomeWebSocket();
        }
    }

    private void deliverHead() {
        body = new IncomingBody(network.loop(), this);
        if (request.decompresses()) {
            body.decodeFrom(response.headers().get(HttpHeaderNames.CONTENT_ENCODING, ""));
        }
        passTurn();
        // From here on, only a program that is waiting for the body is kept alive by it.
        handle.setReferenced(false);
        Map<String, Object> head = Map.of(
                "status",
                response.status().code(),
                "statusText",
                response.status().reasonPhrase(),
                "headers",
                new ReceivedHeaders(response.headers()),
                "body",
                body);
        // Posted, so that a body which came in the same packet is complete by the time the program looks.
        Handle delivering = network.loop().handles().open("HTTPClientResponse", () -> {});
        network.loop().post(() -> {
            delivering.release();
            listener.call("response", head);
        });
    }

    private void receiveBody(HttpContent content) {
        body.add(content.content());
        if (over) {
            return;
        }
        if (content instanceof LastHttpContent) {
            boolean reusable = request.keepsAlive()
                    && requestSent
                    && HttpUtil.isKeepAlive(response)
                    && response.status().code() != SWITCHING_PROTOCOLS;
            // The connection is back in the pool before the program, which may want it next, hears of the end.
            finish(reusable);
            body.end();
        } else {
            demandChanged();
        }
    }

    private void becomeWebSocket() {
        HttpHeaders headers = response.headers();
        if (!request.isAcceptedBy(headers)) {
            fail(ScriptError.plain("ERR_WEBSOCKET_HANDSHAKE", "The server's handshake is invalid"));
            return;
        }
        over = true;
        passTurn();
        Channel channel = connection.channel();
        Quietly.run(channel.closeFuture()
                .addListener(
                        _ -> channel.eventLoop().execute(() -> network.loop().post(handle::release))));
        String extensions = headers.get(HttpHeaderNames.SEC_WEBSOCKET_EXTENSIONS, "");
        WebSocketConnection.Limits limits =
                new WebSocketConnection.Limits(LONGEST_WEBSOCKET_MESSAGE, 0, false, 0, false);
        WebSocketConnection socket = new WebSocketConnection(
                channel, false, extensions.contains(WebSocketConnection.DEFLATE), limits, listener);
        listener.call(
                "open",
                Map.of(
                        "socket",
                        socket,
                        "protocol",
                        headers.get(HttpHeaderNames.SEC_WEBSOCKET_PROTOCOL, ""),
                        "extensions",
                        extensions));
        connection.detach();
    }

    void connectionFailed(ScriptError error) {
        connection = null;
        // The server closed a pooled connection just as it was being used again.
        if (mayRetry && !over && !Objects.equals(error.code(), "ETIMEDOUT")) {
            mayRetry = false;
            connect();
        } else {
            fail(error);
        }
    }

    @Override
    public void demandChanged() {
        if (connection != null) {
            connection.channel().config().setAutoRead(body.wantsMore());
            handle.setReferenced(body.isAwaited());
        }
    }

    @Override
    public void cancelBody() {
        abort(null);
    }

    /** Stops the call. The reason, if there is one, is what reading the body then throws. */
    void abort(JsValue reason) {
        if (!over) {
            finish(false);
            if (body != null && reason != null) {
                body.fail(new JsException(reason));
            }
        }
    }

    private void fail(RuntimeException failure) {
        if (over) {
            return;
        }
        finish(false);
        RuntimeException thrown = failure instanceof ScriptError error ? asTypeError(error) : failure;
        if (body == null) {
            listener.call("error", thrown);
        } else {
            body.fail(thrown);
        }
    }

    /** To {@code fetch}, every network failure is a TypeError. */
    private static ScriptError asTypeError(ScriptError error) {
        ScriptError converted = ScriptError.type(null, error.getMessage()).with("code", error.code());
        converted.properties().putAll(error.properties());
        return converted;
    }

    private void finish(boolean reusable) {
        over = true;
        handle.release();
        passTurn();
        if (connector != null) {
            connector.cancel();
        }
        if (connection != null) {
            connection.release(reusable);
            connection = null;
        }
        if (upload != null) {
            upload.connectionClosed();
        }
        network.loop().post(() -> listener.call("done"));
    }

    private void passTurn() {
        Runnable next = hasTurn ? pool.leave(route.origin()) : null;
        hasTurn = false;
        if (next != null) {
            network.loop().post(next);
        }
    }
}
