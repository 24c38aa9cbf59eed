package dev.bunj.core.net.client;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.net.IdleTimer;
import dev.bunj.core.net.NetworkErrors;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.HttpObject;
import io.netty.util.ReferenceCountUtil;

/** A connection to a server, which carries one {@link Call} at a time and waits in the pool between them. */
final class ClientConnection extends ChannelInboundHandlerAdapter {
    private static final int POOLED_MILLIS = 30_000;

    private final Channel channel;
    private final Route route;
    private final ConnectionPool pool;
    private final ResponseDecoder decoder = new ResponseDecoder();
    private final IdleTimer idleTimer;
    private Call call;

    ClientConnection(Channel channel, Route route, ConnectionPool pool) {
        this.channel = channel;
        this.route = route;
        this.pool = pool;
        idleTimer = new IdleTimer(
                channel, () -> fail(ScriptError.plain("ETIMEDOUT", "The server sent nothing for too long")));
        channel.pipeline().addLast(decoder, this);
    }

    static ScriptError closedEarly() {
        return ScriptError.plain("ECONNRESET", "The socket connection was closed unexpectedly");
    }

    Channel channel() {
        return channel;
    }

    IdleTimer idleTimer() {
        return idleTimer;
    }

    void carry(Call next, boolean expectsNoBody, long timeoutMillis) {
        call = next;
        decoder.expectNoBody(expectsNoBody);
        idleTimer.restart(timeoutMillis);
    }

    void release(boolean reusable) {
        call = null;
        if (reusable && channel.isActive()) {
            idleTimer.restart(POOLED_MILLIS);
            channel.config().setAutoRead(true);
            pool.keep(route, this);
        } else {
            channel.unsafe().close(channel.voidPromise());
        }
    }

    /** Leaves the channel to the handlers that have been added after these. They get any bytes that are left over. */
    void detach() {
        call = null;
        idleTimer.restart(0);
        channel.pipeline().remove(this).remove(decoder);
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        try {
            idleTimer.touch();
            if (call != null && message instanceof HttpObject part) {
                call.receive(part);
            } else {
                fail(closedEarly());
            }
        } finally {
            ReferenceCountUtil.release(message);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        fail(NetworkErrors.of(cause, "read"));
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        fail(closedEarly());
    }

    private void fail(ScriptError error) {
        Call failed = call;
        pool.remove(route, this);
        release(false);
        if (failed != null) {
            failed.connectionFailed(error);
        }
    }
}
