package dev.bunj.core.net.websocket;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** permessage-deflate (RFC 7692). What it sends shares no context between messages, which any peer can read. */
final class MessageDeflate {
    private static final byte[] FLUSH_TAIL = {0, 0, (byte) 0xFF, (byte) 0xFF};
    private static final int STEP_BYTES = 16 * 1024;

    private Inflater inflater;

    static byte[] compress(ByteBuffer message) {
        try (Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true)) {
            deflater.setInput(message.duplicate());
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            byte[] step = new byte[STEP_BYTES];
            int count;
            do {
                count = deflater.deflate(step, 0, step.length, Deflater.SYNC_FLUSH);
                out.write(step, 0, count);
            } while (count == step.length);
            return Arrays.copyOf(out.toByteArray(), out.size() - FLUSH_TAIL.length);
        }
    }

    /** Null if the message would be longer than the limit. */
    byte[] decompress(byte[] payload, int limit) throws DataFormatException {
        if (inflater == null) {
            inflater = new Inflater(true);
        }
        inflater.setInput(ByteBuffer.allocate(payload.length + FLUSH_TAIL.length)
                .put(payload)
                .put(FLUSH_TAIL)
                .array());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        byte[] step = new byte[STEP_BYTES];
        for (int count = inflater.inflate(step); count > 0; count = inflater.inflate(step)) {
            if (count > limit - out.size()) {
                return null;
            }
            out.write(step, 0, count);
        }
        if (inflater.finished()) {
            inflater.reset();
        }
        return out.toByteArray();
    }

    void close() {
        if (inflater != null) {
            inflater.end();
        }
    }
}
