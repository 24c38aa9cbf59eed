package dev.bunj.core.crypto.key;

import dev.bunj.core.crypto.Bytes;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * An element of ASN.1's DER. Damaged input throws IllegalArgumentException or IndexOutOfBoundsException. It is small
 * enough that reading an RSA key or a certificate loads no library.
 */
public final class Der {
    public static final int INTEGER = 0x02;
    public static final int BIT_STRING = 0x03;
    public static final int OCTET_STRING = 0x04;
    public static final int OID = 0x06;
    public static final int SEQUENCE = 0x30;
    /** Added to a field's number, for one that wraps other elements. */
    public static final int EXPLICIT = 0xA0;

    static final Der NULL = new Der(0x05, new byte[0]);

    private static final int MORE = 0x80;
    private static final int ARCS_PER_ROOT = 40;

    private final int tag;
    private final byte[] content;

    Der(int tag, byte[] content) {
        this.tag = tag;
        this.content = content;
    }

    public static Der parse(byte[] bytes) {
        return read(ByteBuffer.wrap(bytes));
    }

    private static Der read(ByteBuffer in) {
        require(in.remaining() >= 2);
        int tag = in.get() & 0xFF;
        int length = in.get() & 0xFF;
        if (length >= MORE) {
            int count = length - MORE;
            require(count >= 1 && count <= 3 && in.remaining() >= count);
            length = 0;
            for (int i = 0; i < count; i++) {
                length = length << Byte.SIZE | (in.get() & 0xFF);
            }
        }
        require(length <= in.remaining());
        byte[] content = new byte[length];
        in.get(content);
        return new Der(tag, content);
    }

    static void require(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException("malformed");
        }
    }

    public int tag() {
        return tag;
    }

    public byte[] content() {
        return content;
    }

    public List<Der> items() {
        List<Der> items = new ArrayList<>();
        for (ByteBuffer in = ByteBuffer.wrap(content); in.hasRemaining(); ) {
            items.add(read(in));
        }
        return items;
    }

    public Der item(int index) {
        return items().get(index);
    }

    /** What an explicitly numbered field holds, or null. */
    Der field(int number) {
        return items().stream()
                .filter(item -> item.tag == EXPLICIT + number)
                .map(item -> item.item(0))
                .findFirst()
                .orElse(null);
    }

    BigInteger number() {
        require(tag == INTEGER);
        return Bytes.number(content);
    }

    List<BigInteger> numbers() {
        return items().stream().map(Der::number).toList();
    }

    public byte[] bits() {
        require(tag == BIT_STRING);
        return Arrays.copyOfRange(content, 1, content.length);
    }

    public String oid() {
        require(tag == OID);
        StringBuilder text = new StringBuilder();
        BigInteger arc = BigInteger.ZERO;
        for (byte part : content) {
            arc = arc.shiftLeft(7).or(BigInteger.valueOf(part & 0x7F));
            if (part >= 0) {
                if (text.isEmpty()) {
                    int root = Math.min(2, arc.intValue() / ARCS_PER_ROOT);
                    text.append(root);
                    arc = arc.subtract(BigInteger.valueOf((long) root * ARCS_PER_ROOT));
                }
                text.append('.').append(arc);
                arc = BigInteger.ZERO;
            }
        }
        return text.toString();
    }

    public byte[] encoded() {
        byte[] length = Bytes.of(BigInteger.valueOf(content.length));
        return content.length < MORE
                ? Bytes.concat(new byte[] {(byte) tag, (byte) content.length}, content)
                : Bytes.concat(new byte[] {(byte) tag, (byte) (MORE + length.length)}, length, content);
    }

    /** Null items are left out. */
    static Der sequenceOf(Der... items) {
        return new Der(
                SEQUENCE,
                Bytes.concat(Arrays.stream(items)
                        .filter(Objects::nonNull)
                        .map(Der::encoded)
                        .toArray(byte[][]::new)));
    }

    static Der numbersOf(BigInteger... numbers) {
        return sequenceOf(Arrays.stream(numbers).map(Der::of).toArray(Der[]::new));
    }

    static Der of(BigInteger number) {
        return new Der(INTEGER, number.toByteArray());
    }

    static Der of(int number) {
        return of(BigInteger.valueOf(number));
    }

    static Der octetsOf(byte[] bytes) {
        return new Der(OCTET_STRING, bytes);
    }

    static Der bitsOf(byte[] bytes) {
        return new Der(BIT_STRING, Bytes.concat(new byte[1], bytes));
    }

    static Der fieldOf(int number, Der value) {
        return value == null ? null : new Der(EXPLICIT + number, value.encoded());
    }

    static Der oidOf(String dotted) {
        String[] arcs = dotted.split("\\.", -1);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int i = 1; i < arcs.length; i++) {
            int arc = Integer.parseInt(arcs[i]) + (i == 1 ? ARCS_PER_ROOT * Integer.parseInt(arcs[0]) : 0);
            for (int shift = 28; shift > 0; shift -= 7) {
                if (arc >> shift != 0) {
                    out.write(arc >> shift | MORE);
                }
            }
            out.write(arc & 0x7F);
        }
        return new Der(OID, out.toByteArray());
    }
}
