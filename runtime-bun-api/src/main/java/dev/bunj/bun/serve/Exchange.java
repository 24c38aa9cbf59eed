package dev.bunj.bun.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.loop.Callback;
import dev.bunj.core.net.http.IncomingBody;
import dev.bunj.core.net.http.OutgoingBody;
import dev.bunj.core.web.url.WebUrl;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import java.nio.ByteBuffer;
import java.util.Locale;

/** One request and its response. Once the client has gone, responding does nothing. */
final class Exchange implements IncomingBody.Source {
    final ServerConnection connection;
    final HttpRequest request;

    private final HttpServer server;
    private final IncomingBody body;
    private long receivedBytes;
    private boolean dispatched;
    private boolean received;
    private boolean responded;
    private boolean finished;
    private boolean aborted;
    private boolean keepsAlive;
    private OutgoingBody streaming;
    private Callback onAbort;

    Exchange(ServerConnection connection, HttpRequest request) {
        this.connection = connection;
        this.server = connection.server;
        this.request = request;
        boolean hasBody = HttpUtil.getContentLength(request, 0L) > 0
                || request.headers().contains(HttpHeaderNames.TRANSFER_ENCODING);
        body = hasBody ? new IncomingBody(server.network.loop(), this) : null;
        keepsAlive = HttpUtil.isKeepAlive(request);
    }

    void dispatch() {
        if (!dispatched) {
            dispatched = true;
            server.pendingRequests++;
            server.onRequest.call(this, request.method().name(), body);
        }
    }

    /** Returns false if the body has grown past the server's limit. */
    boolean receive(HttpContent content) {
        receivedBytes += content.content().readableBytes();
        if (receivedBytes > server.maxBodyBytes) {
            return false;
        }
        if (body != null) {
            body.add(content.content());
        }
        if (content instanceof LastHttpContent) {
            received = true;
            if (finished && keepsAlive) {
                connection.exchangeEnded(true);
            }
            if (body != null) {
                body.end();
            }
            dispatch();
        }
        return true;
    }

    boolean isReceived() {
        return received;
    }

    boolean hasResponded() {
        return responded;
    }

    /** False once the program has responded or the client has gone. */
    boolean isOpen() {
        return !responded && !aborted;
    }

    boolean wantsInput() {
        return received || body == null || body.wantsMore();
    }

    @Override
    public void demandChanged() {
        connection.updateReading();
    }

    /** The rest of the body is read and dropped, so that the connection can still carry the response. */
    @Override
    public void cancelBody() {
        connection.updateReading();
    }

    /** Calls the listener if the client goes away before the response is complete. Returns whether it has already. */
    boolean whenAborted(Callback listener) {
        onAbort = listener;
        return aborted;
    }

    void abort() {
        if (aborted) {
            return;
        }
        aborted = true;
        if (dispatched && !finished) {
            server.pendingRequests--;
            if (onAbort != null) {
                onAbort.call();
            }
        }
        if (streaming != null) {
            streaming.connectionClosed();
        }
        dropBody();
    }

    private void dropBody() {
        if (body != null) {
            body.fail(new ScriptError("AbortError", null, "The connection was closed."));
        }
    }

    /** Sends a whole response. The body may be null. */
    void respond(ResponseHead head, ByteBuffer content) {
        if (!isOpen()) {
            return;
        }
        // The answer to HEAD may state a length that its own body does not have.
        boolean keepsLength = isHead() && head.statedLength() >= 0;
        sendHead(
                head,
                keepsLength ? head.statedLength() : content == null ? 0 : content.remaining(),
                hasNoBody(head) ? null : content);
        finish();
    }

    /** Starts a response of a known length, or of {@link OutgoingBody#CHUNKED}. Null if no body is to follow. */
    OutgoingBody startResponse(ResponseHead head, long length) {
        if (!isOpen()) {
            return null;
        }
        boolean canChunk = request.protocolVersion().equals(HttpVersion.HTTP_1_1);
        long framing = length >= 0 || canChunk ? length : OutgoingBody.UNTIL_CLOSE;
        keepsAlive &= framing != OutgoingBody.UNTIL_CLOSE;
        sendHead(head, framing, null);
        if (hasNoBody(head)) {
            finish();
            return null;
        }
        streaming = new OutgoingBody(
                server.network.loop(), connection.channel, connection.idleTimer, framing, this::finish);
        return streaming;
    }

    /** Ends the exchange, because the connection now speaks another protocol. */
    void switchedProtocols() {
        responded = true;
        finished = true;
        server.pendingRequests--;
        connection.detach();
    }

    private boolean isHead() {
        return request.method().equals(HttpMethod.HEAD);
    }

    private boolean hasNoBody(ResponseHead head) {
        return isHead() || head.forbidsBody();
    }

    private void sendHead(ResponseHead head, long length, ByteBuffer content) {
        responded = true;
        keepsAlive &= !head.asksToClose() && !server.isStopping();
        String persistence =
                !keepsAlive ? "close" : request.protocolVersion().isKeepAliveDefault() ? null : "keep-alive";
        head.complete(length, server.date(), persistence).send(connection.channel, content);
    }

    private void finish() {
        finished = true;
        server.pendingRequests--;
        if (received) {
            connection.exchangeEnded(keepsAlive);
        } else if (!keepsAlive) {
            connection.closeAfterLingering();
            dropBody();
        } else if (body != null && !body.isClaimed()) {
            dropBody();
            connection.updateReading();
        }
    }

    /** The path and query as they were sent. */
    String target() {
        String target = request.uri();
        if (target.startsWith("/")) {
            return target;
        }
        int path = target.indexOf('/', target.indexOf("//") + 2);
        return path < 0 ? "/" : target.substring(path);
    }

    /** The whole URL, in normal form. */
    String url() {
        String host = request.headers().get(HttpHeaderNames.HOST);
        String origin =
                (server.isSecure ? "https://" : "http://") + (host == null || host.isEmpty() ? "localhost" : host);
        String target = target();
        if (isPlain(target)
                && !origin.endsWith(server.isSecure ? ":443" : ":80")
                && origin.equals(origin.toLowerCase(Locale.ROOT))) {
            return origin + target;
        }
        WebUrl parsed = WebUrl.parse(origin + new String(target.getBytes(ISO_8859_1), UTF_8), null);
        return parsed == null ? origin + target : parsed.href();
    }

    /** The path that routes are matched against: the same one that the handler finds in the URL. */
    String path() {
        String target = target();
        if (!isPlain(target)) {
            return WebUrl.parse("http://localhost" + new String(target.getBytes(ISO_8859_1), UTF_8), null)
                    .pathname();
        }
        int query = target.indexOf('?');
        return query < 0 ? target : target.substring(0, query);
    }

    /** True for a target that the URL parser would leave as it is. */
    private static boolean isPlain(String target) {
        for (int i = 0; i < target.length(); i++) {
            char c = target.charAt(i);
            boolean startsDotSegment = (c == '.' || c == '%') && target.charAt(i - 1) == '/';
            if (c <= ' ' || c >= 0x7F || startsDotSegment || "\"#'<>\\^`{}".indexOf(c) >= 0) {
                return false;
            }
        }
        return true;
    }
}
