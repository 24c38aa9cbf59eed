package dev.bunj.node.http2;

import dev.bunj.core.errors.ScriptError;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.http2.DefaultHttp2FrameReader;
import io.netty.handler.codec.http2.DefaultHttp2HeadersDecoder;
import io.netty.handler.codec.http2.Http2CodecUtil;
import io.netty.handler.codec.http2.Http2Error;
import io.netty.handler.codec.http2.Http2Exception;
import io.netty.handler.codec.http2.Http2Flags;
import io.netty.handler.codec.http2.Http2FrameAdapter;
import io.netty.handler.codec.http2.Http2Headers;
import io.netty.handler.codec.http2.Http2Settings;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Turns bytes into frames, in the forms that http2/host.ts documents. */
final class FrameReader extends Http2FrameAdapter {
    private static final int DEFAULT_HEADER_LIST_BYTES = 65_535;

    private final DefaultHttp2FrameReader reader =
            new DefaultHttp2FrameReader(new DefaultHttp2HeadersDecoder(true, true, DEFAULT_HEADER_LIST_BYTES));
    private final ChannelHandlerContext context =
            new EmbeddedChannel(new ChannelInboundHandlerAdapter()).pipeline().lastContext();
    private final ByteBuf input = Unpooled.buffer();
    private final ByteBuf awaitedPreface;
    private List<Object[]> frames;
    private boolean hasFailed;

    FrameReader(boolean isServer) {
        awaitedPreface = isServer ? Http2CodecUtil.connectionPrefaceBuf() : Unpooled.EMPTY_BUFFER;
    }

    void limit(long headerTableBytes, int frameBytes, long headerListBytes) {
        try {
            reader.headersConfiguration().maxHeaderTableSize(headerTableBytes);
            reader.headersConfiguration()
                    .maxHeaderListSize(
                            headerListBytes, Http2CodecUtil.calculateMaxHeaderListSizeGoAway(headerListBytes));
            reader.maxFrameSize(frameBytes);
        } catch (Http2Exception failure) {
            throw ScriptError.plain("ERR_HTTP2_ERROR", failure.getMessage());
        }
    }

    List<Object[]> read(ByteBuffer bytes) {
        frames = new ArrayList<>();
        if (!hasFailed) {
            input.writeBytes(bytes);
            readFrames();
            input.discardSomeReadBytes();
        }
        return frames;
    }

    private void readFrames() {
        int before = -1;
        while (!hasFailed && input.isReadable() && input.readerIndex() != before) {
            before = input.readerIndex();
            try {
                skipPreface();
                reader.readFrame(context, input, this);
            } catch (Http2Exception failure) {
                int stream = Http2Exception.streamId(failure);
                hasFailed = stream == 0;
                add("error", stream, failure.error().code(), failure.getMessage());
            }
        }
    }

    private void skipPreface() throws Http2Exception {
        while (awaitedPreface.isReadable() && input.isReadable()) {
            if (awaitedPreface.readByte() != input.readByte()) {
                throw Http2Exception.connectionError(
                        Http2Error.PROTOCOL_ERROR, "Received bad client magic byte string");
            }
        }
    }

    private void add(Object... frame) {
        frames.add(frame);
    }

    private static List<String> flatten(Http2Headers headers) {
        List<String> flat = new ArrayList<>(2 * headers.size());
        for (Map.Entry<CharSequence, CharSequence> header : headers) {
            flat.add(header.getKey().toString());
            flat.add(header.getValue().toString());
        }
        return flat;
    }

    @Override
    public int onDataRead(ChannelHandlerContext unused, int stream, ByteBuf data, int padding, boolean ends) {
        add("data", stream, ByteBufUtil.getBytes(data), padding, ends);
        return 0;
    }

    @Override
    public void onHeadersRead(
            ChannelHandlerContext unused, int stream, Http2Headers headers, int padding, boolean ends) {
        add("headers", stream, flatten(headers), ends);
    }

    @Override
    public void onHeadersRead(
            ChannelHandlerContext unused,
            int stream,
            Http2Headers headers,
            int parent,
            short weight,
            boolean exclusive,
            int padding,
            boolean ends) {
        onHeadersRead(unused, stream, headers, padding, ends);
    }

    @Override
    public void onPushPromiseRead(
            ChannelHandlerContext unused, int stream, int promised, Http2Headers headers, int padding) {
        add("pushPromise", stream, promised, flatten(headers));
    }

    @Override
    public void onRstStreamRead(ChannelHandlerContext unused, int stream, long code) {
        add("reset", stream, code);
    }

    @Override
    public void onSettingsRead(ChannelHandlerContext unused, Http2Settings settings) {
        List<Object[]> pairs = new ArrayList<>();
        settings.forEach((id, value) -> pairs.add(new Object[] {(int) id, value}));
        add("settings", 0, pairs);
    }

    @Override
    public void onSettingsAckRead(ChannelHandlerContext unused) {
        add("settingsAck", 0);
    }

    @Override
    public void onPingRead(ChannelHandlerContext unused, long data) {
        add("ping", 0, ByteBuffer.allocate(Long.BYTES).putLong(data).array(), false);
    }

    @Override
    public void onPingAckRead(ChannelHandlerContext unused, long data) {
        add("ping", 0, ByteBuffer.allocate(Long.BYTES).putLong(data).array(), true);
    }

    @Override
    public void onGoAwayRead(ChannelHandlerContext unused, int lastStream, long code, ByteBuf data) {
        add("goaway", 0, lastStream, code, ByteBufUtil.getBytes(data));
    }

    @Override
    public void onWindowUpdateRead(ChannelHandlerContext unused, int stream, int increment) {
        add("windowUpdate", stream, increment);
    }

    @Override
    public void onUnknownFrame(ChannelHandlerContext unused, byte type, int stream, Http2Flags flags, ByteBuf payload) {
        add("extension", stream, (int) type, ByteBufUtil.getBytes(payload));
    }
}
