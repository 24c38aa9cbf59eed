package dev.bunj.core.net;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.io.Utf8;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import java.nio.ByteBuffer;

/** Moves bytes between JavaScript and Netty. It always copies: a reference-counted buffer never reaches a program. */
public final class Payloads {
    private Payloads() {}

    /** The bytes of a buffer, or of a string as UTF-8. */
    public static ByteBuffer of(JsValue data) {
        return data.isString() ? ByteBuffer.wrap(Utf8.encode(data.asString())) : data.asBytes();
    }

    public static ByteBuf copy(Channel channel, ByteBuffer... pieces) {
        int size = 0;
        for (ByteBuffer piece : pieces) {
            size = Math.addExact(size, piece.remaining());
        }
        ByteBuf joined = channel.alloc().directBuffer(size);
        for (ByteBuffer piece : pieces) {
            joined.writeBytes(piece.duplicate());
        }
        return joined;
    }
}
