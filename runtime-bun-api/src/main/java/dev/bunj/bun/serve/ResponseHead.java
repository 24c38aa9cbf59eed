package dev.bunj.bun.serve;

import dev.bunj.core.net.http.HeaderText;
import dev.bunj.core.net.http.MessageHead;
import dev.bunj.core.net.http.OutgoingBody;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.regex.Pattern;

/** A response's status and headers. The server, and not the program, decides those that frame the message. */
final class ResponseHead {
    private static final int NO_CONTENT = 204;
    private static final int NOT_MODIFIED = 304;
    private static final Pattern LENGTH = Pattern.compile("\\d{1,18}");

    private final int status;
    private final MessageHead head;
    private long statedLength = OutgoingBody.CHUNKED;
    private boolean asksToClose;
    private boolean hasDate;
    private boolean hasType;

    /** {@code headers} is {@link HeaderText}. {@code defaultType} may be null. */
    ResponseHead(int status, String headers, String defaultType) {
        this.status = status;
        head = new MessageHead(status == 200 ? "HTTP/1.1 200 OK" : "HTTP/1.1 " + HttpResponseStatus.valueOf(status));
        if (!headers.isEmpty()) {
            HeaderText.forEach(headers, this::add);
        }
        if (!hasType && defaultType != null && !forbidsBody()) {
            head.add("Content-Type", defaultType);
        }
    }

    void add(String name, String value) {
        if (name.equalsIgnoreCase("content-length")) {
            statedLength = LENGTH.matcher(value).matches() ? Long.parseLong(value) : OutgoingBody.CHUNKED;
        } else if (name.equalsIgnoreCase("connection") && value.equalsIgnoreCase("close")) {
            asksToClose = true;
        } else if (!name.equalsIgnoreCase("transfer-encoding")) {
            hasDate |= name.equalsIgnoreCase("date");
            hasType |= name.equalsIgnoreCase("content-type");
            head.add(name, value);
        }
    }

    /** The program's Content-Length, or {@link OutgoingBody#CHUNKED} if it gave none. */
    long statedLength() {
        return statedLength;
    }

    boolean asksToClose() {
        return asksToClose;
    }

    boolean forbidsBody() {
        return status < 200 || status == NO_CONTENT || status == NOT_MODIFIED;
    }

    /** {@code persistence} is the value of Connection, or null for none. */
    MessageHead complete(long length, String date, String persistence) {
        if (!hasDate) {
            head.add("Date", date);
        }
        if (length >= 0 && !forbidsBody()) {
            head.add("Content-Length", length);
        } else if (length == OutgoingBody.CHUNKED && !forbidsBody()) {
            head.add("Transfer-Encoding", "chunked");
        }
        return persistence == null ? head : head.add("Connection", persistence);
    }
}
