package dev.bunj.bun.serve;

import dev.bunj.core.io.FileAccess;
import dev.bunj.core.net.Quietly;
import dev.bunj.core.net.http.OutgoingBody;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.FileStatus;
import dev.bunj.core.posix.Scratch;
import dev.bunj.core.posix.SystemError;
import io.netty.channel.ChannelFuture;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sends a part of a regular file, reading each piece only when the one before has left. */
final class FileResponse {
    private static final Pattern ONE_RANGE = Pattern.compile("(?i)bytes=\\s*(\\d{0,18})-(\\d{0,18})\\s*");
    private static final int OK = 200;
    private static final int PARTIAL_CONTENT = 206;
    private static final int RANGE_NOT_SATISFIABLE = 416;

    private final int descriptor;
    private long position;
    private long end;
    private OutgoingBody out;

    private FileResponse(int descriptor, long start, long end) {
        this.descriptor = descriptor;
        this.position = start;
        this.end = end;
    }

    /**
     * Throws, before anything is sent, if the file cannot be opened. Returns false for a file without a size, such as
     * a pipe, which must be sent as a stream.
     */
    static boolean send(Exchange exchange, int status, String headers, String type, String path, long start, long end) {
        FileAccess files = exchange.connection.server.network.runtime().files();
        FileStatus found = files.status(path);
        if (found != null && found.isDirectory()) {
            throw new SystemError(Errno.EISDIR, "read", path, null);
        }
        if (found != null && (!found.isRegularFile() || found.size() == 0)) {
            return false;
        }
        int descriptor = files.open(path, Abi.O_RDONLY, 0);
        long size = FileStatus.of(descriptor).size();
        new FileResponse(descriptor, Math.min(start, size), Math.min(end, size))
                .start(exchange, status, headers, type, size);
        return true;
    }

    private void start(Exchange exchange, int status, String headers, String type, long size) {
        HttpHeaders asked = exchange.request.headers();
        Matcher range = ONE_RANGE.matcher(asked.get(HttpHeaderNames.RANGE, ""));
        boolean isWhole = position == 0 && end == size;
        boolean mayBePartial = status == OK && !headers.toLowerCase(Locale.ROOT).contains("content-range\n");
        String ifRange = asked.get(HttpHeaderNames.IF_RANGE);
        boolean isCurrent = ifRange == null || headers.contains("\n" + ifRange + "\n");
        ResponseHead head;
        if (mayBePartial && isWhole && isCurrent && range.matches() && select(range.group(1), range.group(2), size)) {
            head = new ResponseHead(position < end ? PARTIAL_CONTENT : RANGE_NOT_SATISFIABLE, headers, type);
            head.add("Content-Range", "bytes " + (position < end ? position + "-" + (end - 1) : "*") + "/" + size);
            head.add("Accept-Ranges", "bytes");
        } else if (mayBePartial && !isWhole && position < end) {
            head = new ResponseHead(PARTIAL_CONTENT, headers, type);
            head.add("Content-Range", "bytes " + position + "-" + (end - 1) + "/*");
        } else {
            head = new ResponseHead(status, headers, type);
        }
        out = exchange.startResponse(head, Math.max(0, end - position));
        if (out == null) {
            Descriptors.close(descriptor);
        } else {
            sendNext();
        }
    }

    /** Narrows the part to a range. Returns false for a range that is malformed, and so is ignored. */
    private boolean select(String first, String last, long size) {
        if (first.isEmpty()) {
            position = last.isEmpty() ? 0 : Math.max(0, size - Long.parseLong(last));
            return !last.isEmpty();
        }
        if (!last.isEmpty() && Long.parseLong(last) < Long.parseLong(first)) {
            return false;
        }
        position = Long.parseLong(first);
        end = last.isEmpty() ? size : Math.min(size, Long.parseLong(last) + 1);
        return true;
    }

    private void sendNext() {
        if (position >= end) {
            Descriptors.close(descriptor);
            out.end();
            return;
        }
        ByteBuffer piece = ByteBuffer.allocate((int) Math.min(end - position, Scratch.TRANSFER_BYTES));
        try {
            position += Descriptors.read(descriptor, piece, position);
        } catch (SystemError _) {
            // Treated below like a file that has shrunk: the length is promised, so the connection must end.
        }
        if (piece.position() == 0) {
            giveUp();
            return;
        }
        ChannelFuture sent = out.send(piece.flip());
        Quietly.run(sent.addListener(_ -> sent.channel()
                .eventLoop()
                .execute(sent.isSuccess() && sent.channel().isActive() ? this::sendNext : this::giveUp)));
    }

    private void giveUp() {
        Descriptors.close(descriptor);
        out.abort();
    }
}
