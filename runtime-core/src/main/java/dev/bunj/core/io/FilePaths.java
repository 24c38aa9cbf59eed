package dev.bunj.core.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.posix.NativeText;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;

/** Arithmetic on paths as text. {@code java.nio.file.Path} cannot hold a non-ASCII name under {@code LANG=C}. */
public final class FilePaths {
    private FilePaths() {}

    /** An absolute path without dot segments or a trailing slash. {@code folder} must be absolute. */
    public static String resolve(String folder, String path) {
        String joined = path.startsWith("/") ? path : folder + "/" + path;
        StringBuilder out = new StringBuilder(joined.length());
        for (int start = 0, end; start < joined.length(); start = end + 1) {
            end = joined.indexOf('/', start);
            end = end < 0 ? joined.length() : end;
            int length = end - start;
            if (length == 2 && joined.startsWith("..", start)) {
                out.setLength(Math.max(0, out.lastIndexOf("/")));
            } else if (length > 1 || (length == 1 && joined.charAt(start) != '.')) {
                out.append('/').append(joined, start, end);
            }
        }
        return out.isEmpty() ? "/" : out.toString();
    }

    public static String child(String folder, String name) {
        return folder.equals("/") ? "/" + name : folder + "/" + name;
    }

    /** Null for the root. */
    public static String parent(String path) {
        int slash = path.lastIndexOf('/');
        return slash < 0 || path.length() == 1 ? null : path.substring(0, Math.max(slash, 1));
    }

    public static String name(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** With its dot, or empty. */
    public static String extension(String path) {
        int dot = path.lastIndexOf('.');
        return dot > path.lastIndexOf('/') + 1 ? path.substring(dot) : "";
    }

    public static String toUrl(String path) {
        StringBuilder url = new StringBuilder("file://");
        for (byte b : NativeText.encode(path)) {
            if (b <= ' ' || b == 0x7F || "\"#%<>?[\\]^`{|}~".indexOf(b) >= 0) {
                url.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
            } else {
                url.append((char) b);
            }
        }
        return url.toString();
    }

    /** The path of a {@code file:} URL that has no query or fragment. */
    public static String fromUrl(String url) {
        int start = url.startsWith("file://") ? url.indexOf('/', "file://".length()) : "file:".length();
        return start < 0 ? "/" : NativeText.decode(percentDecode(url.substring(start)));
    }

    public static byte[] percentDecode(String text) {
        byte[] in = text.getBytes(UTF_8);
        ByteArrayOutputStream out = new ByteArrayOutputStream(in.length);
        for (int i = 0; i < in.length; i++) {
            if (in[i] == '%'
                    && i + 2 < in.length
                    && HexFormat.isHexDigit(in[i + 1])
                    && HexFormat.isHexDigit(in[i + 2])) {
                out.write(HexFormat.fromHexDigit(in[i + 1]) << 4 | HexFormat.fromHexDigit(in[i + 2]));
                i += 2;
            } else {
                out.write(in[i]);
            }
        }
        return out.toByteArray();
    }
}
