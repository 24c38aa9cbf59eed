package dev.bunj.core.net.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bunj.core.net.Quietly;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import java.nio.ByteBuffer;

/** The first line and the headers of an HTTP/1 message that is about to be sent. Values must be checked already. */
public final class MessageHead {
    private final StringBuilder text = new StringBuilder(192);

    public MessageHead(String firstLine) {
        text.append(firstLine).append("\r\n");
    }

    public MessageHead add(String name, Object value) {
        text.append(name).append(": ").append(value).append("\r\n");
        return this;
    }

    /** Sends it, in one write with a body if that is not null. */
    public void send(Channel channel, ByteBuffer body) {
        byte[] head = text.append("\r\n").toString().getBytes(ISO_8859_1);
        ByteBuf message = channel.alloc()
                .directBuffer(head.length + (body == null ? 0 : body.remaining()))
                .writeBytes(head);
        Quietly.send(channel, body == null ? message : message.writeBytes(body.duplicate()));
    }
}
