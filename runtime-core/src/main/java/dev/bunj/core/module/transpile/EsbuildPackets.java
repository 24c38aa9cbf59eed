package dev.bunj.core.module.transpile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The wire format of esbuild's service: a length, an id, and one value with a byte for its type. */
final class EsbuildPackets {
    private static final int NULL = 0;
    private static final int BOOLEAN = 1;
    private static final int INTEGER = 2;
    private static final int STRING = 3;
    private static final int BYTES = 4;
    private static final int ARRAY = 5;
    private static final int OBJECT = 6;

    private EsbuildPackets() {}

    /** A response has the id of its request. */
    record Packet(int id, boolean isRequest, Object value) {}

    static byte[] encode(Packet content) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        writeInt(out, 0);
        writeInt(out, content.id() << 1 | (content.isRequest() ? 0 : 1));
        write(out, content.value());
        byte[] packet = out.toByteArray();
        ByteBuffer.wrap(packet).order(ByteOrder.LITTLE_ENDIAN).putInt(packet.length - Integer.BYTES);
        return packet;
    }

    static Packet decode(ByteBuffer packet) {
        int header = packet.getInt();
        return new Packet(header >>> 1, (header & 1) == 0, read(packet));
    }

    private static void write(ByteArrayOutputStream out, Object value) {
        switch (value) {
            case null -> out.write(NULL);
            case Integer number -> {
                out.write(INTEGER);
                writeInt(out, number);
            }
            case Boolean flag -> {
                out.write(BOOLEAN);
                out.write(flag ? 1 : 0);
            }
            case String text -> {
                out.write(STRING);
                writeBytes(out, text.getBytes(UTF_8));
            }
            case byte[] bytes -> {
                out.write(BYTES);
                writeBytes(out, bytes);
            }
            case List<?> elements -> {
                out.write(ARRAY);
                writeInt(out, elements.size());
                elements.forEach(element -> write(out, element));
            }
            case Map<?, ?> fields -> {
                out.write(OBJECT);
                writeInt(out, fields.size());
                fields.forEach((name, field) -> {
                    writeBytes(out, name.toString().getBytes(UTF_8));
                    write(out, field);
                });
            }
            default -> throw new IllegalArgumentException("Not a value for esbuild: " + value);
        }
    }

    private static Object read(ByteBuffer in) {
        return switch (in.get()) {
            case NULL -> null;
            case BOOLEAN -> in.get() != 0;
            case INTEGER -> in.getInt();
            case STRING -> new String(readBytes(in), UTF_8);
            case BYTES -> readBytes(in);
            case ARRAY -> {
                List<Object> elements = new ArrayList<>();
                for (int count = in.getInt(); count > 0; count--) {
                    elements.add(read(in));
                }
                yield elements;
            }
            case OBJECT -> {
                Map<String, Object> fields = new HashMap<>();
                for (int count = in.getInt(); count > 0; count--) {
                    fields.put(new String(readBytes(in), UTF_8), read(in));
                }
                yield fields;
            }
            default -> throw new IllegalStateException("esbuild sent an invalid packet");
        };
    }

    private static byte[] readBytes(ByteBuffer in) {
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return bytes;
    }

    private static void writeBytes(ByteArrayOutputStream out, byte[] bytes) {
        writeInt(out, bytes.length);
        out.writeBytes(bytes);
    }

    private static void writeInt(ByteArrayOutputStream out, int value) {
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
            out.write(value >>> shift);
        }
    }
}
