package dev.bunj.core.net.tls;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.SystemError;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLException;

/**
 * TLS as bytes in and bytes out, for {@code node:tls}, which can run it over any stream. net/tls/host.ts documents the
 * events that its operations return.
 */
final class TlsStream {
    private static final int HEADER_BYTES = 5;
    private static final int FIRST_RECORD_TYPE = 20;
    private static final int ALERT = 21;
    private static final int LAST_RECORD_TYPE = 23;
    private static final int LARGEST_FRAGMENT = 16 * 1024;
    private static final int LARGEST_RECORD = LARGEST_FRAGMENT + 2048 + HEADER_BYTES;

    private final TlsSession session;
    private final SSLEngine engine;
    private final ByteArrayOutputStream outgoing = new ByteArrayOutputStream();
    private final List<Object> events = new ArrayList<>();
    private ByteBuffer work;
    private ByteBuffer incoming = ByteBuffer.allocate(0);
    private int fragmentBytes = LARGEST_FRAGMENT;
    private boolean established;
    private boolean ended;

    private interface Step {
        void run() throws SSLException;
    }

    TlsStream(TlsSession session) {
        this.session = session;
        engine = session.engine();
        work = ByteBuffer.allocate(engine.getSession().getPacketBufferSize());
    }

    TlsSession session() {
        return session;
    }

    void limitFragments(int bytes) {
        fragmentBytes = bytes;
    }

    List<Object> handshake(boolean asksForCertificate) {
        return attempt(() -> {
            if (asksForCertificate) {
                engine.setWantClientAuth(true);
            }
            engine.beginHandshake();
            answer();
        });
    }

    List<Object> receive(ByteBuffer bytes) {
        incoming = ByteBuffer.allocate(incoming.remaining() + bytes.remaining())
                .put(incoming)
                .put(bytes)
                .flip();
        return attempt(() -> {
            while (!ended && hasWholeRecord() && unwrap()) {
                answer();
            }
        });
    }

    List<Object> send(ByteBuffer plain) {
        return attempt(() -> {
            while (plain.hasRemaining()) {
                SSLEngineResult result =
                        wrap(plain.slice(plain.position(), Math.min(plain.remaining(), fragmentBytes)));
                if (result.bytesProduced() == 0) {
                    throw new SystemError(Errno.EPIPE, "write", "write EPIPE");
                }
                plain.position(plain.position() + result.bytesConsumed());
            }
        });
    }

    List<Object> shutDown() {
        return attempt(() -> {
            engine.closeOutbound();
            answer();
        });
    }

    private List<Object> attempt(Step step) {
        try {
            step.run();
        } catch (SSLException failure) {
            fail(TlsErrors.of(failure));
        } catch (ScriptError failure) {
            fail(failure);
        }
        if (outgoing.size() > 0) {
            events.addAll(0, List.of("send", outgoing.toByteArray()));
            outgoing.reset();
        }
        List<Object> happened = List.copyOf(events);
        events.clear();
        return happened;
    }

    private void fail(ScriptError failure) {
        ended = true;
        events.addAll(List.of("error", failure));
        try {
            answer();
        } catch (SSLException _) {
            // The peer goes without the alert.
        }
    }

    private boolean hasWholeRecord() {
        if (incoming.remaining() < HEADER_BYTES) {
            return false;
        }
        int at = incoming.position();
        int type = incoming.get(at);
        int size = HEADER_BYTES + incoming.getChar(at + 3);
        if (type < FIRST_RECORD_TYPE || type > LAST_RECORD_TYPE || incoming.get(at + 1) != 3) {
            boolean isHttp = new String(incoming.array(), at, HEADER_BYTES, StandardCharsets.ISO_8859_1)
                    .matches("GET .|POST |HEAD |PUT .");
            throw isHttp ? TlsErrors.openSsl(0x9C, "http request") : TlsErrors.notTls();
        }
        if (size > LARGEST_RECORD) {
            throw TlsErrors.openSsl(0xC6, "packet length too long");
        }
        return incoming.remaining() >= size;
    }

    /** Returns whether it got any further. */
    private boolean unwrap() throws SSLException {
        // Before TLS 1.3 the JDK answers the peer's goodbye with its own, and then a reply could not be sent any more.
        boolean isGoodbye = established
                && incoming.get(incoming.position()) == ALERT
                && !isModern()
                && engine.getHandshakeStatus() == HandshakeStatus.NOT_HANDSHAKING;
        SSLEngineResult result = isGoodbye ? null : engine.unwrap(incoming, work.clear());
        if (result == null || engine.isInboundDone()) {
            ended = true;
            events.addAll(List.of("end", true));
            return false;
        }
        if (result.getStatus() == SSLEngineResult.Status.BUFFER_OVERFLOW) {
            work = ByteBuffer.allocate(2 * work.capacity());
            return true;
        }
        noteProgress(result, true);
        if (result.bytesProduced() > 0) {
            events.addAll(List.of("data", Arrays.copyOf(work.array(), work.position())));
        }
        return result.bytesConsumed() > 0;
    }

    private SSLEngineResult wrap(ByteBuffer plain) throws SSLException {
        SSLEngineResult result = engine.wrap(plain, work.clear());
        if (result.getStatus() == SSLEngineResult.Status.BUFFER_OVERFLOW) {
            work = ByteBuffer.allocate(2 * work.capacity());
            return wrap(plain);
        }
        outgoing.write(work.array(), 0, work.position());
        noteProgress(result, false);
        return result;
    }

    /** Sends what the protocol itself has to say. */
    private void answer() throws SSLException {
        while (true) {
            HandshakeStatus status = engine.getHandshakeStatus();
            if (status == HandshakeStatus.NEED_TASK) {
                engine.getDelegatedTask().run();
            } else if (status != HandshakeStatus.NEED_WRAP
                    || wrap(ByteBuffer.allocate(0)).bytesProduced() == 0) {
                return;
            }
        }
    }

    private void noteProgress(SSLEngineResult result, boolean wasReceived) {
        if (result.getHandshakeStatus() != HandshakeStatus.FINISHED || ended) {
            return;
        }
        // In TLS 1.3, the JDK says so again after each session ticket.
        if (!established || !isModern()) {
            events.addAll(List.of("secure", true));
        }
        if (engine.getUseClientMode() && (isModern() ? established && wasReceived : !session.isReused())) {
            events.addAll(List.of("session", true));
        }
        established = true;
    }

    private boolean isModern() {
        return engine.getSession().getProtocol().equals("TLSv1.3");
    }
}
