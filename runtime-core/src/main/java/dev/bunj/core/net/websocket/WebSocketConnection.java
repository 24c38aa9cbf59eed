package dev.bunj.core.net.websocket;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.loop.Callback;
import dev.bunj.core.net.IdleTimer;
import dev.bunj.core.net.Payloads;
import dev.bunj.core.net.Quietly;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.DuplexChannel;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CorruptedWebSocketFrameException;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocket13FrameDecoder;
import io.netty.handler.codec.http.websocketx.WebSocket13FrameEncoder;
import io.netty.handler.codec.http.websocketx.WebSocketDecoderConfig;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;
import java.util.zip.DataFormatException;

/** Either end of a WebSocket, after its handshake. net/websocket/host.ts documents its events. */
public final class WebSocketConnection extends ChannelInboundHandlerAdapter {
    public static final String DEFLATE = "permessage-deflate";

    static final int COMPRESSED_BIT = 4;

    private static final String ACCEPT_SUFFIX = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
    private static final int PROTOCOL_ERROR = 1002;
    private static final int NO_STATUS = 1005;
    private static final int ABNORMAL = 1006;
    private static final int INVALID_DATA = 1007;
    private static final int TOO_BIG = 1009;
    private static final int LONGEST_CONTROL_PAYLOAD = 125;
    private static final int CLOSING_MILLIS = 5000;

    /**
     * What a connection tolerates. Zero turns a limit or a timeout off.
     *
     * @param backpressureLimit with more unsent bytes than this, messages are dropped or the connection is closed
     */
    public record Limits(
            int maxPayload,
            long backpressureLimit,
            boolean closesOnBackpressure,
            long idleMillis,
            boolean sendsPings) {}

    private final Channel channel;
    private final boolean isServer;
    private final Limits limits;
    private final MessageDeflate deflate;
    private final IdleTimer idleTimer;
    private final Callback listener;
    private boolean sentClose;
    private boolean reportedClose;
    private boolean awaitsPong;
    private boolean owesDrain;
    private long unsent;

    /** Adds itself to a channel, whose HTTP handlers the caller then removes. */
    public WebSocketConnection(Channel channel, boolean isServer, boolean deflates, Limits limits, Callback listener) {
        this.channel = channel;
        this.isServer = isServer;
        this.limits = limits;
        this.listener = listener;
        deflate = deflates ? new MessageDeflate() : null;
        idleTimer = new IdleTimer(channel, this::idle);
        // The first half of the timeout ends with a ping, and the second with the close.
        idleTimer.restart(limits.sendsPings() ? limits.idleMillis() / 2 : limits.idleMillis());
        WebSocketDecoderConfig decoding = WebSocketDecoderConfig.newBuilder()
                .expectMaskedFrames(isServer)
                .allowExtensions(deflates)
                .maxFramePayloadLength(limits.maxPayload())
                .closeOnProtocolViolation(false)
                .build();
        channel.pipeline()
                .addLast(
                        new WebSocket13FrameEncoder(!isServer),
                        new WebSocket13FrameDecoder(decoding),
                        new WebSocketFrameAggregator(limits.maxPayload()),
                        this);
    }

    /** The Sec-WebSocket-Accept that answers a Sec-WebSocket-Key. */
    public static String acceptanceOf(String key) {
        try {
            return Base64.getEncoder()
                    .encodeToString(
                            MessageDigest.getInstance("SHA-1").digest((key + ACCEPT_SUFFIX).getBytes(ISO_8859_1)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    public Channel channel() {
        return channel;
    }

    public boolean isOpen() {
        return !sentClose && channel.isActive();
    }

    long unsent() {
        return unsent;
    }

    /** Returns the message's size if it has left, -1 if it is queued, and 0 if it was dropped. */
    public int send(Message message) {
        if (!isOpen()) {
            return 0;
        }
        if (limits.backpressureLimit() > 0 && unsent > limits.backpressureLimit()) {
            if (limits.closesOnBackpressure()) {
                terminate();
            }
            return 0;
        }
        write(message.toFrame(channel, deflate != null));
        return unsent > 0 ? -1 : message.size();
    }

    int sendControl(boolean isPing, ByteBuffer payload) {
        if (payload.remaining() > LONGEST_CONTROL_PAYLOAD) {
            throw ScriptError.range("ERR_OUT_OF_RANGE", "The data of a ping or pong must not be longer than 125 bytes");
        }
        if (!isOpen()) {
            return 0;
        }
        write(
                isPing
                        ? new PingWebSocketFrame(Payloads.copy(channel, payload))
                        : new PongWebSocketFrame(Payloads.copy(channel, payload)));
        return payload.remaining();
    }

    /** Starts the closing handshake. A server reports the close at once, and a client when the peer answers. */
    public void close(int code, String reason) {
        if (!isOpen()) {
            return;
        }
        sentClose = true;
        ByteBuf content = channel.alloc().directBuffer();
        if (code != NO_STATUS) {
            ByteBuffer text = ByteBuffer.allocate(LONGEST_CONTROL_PAYLOAD - Short.BYTES);
            UTF_8.newEncoder().encode(CharBuffer.wrap(reason), text, true);
            content.writeShort(code).writeBytes(text.flip());
        }
        write(new CloseWebSocketFrame(true, 0, content));
        channel.config().setAutoRead(true);
        idleTimer.restart(CLOSING_MILLIS);
        if (isServer) {
            reportClose(code, reason, true);
        }
    }

    public void terminate() {
        sentClose = true;
        channel.unsafe().close(channel.voidPromise());
    }

    private void write(WebSocketFrame frame) {
        int size = frame.content().readableBytes();
        unsent += size;
        Quietly.run(channel.writeAndFlush(frame).addListener(_ -> {
            unsent -= size;
            if (unsent == 0 && owesDrain) {
                owesDrain = false;
                channel.eventLoop().execute(() -> emit("drain", null));
            }
        }));
        owesDrain = unsent > 0;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        WebSocketFrame frame = (WebSocketFrame) message;
        byte[] payload = ByteBufUtil.getBytes(frame.content());
        frame.release();
        if (frame instanceof CloseWebSocketFrame) {
            peerClosed(payload);
        } else if (!sentClose) {
            idleTimer.touch();
            awaitsPong = false;
            receive(frame, payload);
        }
    }

    private void receive(WebSocketFrame frame, byte[] payload) {
        boolean isData = frame instanceof TextWebSocketFrame || frame instanceof BinaryWebSocketFrame;
        if (frame.rsv() != 0 && !(isData && frame.rsv() == COMPRESSED_BIT)) {
            fail(PROTOCOL_ERROR, "Unexpected reserved bits");
        } else if (isData) {
            receiveData(frame, payload);
        } else if (frame instanceof PingWebSocketFrame) {
            // A peer that pings without reading must not fill the queue.
            if (channel.isWritable()) {
                sendControl(false, ByteBuffer.wrap(payload));
            }
            emit("ping", payload);
        } else {
            emit("pong", payload);
        }
    }

    private void receiveData(WebSocketFrame frame, byte[] payload) {
        try {
            byte[] plain = frame.rsv() == 0 ? payload : deflate.decompress(payload, limits.maxPayload());
            if (plain == null) {
                fail(TOO_BIG, "Message too big");
            } else {
                emit(
                        "message",
                        frame instanceof TextWebSocketFrame
                                ? UTF_8.newDecoder()
                                        .decode(ByteBuffer.wrap(plain))
                                        .toString()
                                : plain);
            }
        } catch (DataFormatException _) {
            fail(INVALID_DATA, "Invalid compressed data");
        } catch (CharacterCodingException _) {
            fail(INVALID_DATA, "Invalid UTF-8");
        }
    }

    private void peerClosed(byte[] payload) {
        int code = payload.length < Short.BYTES
                ? NO_STATUS
                : ByteBuffer.wrap(payload).getShort() & 0xFFFF;
        String reason = payload.length <= Short.BYTES
                ? ""
                : new String(payload, Short.BYTES, payload.length - Short.BYTES, UTF_8);
        close(code, reason);
        reportClose(code, reason, true);
        Quietly.afterFlush(channel, () -> Quietly.close(channel));
    }

    private void fail(int code, String reason) {
        boolean wasReported = reportedClose;
        reportedClose = true;
        close(code, reason);
        reportedClose = wasReported;
        reportClose(code, reason, false);
        // Closing with unread input would reset the connection, and the peer might never see why.
        Quietly.afterFlush(channel, () -> Quietly.run(((DuplexChannel) channel).shutdownOutput()));
    }

    private void idle() {
        if (limits.sendsPings() && isOpen() && !awaitsPong) {
            awaitsPong = true;
            sendControl(true, ByteBuffer.allocate(0));
        } else {
            terminate();
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        switch (cause) {
            case CorruptedWebSocketFrameException corrupt ->
                fail(corrupt.closeStatus().code(), corrupt.closeStatus().reasonText());
            case TooLongFrameException _ -> fail(TOO_BIG, "Message too big");
            default -> terminate();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        if (deflate != null) {
            deflate.close();
        }
        reportClose(ABNORMAL, "", false);
    }

    private void reportClose(int code, String reason, boolean wasClean) {
        if (!reportedClose) {
            reportedClose = true;
            listener.call("close", Map.of("code", code, "reason", reason, "wasClean", wasClean));
        }
    }

    private void emit(String event, Object value) {
        if (!reportedClose) {
            listener.call(event, value);
        }
    }
}
