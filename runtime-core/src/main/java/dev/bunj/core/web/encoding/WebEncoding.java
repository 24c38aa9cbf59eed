package dev.bunj.core.web.encoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.io.Utf8;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;

/**
 * An encoding of the Encoding Standard.
 *
 * @param charset null for a single-byte encoding
 * @param upperHalf the characters of the bytes from 0x80 up, in a single-byte encoding
 */
record WebEncoding(String name, Charset charset, String upperHalf) {
    /** Null for an unknown label. The label must be trimmed and in lower case. */
    static WebEncoding find(String label) {
        for (String line : table().split("\n", -1)) {
            String[] columns = line.split("\t", -1);
            List<String> labels = List.of(columns[0].split(" ", -1));
            if (columns.length == 3 && labels.contains(label)) {
                Charset charset = columns[1].isEmpty() ? null : Charset.forName(columns[1]);
                return new WebEncoding(labels.getFirst(), charset, columns[2]);
            }
        }
        return null;
    }

    private static String table() {
        try (InputStream in = WebEncoding.class.getResourceAsStream("encodings.tsv")) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String decodeSingleBytes(ByteBuffer bytes) {
        char[] text = new char[bytes.remaining()];
        for (int i = 0; i < text.length; i++) {
            byte b = bytes.get();
            text[i] = b >= 0 ? (char) b : upperHalf.charAt(b & 0x7F);
        }
        return new String(text);
    }

    /** How many bytes one U+FFFD stands for. The JDK can report more, and so swallow a good character. */
    int errorLength(ByteBuffer in, int reported) {
        if (name.startsWith("utf-16")) {
            return 2;
        } else if (name.equals("utf-8")) {
            return Utf8.errorLength(in, reported);
        }
        boolean endsInAscii = reported == 2 && in.get(in.position() + 1) >= 0 && !name.equals("iso-2022-jp");
        return endsInAscii ? 1 : reported;
    }
}
