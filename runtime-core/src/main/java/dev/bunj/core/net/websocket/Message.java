package dev.bunj.core.net.websocket;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.net.Payloads;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import java.nio.ByteBuffer;

/** A message to send, which is compressed at most once however many sockets it goes to. */
public final class Message {
    private final boolean isText;
    private final ByteBuffer payload;
    private final boolean wantsCompression;
    private ByteBuffer compressed;

    /** A string is sent as text, and a buffer as binary. */
    public Message(JsValue data, boolean wantsCompression) {
        this.isText = data.isString();
        this.payload = Payloads.of(data);
        this.wantsCompression = wantsCompression;
    }

    public int size() {
        return payload.remaining();
    }

    WebSocketFrame toFrame(Channel channel, boolean mayCompress) {
        boolean compresses = wantsCompression && mayCompress && size() > 0;
        if (compresses && compressed == null) {
            compressed = ByteBuffer.wrap(MessageDeflate.compress(payload));
        }
        int reserved = compresses ? WebSocketConnection.COMPRESSED_BIT : 0;
        ByteBuf content = Payloads.copy(channel, compresses ? compressed : payload);
        return isText
                ? new TextWebSocketFrame(true, reserved, content)
                : new BinaryWebSocketFrame(true, reserved, content);
    }
}
