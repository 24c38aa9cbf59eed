package dev.bunj.bun.serve;

import dev.bunj.core.net.IdleTimer;
import dev.bunj.core.net.Quietly;
import dev.bunj.core.net.http.MessageHead;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.DuplexChannel;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.util.ReferenceCountUtil;
import java.util.ArrayDeque;
import java.util.Queue;

/** One client's connection. It hands requests to the program one at a time, in order, however many are pipelined. */
final class ServerConnection extends ChannelInboundHandlerAdapter {
    /** How long a closing connection still takes input, so that closing does not reset it and destroy the answer. */
    private static final int LINGER_MILLIS = 2000;

    final HttpServer server;
    final Channel channel;
    final IdleTimer idleTimer;

    private final RequestDecoder decoder;
    private final Queue<HttpObject> backlog = new ArrayDeque<>(0);
    private Exchange current;
    private boolean done;
    private boolean working;

    ServerConnection(HttpServer server, Channel channel) {
        this.server = server;
        this.channel = channel;
        idleTimer = new IdleTimer(channel, () -> channel.unsafe().close(channel.voidPromise()));
        idleTimer.restart(server.idleMillis);
        decoder = new RequestDecoder(server.maxHeadBytes);
        channel.pipeline().addLast(decoder, this);
        channel.config().setAutoRead(true);
    }

    boolean isIdle() {
        return current == null && !done;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (done || !channel.isActive() || !(message instanceof HttpObject part)) {
            ReferenceCountUtil.release(message);
            return;
        }
        backlog.add(part);
        work();
    }

    /** A request whose body came with it has been dispatched whole. Any other goes now, without waiting for its body. */
    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        if (current != null) {
            current.dispatch();
        }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        idleTimer.touch();
        resumeLater();
    }

    private void work() {
        if (working) {
            return;
        }
        working = true;
        while (!done && !backlog.isEmpty() && (current == null ? channel.isWritable() : !current.isReceived())) {
            HttpObject part = backlog.remove();
            try {
                idleTimer.touch();
                receive(part);
            } finally {
                ReferenceCountUtil.release(part);
            }
        }
        working = false;
        updateReading();
    }

    private void receive(HttpObject part) {
        if (part instanceof HttpRequest request) {
            HttpResponseStatus refusal = RequestDecoder.refusalOf(request, server.maxBodyBytes);
            if (refusal != null) {
                refuse(refusal);
                return;
            }
            current = new Exchange(this, request);
            if (HttpUtil.is100ContinueExpected(request)) {
                new MessageHead("HTTP/1.1 100 Continue").send(channel, null);
            }
        }
        if (part instanceof HttpContent content) {
            Exchange exchange = current;
            if (content.decoderResult().isFailure()) {
                refuse(HttpResponseStatus.BAD_REQUEST);
            } else if (!exchange.receive(content)) {
                refuse(HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE);
            }
        }
    }

    void updateReading() {
        if (!done) {
            channel.config().setAutoRead(backlog.isEmpty() && (current == null || current.wantsInput()));
        }
    }

    /** Both the request and its response are complete. */
    void exchangeEnded(boolean keepsAlive) {
        current = null;
        if (!keepsAlive || server.isStopping()) {
            closeWhenFlushed();
            return;
        }
        idleTimer.restart(server.idleMillis);
        if (!working) {
            resumeLater();
        }
    }

    /** Not at once, because JavaScript is on the stack and the next request is a task of its own. */
    private void resumeLater() {
        if (backlog.isEmpty()) {
            updateReading();
            return;
        }
        channel.eventLoop().execute(() -> {
            work();
            channelReadComplete(null);
        });
    }

    private void refuse(HttpResponseStatus status) {
        Exchange failed = current;
        if (failed == null || !failed.hasResponded()) {
            new MessageHead("HTTP/1.1 " + status)
                    .add("Content-Length", 0)
                    .add("Connection", "close")
                    .send(channel, null);
        }
        closeAfterLingering();
        if (failed != null) {
            failed.abort();
        }
    }

    void closeWhenFlushed() {
        finish();
        Quietly.afterFlush(channel, () -> Quietly.close(channel));
    }

    void closeAfterLingering() {
        finish();
        channel.config().setAutoRead(true);
        Quietly.afterFlush(channel, () -> {
            Quietly.run(((DuplexChannel) channel).shutdownOutput());
            idleTimer.restart(LINGER_MILLIS);
        });
    }

    /** Leaves the channel to the handlers that have been added after these. */
    void detach() {
        finish();
        idleTimer.restart(0);
        channel.pipeline().remove(this).remove(decoder);
        channel.config().setAutoRead(true);
    }

    private void finish() {
        done = true;
        current = null;
        backlog.forEach(ReferenceCountUtil::release);
        backlog.clear();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        Quietly.close(channel);
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        Exchange cut = current;
        finish();
        if (cut != null) {
            cut.abort();
        }
    }
}
