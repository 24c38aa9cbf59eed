package dev.bunj.core.net.tls;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads what a client asks for before the handshake starts, so that a program can choose a certificate in its own time. */
final class ClientHello {
    private static final int HANDSHAKE = 22;
    private static final int MESSAGE_HEADER_BYTES = 4;
    private static final int VERSION_AND_RANDOM_BYTES = 34;
    private static final int LARGEST_BYTES = 64 * 1024;
    private static final int SERVER_NAME = 0;
    private static final int APPLICATION_PROTOCOLS = 16;

    private ClientHello() {}

    /** Null until all of it has arrived. What is malformed gives no fields, and is left for the handshake to refuse. */
    static Map<String, Object> read(ByteBuffer received) {
        ByteBuffer records = received.duplicate().order(ByteOrder.BIG_ENDIAN);
        ByteBuffer message = ByteBuffer.allocate(records.remaining());
        while (message.position() < MESSAGE_HEADER_BYTES
                || message.position() < MESSAGE_HEADER_BYTES + (message.getInt(0) & 0xFFFFFF)) {
            if (received.remaining() > LARGEST_BYTES || (records.hasRemaining() && records.get() != HANDSHAKE)) {
                return Map.of();
            }
            try {
                records.getShort();
                message.put(field(records, 2));
            } catch (BufferUnderflowException _) {
                return null;
            }
        }
        Map<String, Object> fields = new HashMap<>();
        try {
            take(message.flip(), MESSAGE_HEADER_BYTES + VERSION_AND_RANDOM_BYTES);
            // The session's id, the cipher suites and the compression methods.
            List.of(1, 2, 1).forEach(lengthBytes -> field(message, lengthBytes));
            for (ByteBuffer extensions = field(message, 2); extensions.hasRemaining(); ) {
                readExtension(extensions.getChar(), field(extensions, 2), fields);
            }
        } catch (BufferUnderflowException _) {
            // It may have no extensions at all.
        }
        return fields;
    }

    private static void readExtension(int type, ByteBuffer body, Map<String, Object> fields) {
        if (type == SERVER_NAME) {
            ByteBuffer names = field(body, 2);
            names.get();
            fields.put(
                    "serverName", StandardCharsets.UTF_8.decode(field(names, 2)).toString());
        } else if (type == APPLICATION_PROTOCOLS) {
            List<String> protocols = new ArrayList<>();
            for (ByteBuffer list = field(body, 2); list.hasRemaining(); ) {
                protocols.add(StandardCharsets.ISO_8859_1.decode(field(list, 1)).toString());
            }
            fields.put("protocols", protocols);
        }
    }

    private static ByteBuffer field(ByteBuffer from, int lengthBytes) {
        return take(from, lengthBytes == 1 ? from.get() & 0xFF : from.getChar());
    }

    private static ByteBuffer take(ByteBuffer from, int length) {
        byte[] bytes = new byte[length];
        from.get(bytes);
        return ByteBuffer.wrap(bytes);
    }
}
