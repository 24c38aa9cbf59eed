package dev.bunj.node.http;

import dev.bunj.core.net.http.HeaderText;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Checks headers and keeps them as they were sent. Netty's decoder rewrites the headers that it is given, so it sees
 * only the one that frames the body.
 */
final class RawHeaders extends DefaultHttpHeaders {
    private static final int LONGEST_LENGTH_DIGITS = 18;

    private final List<String> namesAndValues = new ArrayList<>();
    private final boolean isRequest;
    private final boolean lenient;
    private final List<String> connectionOptions = new ArrayList<>(1);
    private int room;
    private boolean hasLength;
    private boolean hasCoding;
    private boolean chunked;
    private boolean hasUpgrade;

    RawHeaders(boolean isRequest, int room, boolean lenient) {
        this.isRequest = isRequest;
        this.room = room;
        this.lenient = lenient;
    }

    @Override
    public HttpHeaders add(CharSequence givenName, Object givenValue) {
        String name = givenName.toString();
        String value = givenValue.toString();
        room -= name.length() + value.length();
        if (room <= 0) {
            throw Malformed.overflow();
        }
        check(name, value);
        namesAndValues.add(name);
        namesAndValues.add(value);
        switch (name.toLowerCase(Locale.ROOT)) {
            case "content-length" -> addLength(value);
            case "transfer-encoding" -> addCodings(value);
            case "connection", "proxy-connection" -> connectionOptions.addAll(tokens(value));
            case "upgrade" -> hasUpgrade |= !value.isEmpty();
            default -> {}
        }
        return this;
    }

    private void check(String name, String value) {
        if (name.startsWith("\r")) {
            throw new Malformed("STRICT", "Expected LF after headers");
        }
        if (!HeaderText.isToken(name)) {
            throw new Malformed("INVALID_HEADER_TOKEN", "Invalid header token");
        }
        for (int i = 0; i < value.length() && !lenient; i++) {
            char c = value.charAt(i);
            if (c == '\r') {
                throw new Malformed("LF_EXPECTED", "Missing expected LF after header value");
            }
            if ((c < ' ' && c != '\t') || c == 0x7F) {
                throw new Malformed("INVALID_HEADER_TOKEN", "Invalid header value char");
            }
        }
    }

    private void addLength(String value) {
        if (hasLength) {
            throw new Malformed("UNEXPECTED_CONTENT_LENGTH", "Duplicate Content-Length");
        }
        if (hasCoding && !lenient) {
            throw new Malformed("INVALID_CONTENT_LENGTH", "Content-Length can't be present with Transfer-Encoding");
        }
        if (value.isEmpty()
                || value.length() > LONGEST_LENGTH_DIGITS
                || !value.chars().allMatch(c -> c >= '0' && c <= '9')) {
            throw new Malformed("INVALID_CONTENT_LENGTH", "Invalid character in Content-Length");
        }
        hasLength = true;
        if (!hasCoding) {
            super.set(HttpHeaderNames.CONTENT_LENGTH, value);
        }
    }

    private void addCodings(String value) {
        if (hasLength && !lenient) {
            throw new Malformed("INVALID_TRANSFER_ENCODING", "Transfer-Encoding can't be present with Content-Length");
        }
        for (String coding : tokens(value)) {
            if (chunked && isRequest && !lenient) {
                throw new Malformed("INVALID_TRANSFER_ENCODING", "Invalid `Transfer-Encoding` header value");
            }
            hasCoding = true;
            chunked = coding.equals("chunked");
            super.clear();
        }
        if (chunked) {
            super.set(HttpHeaderNames.TRANSFER_ENCODING, HttpHeaderValues.CHUNKED);
        }
    }

    private static List<String> tokens(String list) {
        List<String> found = new ArrayList<>(2);
        for (String token : list.toLowerCase(Locale.ROOT).split(",", -1)) {
            if (!token.isBlank()) {
                found.add(token.strip());
            }
        }
        return found;
    }

    List<String> namesAndValues() {
        return namesAndValues;
    }

    boolean hasConnectionOption(String option) {
        return connectionOptions.contains(option);
    }

    boolean asksForUpgrade() {
        return hasUpgrade && hasConnectionOption("upgrade");
    }

    /** Whether something other than the connection's end marks the body's end. */
    boolean framesBody() {
        return hasCoding ? chunked : hasLength;
    }

    boolean hasUnframedCoding() {
        return hasCoding && !chunked;
    }
}
