package dev.bunj.core.net;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.loop.Callback;
import dev.bunj.core.loop.Handle;
import dev.bunj.core.net.tls.TlsSession;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.DuplexChannel;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.util.ReferenceCountUtil;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.util.Map;

/** A connected TCP or Unix socket, with or without TLS. net/host.ts documents its events and operations. */
public final class StreamSocket extends ChannelInboundHandlerAdapter {

    private final Channel channel;
    private final Handle handle;
    private final Map<String, Object> local;
    private final Map<String, Object> remote;
    private Callback listener;
    private TlsSession tls;
    private ScriptError failure;
    private long unsent;
    private long bytesWritten;
    private boolean owesDrain;
    private boolean ended;

    public StreamSocket(Network network, Channel channel) {

        this.channel = channel;
        boolean isTcp = channel instanceof EpollSocketChannel;
        handle = network.loop().handles().open(isTcp ? "TCPSocketWrap" : "PipeWrap", () -> Quietly.close(channel));
        local = isTcp ? Endpoint.describe(channel.localAddress()) : null;
        remote = isTcp ? Endpoint.describe(channel.remoteAddress()) : null;
        channel.config().setOption(ChannelOption.ALLOW_HALF_CLOSURE, true);
        channel.pipeline().addLast(this);
    }

    public Channel channel() {
        return channel;
    }

    Handle handle() {
        return handle;
    }

    Map<String, Object> address(boolean ofPeer) {
        return ofPeer ? remote : local;
    }

    /** Null without TLS. */
    public TlsSession tls() {
        return tls;
    }

    void setListener(Callback next) {
        listener = next;
    }

    /** Returns how many bytes are still unsent. */
    long write(ByteBuffer... pieces) {
        ByteBuf bytes = Payloads.copy(channel, pieces);
        int size = bytes.readableBytes();
        unsent += size;
        bytesWritten += size;
        Quietly.run(channel.writeAndFlush(bytes).addListener(written -> {
            if (!written.isSuccess()) {
                fail(written.cause(), "write");
                return;
            }
            unsent -= size;
            if (unsent == 0 && owesDrain) {
                owesDrain = false;
                // Later, because the flush may be that of a write which JavaScript is still inside.
                channel.eventLoop().execute(() -> emit("drain", null));
            }
        }));
        owesDrain = unsent > 0;
        return unsent;
    }

    long bytesWritten() {
        return bytesWritten;
    }

    void setTypeOfService(int value) {
        if (channel.isOpen() && channel instanceof EpollSocketChannel tcp) {
            tcp.config().setTrafficClass(value);
        }
    }

    void shutDownOutput() {
        Runnable shutDown = () -> Quietly.run(((DuplexChannel) channel)
                .shutdownOutput()
                .addListener(_ -> channel.eventLoop().execute(() -> emit("finish", null))));
        Quietly.afterFlush(channel, () -> {
            if (tls == null) {
                shutDown.run();
            } else {
                Quietly.run(tls.handler().closeOutbound().addListener(_ -> shutDown.run()));
            }
        });
    }

    /** Closes at once, dropping what is unsent. With {@code reset}, the peer gets RST in place of FIN. */
    void destroy(boolean reset) {
        if (reset && channel.isOpen() && channel instanceof EpollSocketChannel tcp) {
            tcp.config().setSoLinger(0);
        }
        channel.unsafe().close(channel.voidPromise());
    }

    void setKeepAlive(boolean enabled, int idleSeconds) {
        if (channel.isOpen() && channel instanceof EpollSocketChannel tcp) {
            tcp.config().setKeepAlive(enabled);
            if (enabled && idleSeconds > 0) {
                tcp.config().setTcpKeepIdle(idleSeconds);
            }
        }
    }

    void setNoDelay(boolean enabled) {
        if (channel.isOpen() && channel instanceof EpollSocketChannel tcp) {
            tcp.config().setTcpNoDelay(enabled);
        }
    }

    /** {@code early} is what was read from the peer before the switch, and belongs to the handshake. */
    void startTls(TlsSession session, ByteBuffer early) {
        tls = session;
        channel.pipeline().addBefore(channel.pipeline().context(this).name(), null, session.handler());
        session.whenDone(error -> {
            if (error == null) {
                emit("secure", null);
            } else {
                fail(error, "read");
            }
        });
        if (early.hasRemaining()) {
            ByteBuf copy = Payloads.copy(channel, early);
            channel.eventLoop()
                    .execute(() -> channel.pipeline().fireChannelRead(copy).fireChannelReadComplete());
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        byte[] bytes = ByteBufUtil.getBytes((ByteBuf) message);
        ReferenceCountUtil.release(message);
        if (bytes.length > 0) {
            emit("data", bytes);
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        boolean isEnd = event instanceof ChannelInputShutdownEvent
                || (event instanceof SslCloseCompletionEvent close && close.isSuccess());
        if (isEnd && tls != null && !tls.handler().handshakeFuture().isDone()) {
            fail(TlsSession.cutShort(), "read");
        } else if (isEnd && !ended && failure == null && channel.isOpen()) {
            ended = true;
            emit("end", null);
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        fail(cause, "read");
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        handle.release();
        emit("close", failure);
        listener = null;
    }

    private void fail(Throwable cause, String syscall) {
        if (failure == null && !(cause instanceof ClosedChannelException)) {
            failure = NetworkErrors.of(cause, syscall);
        }
        Quietly.close(channel);
    }

    private void emit(String event, Object value) {
        if (listener != null) {
            listener.call(event, value);
        }
    }
}
