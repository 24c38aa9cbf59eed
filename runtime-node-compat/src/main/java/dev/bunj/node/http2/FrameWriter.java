package dev.bunj.node.http2;

import dev.bunj.core.errors.ScriptError;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http2.DefaultHttp2FrameWriter;
import io.netty.handler.codec.http2.DefaultHttp2Headers;
import io.netty.handler.codec.http2.Http2Exception;
import io.netty.handler.codec.http2.Http2Flags;
import io.netty.handler.codec.http2.Http2Headers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Turns frames into bytes, which gather until they are taken. */
final class FrameWriter {
    private final DefaultHttp2FrameWriter writer = new DefaultHttp2FrameWriter((name, _) -> isSensitive(name), true);
    private final ChannelHandlerContext context;
    private ByteBuf output = Unpooled.buffer();
    private List<String> sensitive = List.of();

    FrameWriter() {
        ChannelOutboundHandlerAdapter gatherer = new ChannelOutboundHandlerAdapter() {
            @Override
            public void write(ChannelHandlerContext unused, Object message, ChannelPromise promise) {
                output.writeBytes((ByteBuf) message);
                ((ByteBuf) message).release();
                promise.trySuccess();
            }
        };
        context = new EmbeddedChannel(gatherer, new ChannelInboundHandlerAdapter())
                .pipeline()
                .lastContext();
    }

    void limit(long headerTableBytes, int frameBytes) {
        try {
            writer.headersConfiguration().maxHeaderTableSize(headerTableBytes);
            writer.maxFrameSize(frameBytes);
        } catch (Http2Exception failure) {
            throw refusal(failure);
        }
    }

    void data(int stream, ByteBuffer bytes, boolean ends) {
        check(writer.writeData(context, stream, Unpooled.wrappedBuffer(bytes), 0, ends, context.newPromise()));
    }

    void headers(int stream, List<String> namesAndValues, List<String> neverIndexed, boolean ends) {
        sensitive = neverIndexed;
        check(writer.writeHeaders(context, stream, headersOf(namesAndValues), 0, ends, context.newPromise()));
    }

    void pushPromise(int stream, int promised, List<String> namesAndValues) {
        check(writer.writePushPromise(context, stream, promised, headersOf(namesAndValues), 0, context.newPromise()));
    }

    void reset(int stream, long code) {
        check(writer.writeRstStream(context, stream, code, context.newPromise()));
    }

    void ping(ByteBuffer payload, boolean acknowledges) {
        check(writer.writePing(
                context, acknowledges, payload.order(ByteOrder.BIG_ENDIAN).getLong(0), context.newPromise()));
    }

    void goaway(int lastStream, long code, ByteBuffer data) {
        check(writer.writeGoAway(context, lastStream, code, Unpooled.wrappedBuffer(data), context.newPromise()));
    }

    void windowUpdate(int stream, int increment) {
        check(writer.writeWindowUpdate(context, stream, increment, context.newPromise()));
    }

    void frame(int type, int stream, int flags, ByteBuffer payload) {
        check(writer.writeFrame(
                context,
                (byte) type,
                stream,
                new Http2Flags((short) flags),
                Unpooled.wrappedBuffer(payload),
                context.newPromise()));
    }

    byte[] takeOutput() {
        byte[] bytes = ByteBufUtil.getBytes(output);
        output = Unpooled.buffer();
        return bytes;
    }

    private boolean isSensitive(CharSequence name) {
        return "authorization".contentEquals(name) || sensitive.contains(name.toString());
    }

    private static Http2Headers headersOf(List<String> namesAndValues) {
        Http2Headers headers = new DefaultHttp2Headers(false);
        for (int i = 0; i < namesAndValues.size(); i += 2) {
            headers.add(namesAndValues.get(i), namesAndValues.get(i + 1));
        }
        return headers;
    }

    private static void check(ChannelFuture written) {
        if (written.cause() != null) {
            throw refusal(written.cause());
        }
    }

    private static ScriptError refusal(Throwable cause) {
        return ScriptError.plain("ERR_HTTP2_ERROR", cause.getMessage());
    }
}
