package dev.bunj.bun.s3;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.crypto.HashAlgorithm;
import dev.bunj.core.crypto.Hmac;
import dev.bunj.core.io.Utf8;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Signs a request to S3 with AWS Signature Version 4. */
record SignatureV4(String accessKeyId, String secretAccessKey, String region, Instant time) {
    private static final String ALGORITHM = "AWS4-HMAC-SHA256";
    private static final String PAYLOAD_HEADER = "x-amz-content-sha256";
    private static final String UNSIGNED_PAYLOAD = "UNSIGNED-PAYLOAD";
    private static final DateTimeFormatter TIMESTAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'").withZone(ZoneOffset.UTC);

    /** The path and the query are not encoded yet. The headers have lower-case names, and include the host. */
    record Request(String method, String path, Map<String, String> query, Map<String, String> headers) {
        String target() {
            return encodedPath() + (query.isEmpty() ? "" : "?" + encodedQuery());
        }

        String encodedPath() {
            return encode(path).replace("%2F", "/");
        }

        String encodedQuery() {
            SortedMap<String, String> encoded = new TreeMap<>();
            query.forEach((name, value) -> encoded.put(encode(name), encode(value)));
            return encoded.entrySet().stream()
                    .map(entry -> entry.getKey() + "=" + entry.getValue())
                    .collect(Collectors.joining("&"));
        }

        String headerNames() {
            return String.join(";", new TreeMap<>(headers).keySet());
        }
    }

    /** The request's headers, with those that authorize it. */
    Map<String, String> authorize(Request request) {
        Map<String, String> headers = new TreeMap<>(request.headers());
        headers.put("x-amz-date", TIMESTAMP.format(time));
        headers.putIfAbsent(PAYLOAD_HEADER, UNSIGNED_PAYLOAD);
        Request dated = new Request(request.method(), request.path(), request.query(), headers);
        headers.put(
                "authorization",
                ALGORITHM + " Credential=" + accessKeyId + "/" + scope() + ", SignedHeaders=" + dated.headerNames()
                        + ", Signature=" + sign(dated));
        return headers;
    }

    /** A path and a query that need no other authorization. */
    String presign(Request request, long seconds) {
        Map<String, String> query = new TreeMap<>(request.query());
        query.put("X-Amz-Algorithm", ALGORITHM);
        query.put("X-Amz-Credential", accessKeyId + "/" + scope());
        query.put("X-Amz-Date", TIMESTAMP.format(time));
        query.put("X-Amz-Expires", Long.toString(seconds));
        query.put("X-Amz-SignedHeaders", request.headerNames());
        Request dated = new Request(request.method(), request.path(), query, request.headers());
        query.put("X-Amz-Signature", sign(dated));
        return dated.target();
    }

    private String day() {
        return TIMESTAMP.format(time).substring(0, 8);
    }

    private String scope() {
        return day() + "/" + region + "/s3/aws4_request";
    }

    private String sign(Request request) {
        StringBuilder headers = new StringBuilder();
        new TreeMap<>(request.headers())
                .forEach((name, value) ->
                        headers.append(name + ":" + value.strip().replaceAll("[ \t]+", " ") + "\n"));
        String canonical = String.join(
                "\n",
                request.method(),
                request.encodedPath(),
                request.encodedQuery(),
                headers,
                request.headerNames(),
                request.headers().getOrDefault(PAYLOAD_HEADER, UNSIGNED_PAYLOAD));
        HashAlgorithm sha256 = HashAlgorithm.named("sha256");
        String digest = HexFormat.of().formatHex(sha256.digest(Utf8.encode(canonical)));
        String text = String.join("\n", ALGORITHM, TIMESTAMP.format(time), scope(), digest);
        byte[] key = ("AWS4" + secretAccessKey).getBytes(UTF_8);
        for (String part : new String[] {day(), region, "s3", "aws4_request", text}) {
            key = Hmac.of(sha256, key).sign(part.getBytes(UTF_8));
        }
        return HexFormat.of().formatHex(key);
    }

    private static String encode(String text) {
        StringBuilder encoded = new StringBuilder();
        for (byte unit : Utf8.encode(text)) {
            if (unit > 0 && (Character.isLetterOrDigit(unit) || "-._~".indexOf(unit) >= 0)) {
                encoded.append((char) unit);
            } else {
                encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits(unit));
            }
        }
        return encoded.toString();
    }
}
