package dev.bunj.core.net.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bunj.core.engine.JsPromise;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.loop.Callback;
import dev.bunj.core.loop.EventLoop;
import dev.bunj.core.net.IdleTimer;
import dev.bunj.core.net.Quietly;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import java.nio.ByteBuffer;

/** A body that is sent piece by piece, no faster than the peer reads it. */
public final class OutgoingBody {
    /** In place of a length. */
    public static final long CHUNKED = -1;

    public static final long UNTIL_CLOSE = -2;

    /** A stream that is always ready, to a peer that keeps up, must still let other connections have their turn. */
    private static final int BYTES_PER_TURN = 1 << 20;

    private static final int PIECE_COST = 4096;
    private static final byte[] LINE_END = {'\r', '\n'};

    private final EventLoop loop;
    private final Channel channel;
    private final IdleTimer idleTimer;
    private final Runnable onEnd;
    private final long length;
    private long written;
    private long sinceRest;
    private boolean over;
    private Callback onClosed;

    public OutgoingBody(EventLoop loop, Channel channel, IdleTimer idleTimer, long length, Runnable onEnd) {
        this.loop = loop;
        this.channel = channel;
        this.idleTimer = idleTimer;
        this.length = length;
        this.onEnd = onEnd;
    }

    /** Sends a piece. The future is done when the kernel has taken it. */
    public ChannelFuture send(ByteBuffer piece) {
        int size = piece.remaining();
        if (over || size == 0) {
            return channel.newSucceededFuture();
        }
        written += size;
        if (length >= 0 && written > length) {
            throw ScriptError.plain(
                    "ERR_HTTP_CONTENT_LENGTH_MISMATCH", "The body is longer than its Content-Length of " + length);
        }
        ByteBuf framed = channel.alloc().directBuffer(size + 16);
        if (length == CHUNKED) {
            framed.writeBytes(Integer.toHexString(size).getBytes(ISO_8859_1))
                    .writeBytes(LINE_END)
                    .writeBytes(piece)
                    .writeBytes(LINE_END);
        } else {
            framed.writeBytes(piece);
        }
        return channel.writeAndFlush(framed).addListener(_ -> idleTimer.touch());
    }

    /** Sends a piece. Returns null, or else a promise that the writer must wait for. */
    JsValue write(ByteBuffer piece) {
        ChannelFuture sent = send(piece);
        sinceRest += piece.limit() + PIECE_COST;
        if (channel.isWritable() && sinceRest < BYTES_PER_TURN) {
            return null;
        }
        sinceRest = 0;
        JsPromise drained = new JsPromise();
        Quietly.run(sent.addListener(_ -> loop.post(() -> drained.resolve(null))));
        return drained.value();
    }

    public void end() {
        if (over) {
            return;
        }
        if (written < length) {
            throw ScriptError.plain(
                    "ERR_HTTP_CONTENT_LENGTH_MISMATCH", "The body is shorter than its Content-Length of " + length);
        }
        over = true;
        if (length == CHUNKED) {
            Quietly.send(channel, Unpooled.copiedBuffer("0\r\n\r\n", ISO_8859_1));
        }
        onEnd.run();
    }

    /** Ends the connection without ending the body, so that the peer can tell that it is incomplete. */
    public void abort() {
        over = true;
        Quietly.afterFlush(channel, () -> Quietly.close(channel));
    }

    void whenClosed(Callback listener) {
        onClosed = listener;
        if (over) {
            listener.call();
        }
    }

    /** Nothing more can be sent: tells the writer, if it has not finished. */
    public void connectionClosed() {
        boolean wasOpen = !over;
        over = true;
        if (wasOpen && onClosed != null) {
            onClosed.call();
        }
    }
}
