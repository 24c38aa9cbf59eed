package dev.bunj.node.http;

import dev.bunj.node.http.MessageDecoder.Head;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.LastHttpContent;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Turns bytes into events, one at a time, so that its caller can stop at an upgrade. See http/host.ts. */
final class MessageParser {
    private static final List<String> REQUEST_STARTS =
            MessageDecoder.METHODS.stream().map(method -> method + " ").toList();
    private static final List<String> RESPONSE_STARTS = List.of("HTTP/");
    private static final int CONNECT = MessageDecoder.METHODS.indexOf("CONNECT");

    private enum Phase {
        IDLE,
        /** Too little has come to tell whether it is HTTP. */
        FIRST_WORD,
        HEAD,
        BODY,
        /** The last message said that none would follow. */
        CLOSED
    }

    private final MessageDecoder decoder;
    private final boolean isRequest;
    private final boolean lenient;
    private final ArrayDeque<Object> events = new ArrayDeque<>();
    private final List<Object> decoded = new ArrayList<>();
    private ByteBuf input = Unpooled.EMPTY_BUFFER;
    /** Where in the input the latest bytes begin. */
    private int packetStart;

    private Phase phase = Phase.IDLE;
    private boolean isLast;
    private boolean endsWithConnection;
    private Object[] failure;

    MessageParser(boolean isRequest, int maxHeadBytes, boolean lenient) {
        this.isRequest = isRequest;
        this.lenient = lenient;
        decoder = new MessageDecoder(isRequest, maxHeadBytes, lenient);
    }

    void feed(ByteBuffer bytes) {
        if (failure == null) {
            packetStart = input.readableBytes();
            byte[] joined = new byte[packetStart + bytes.remaining()];
            input.readBytes(joined, 0, packetStart);
            bytes.get(bytes.position(), joined, packetStart, bytes.remaining());
            input = Unpooled.wrappedBuffer(joined);
        }
    }

    Object next() {
        try {
            while (events.isEmpty() && failure == null && input.isReadable()) {
                if (!advance()) {
                    break;
                }
            }
        } catch (Malformed fault) {
            fail(fault);
        }
        if (!events.isEmpty()) {
            return events.poll();
        }
        if (!input.isReadable()) {
            input = Unpooled.EMPTY_BUFFER;
        }
        return failure != null ? failure : (Object) (phase != Phase.IDLE && phase != Phase.CLOSED);
    }

    /** Ends the message whose head was the last event. */
    void skipBody() {
        if (phase == Phase.BODY) {
            decoder.reset();

            end(List.of());
        }
    }

    /** Removes what has not been parsed, and returns its length. */
    int takeUnread() {
        int count = input.readableBytes();
        input = Unpooled.EMPTY_BUFFER;
        return count;
    }

    void finish() {
        if (phase == Phase.BODY && endsWithConnection) {
            end(List.of());
        } else if (phase != Phase.IDLE && phase != Phase.CLOSED && failure == null) {
            fail(new Malformed("INVALID_EOF_STATE", "Invalid EOF state"));
        }
    }

    /** False if it needs more bytes. */
    private boolean advance() {
        if (phase == Phase.CLOSED) {
            input.skipBytes(input.readableBytes());
            return false;
        }
        if ((phase == Phase.IDLE || phase == Phase.FIRST_WORD) && !begin()) {
            return false;
        }
        int before = input.readerIndex();
        decoded.clear();
        decoder.step(input, decoded);
        for (Object part : decoded) {
            accept((HttpObject) part);
        }
        return !decoded.isEmpty() || input.readerIndex() > before;
    }

    /** Refuses what is not HTTP at its first wrong byte, since such a peer may never end a line. */
    private boolean begin() {
        while (input.isReadable()
                && (input.getByte(input.readerIndex()) == '\r' || input.getByte(input.readerIndex()) == '\n')) {
            input.skipBytes(1);
        }
        if (!input.isReadable()) {
            return false;
        }
        int longest = 0;
        for (String start : isRequest ? REQUEST_STARTS : RESPONSE_STARTS) {
            int matched = 0;
            int limit = Math.min(start.length(), input.readableBytes());
            while (matched < limit && input.getByte(input.readerIndex() + matched) == start.charAt(matched)) {
                matched++;
            }
            if (matched == start.length()) {
                phase = Phase.HEAD;
                return true;
            }
            longest = Math.max(longest, matched);
        }
        if (longest == input.readableBytes()) {
            phase = Phase.FIRST_WORD;
            return false;
        }
        input.skipBytes(longest);
        throw isRequest
                ? new Malformed("INVALID_METHOD", "Invalid method encountered")
                : new Malformed("INVALID_CONSTANT", "Expected HTTP/, RTSP/ or ICE/");
    }

    private void accept(HttpObject part) {
        if (part.decoderResult().isFailure()) {
            throw Malformed.of(part.decoderResult().cause(), phase == Phase.BODY);
        }
        if (part instanceof Head head) {
            acceptHead(head);
        } else if (part instanceof HttpContent content) {
            if (content.content().isReadable()) {
                events.add(ByteBufUtil.getBytes(content.content()));
            }
            if (content instanceof LastHttpContent last) {
                List<String> trailers = new ArrayList<>();
                for (Map.Entry<String, String> trailer : last.trailingHeaders()) {
                    trailers.add(trailer.getKey());
                    trailers.add(trailer.getValue());
                }
                end(trailers);
            }
            content.release();
        }
    }

    private void acceptHead(Head head) {
        RawHeaders raw = head.raw;
        endsWithConnection = !isRequest && !decoder.hasNoBody(head) && !raw.framesBody();
        boolean persists = (head.major > 0 && head.minor > 0)
                ? !raw.hasConnectionOption("close")
                : raw.hasConnectionOption("keep-alive");
        boolean upgrades =
                isRequest ? raw.asksForUpgrade() || head.code == CONNECT : raw.asksForUpgrade() && head.code == 101;
        isLast = !persists && isRequest && !lenient;
        phase = Phase.BODY;
        events.add(new Object[] {
            "head",
            head.major,
            head.minor,
            raw.namesAndValues(),
            head.code,
            head.text,
            upgrades,
            persists && !endsWithConnection
        });
        if (isRequest && raw.hasUnframedCoding()) {
            throw new Malformed("INVALID_TRANSFER_ENCODING", "Request has invalid `Transfer-Encoding`");
        }
    }

    private void end(List<String> trailers) {
        phase = isLast ? Phase.CLOSED : Phase.IDLE;
        events.add(new Object[] {"end", trailers});
    }

    private void fail(Malformed fault) {
        failure =
                new Object[] {"error", fault.code(), fault.getMessage(), Math.max(0, input.readerIndex() - packetStart)
                };
    }
}
