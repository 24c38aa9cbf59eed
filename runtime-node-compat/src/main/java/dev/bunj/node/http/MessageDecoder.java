package dev.bunj.node.http;

import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.http.DefaultHttpMessage;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpObjectDecoder;
import io.netty.handler.codec.http.HttpVersion;
import java.util.List;

/** Netty's decoder, run without a channel, and as strict about the first line as llhttp is. */
final class MessageDecoder extends HttpObjectDecoder {
    static final List<String> METHODS =
            List.of(("ACL BIND CHECKOUT CONNECT COPY DELETE GET HEAD LINK LOCK M-SEARCH MERGE "
                            + "MKACTIVITY MKCALENDAR MKCOL MOVE NOTIFY OPTIONS PATCH POST PROPFIND PROPPATCH PURGE PUT QUERY "
                            + "REBIND REPORT SEARCH SOURCE SUBSCRIBE TRACE UNBIND UNLINK UNLOCK UNSUBSCRIBE")
                    .split(" ", -1));

    private static final List<String> VERSIONS = List.of("HTTP/1.1", "HTTP/1.0", "HTTP/0.9", "HTTP/2.0");

    private final boolean isRequest;
    private final int maxHeadBytes;
    private final boolean lenient;

    /** A message's head. {@code code} is a status or else an index in METHODS, and {@code text} a reason or a URL. */
    static final class Head extends DefaultHttpMessage {
        final int major;
        final int minor;
        final int code;
        final String text;
        final RawHeaders raw;

        Head(String version, int code, String text, RawHeaders raw) {
            super(HttpVersion.HTTP_1_1, raw);
            if (!VERSIONS.contains(version)) {
                throw version.startsWith("HTTP/")
                        ? new Malformed("INVALID_VERSION", "Invalid HTTP version")
                        : new Malformed("INVALID_CONSTANT", "Expected HTTP/, RTSP/ or ICE/");
            }
            major = version.charAt(5) - '0';
            minor = version.charAt(7) - '0';
            this.code = code;
            this.text = text;
            this.raw = raw;
        }
    }

    MessageDecoder(boolean isRequest, int maxHeadBytes, boolean lenient) {
        super(new HttpDecoderConfig()
                .setMaxInitialLineLength(maxHeadBytes)
                // RawHeaders holds the limit, on names and values alone. This one bounds a line that never ends.
                .setMaxHeaderSize(maxHeadBytes + Math.min(maxHeadBytes / 16, Integer.MAX_VALUE - maxHeadBytes))
                .setMaxChunkSize(Integer.MAX_VALUE)
                .setStrictLineParsing(!lenient));
        this.isRequest = isRequest;
        this.maxHeadBytes = maxHeadBytes;
        this.lenient = lenient;
    }

    void step(ByteBuf input, List<Object> output) {
        try {
            decode(null, input, output);
        } catch (Exception failure) {
            throw Malformed.of(failure, true);
        }
    }

    boolean hasNoBody(Head head) {
        return !isRequest && (head.code / 100 == 1 || head.code == 204 || head.code == 304);
    }

    @Override
    protected boolean isDecodingRequest() {
        return isRequest;
    }

    @Override
    protected boolean isContentAlwaysEmpty(HttpMessage message) {
        return hasNoBody((Head) message);
    }

    @Override
    protected HttpMessage createMessage(String[] words) {
        if (isRequest) {
            String version = words[2].isEmpty() ? "HTTP/0.9" : words[2];
            return head(version, METHODS.indexOf(words[0]), checkedUrl(words[1], words[0].equals("CONNECT")));
        }
        if (words[1].length() != 3 || !words[1].chars().allMatch(c -> c >= '0' && c <= '9')) {
            throw new Malformed("INVALID_STATUS", "Invalid status code");
        }
        return head(words[0], Integer.parseInt(words[1]), words[2]);
    }

    @Override
    protected HttpMessage createInvalidMessage() {
        return head("HTTP/1.1", 0, "");
    }

    private Head head(String version, int code, String text) {
        return new Head(version, code, text, new RawHeaders(isRequest, maxHeadBytes - text.length(), lenient));
    }

    private static String checkedUrl(String url, boolean isAuthority) {
        boolean isValid =
                url.startsWith("/") || url.startsWith("*") || url.contains("://") || (isAuthority && !url.isEmpty());
        for (int i = 0; i < url.length(); i++) {
            isValid &= url.charAt(i) > ' ' && url.charAt(i) != 0x7F;
        }
        if (!isValid) {
            throw new Malformed("INVALID_URL", "Invalid characters in url");
        }
        return url;
    }
}
