package dev.bunj.core.web.blob;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.web.url.PercentEncoding;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the parts of a multipart/form-data body. */
final class Multipart {
    private static final String NEWLINE = "\r\n";
    private static final Pattern PARAMETER =
            Pattern.compile(";\\s*+([\\w*-]++)\\s*+=\\s*+(?:\"((?:\\\\\"(?!\\s*+(?:;|$))|[^\"])*+)\"|([^;\\s]*+))");

    private Multipart() {}

    /** Each part has the members of {@code FormPart} in blob/host.ts. */
    static List<Map<String, Object>> parse(ByteBuffer bytes, String boundary) {
        // One character for each byte, so that String's fast search applies and its indexes are offsets.
        byte[] raw = new byte[bytes.remaining()];
        bytes.get(raw);
        String body = new String(raw, ISO_8859_1);
        String delimiter = NEWLINE + "--" + boundary;
        int at = body.startsWith("--" + boundary) ? -NEWLINE.length() : find(body, delimiter, 0);
        List<Map<String, Object>> parts = new ArrayList<>();
        while (!body.startsWith("--", at + delimiter.length())) {
            int headers = at + delimiter.length();
            at = find(body, delimiter, headers);
            int blankLine = body.indexOf(NEWLINE + NEWLINE, headers, at + NEWLINE.length());
            if (blankLine < 0) {
                throw malformed("a part has no end to its headers");
            }
            Map<String, Object> part = readHeaders(new String(raw, headers, blankLine - headers, UTF_8));
            part.put("start", Math.min(at, blankLine + 2 * NEWLINE.length()));
            part.put("end", at);
            parts.add(part);
        }
        return parts;
    }

    private static int find(String body, String delimiter, int from) {
        int at = body.indexOf(delimiter, from);
        if (at < 0) {
            throw malformed("missing final boundary");
        }
        return at;
    }

    private static Map<String, Object> readHeaders(String headers) {
        Map<String, Object> part = new HashMap<>();
        for (String line : headers.split(NEWLINE, -1)) {
            String[] field = line.split(":", 2);
            if (field.length == 2 && field[0].equalsIgnoreCase("content-type")) {
                part.put("type", field[1].strip().toLowerCase(Locale.ROOT).replaceAll("[^ -~]", ""));
            } else if (field.length == 2 && field[0].equalsIgnoreCase("content-disposition")) {
                readDisposition(field[1], part);
            }
        }
        if (!part.containsKey("name")) {
            throw malformed("a part has no name");
        }
        return part;
    }

    private static void readDisposition(String disposition, Map<String, Object> part) {
        Matcher parameter = PARAMETER.matcher(disposition);
        while (parameter.find()) {
            String key = parameter.group(1).toLowerCase(Locale.ROOT);
            String value = parameter.group(2) == null ? parameter.group(3) : parameter.group(2);
            if (key.equals("name") || key.equals("filename")) {
                part.putIfAbsent(
                        key,
                        value.replace("\\\"", "\"")
                                .replace("%22", "\"")
                                .replace("%0D", "\r")
                                .replace("%0A", "\n"));
            } else if (key.equals("filename*")) {
                part.put("filename", PercentEncoding.decode(value.replaceFirst("^[^']*'[^']*'", "")));
            }
        }
    }

    private static ScriptError malformed(String cause) {
        return ScriptError.type("ERR_FORMDATA_PARSE_ERROR", "FormData parse error: " + cause);
    }
}
