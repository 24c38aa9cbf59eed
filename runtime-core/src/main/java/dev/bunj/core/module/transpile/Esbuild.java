package dev.bunj.core.module.transpile;

import dev.bunj.core.Versions;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.io.Utf8;
import dev.bunj.core.posix.ChildProcess;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.SystemError;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The esbuild service: one child process, started on first use. It ends when its input closes. */
public final class Esbuild implements AutoCloseable {
    private static final int MAIN_REQUEST = 0;

    private final Map<Integer, CompletableFuture<Fields>> questions = new ConcurrentHashMap<>();
    private int lastQuestion = MAIN_REQUEST;
    private ChildProcess process;
    private int requests;
    private int responses;

    /** The response has {@code code}, {@code map} and {@code errors}. */
    public Fields transform(String source, List<String> flags) {
        Map<String, Object> request =
                Map.of("command", "transform", "flags", flags, "inputFS", false, "input", Utf8.encode(source));
        Fields response;
        try {
            response = converse(request, null);
        } catch (SystemError _) {
            // A Ctrl-C that the program survives still kills the service, which shares its terminal.
            close();
            response = converse(request, null);
        }
        if (response.text("error") != null) {
            throw new ScriptError("BuildMessage", null, response.text("error"));
        }
        return response;
    }

    /** Sends a request and waits for its response. What esbuild asks meanwhile may be answered on any thread. */
    public Fields converse(
            Map<String, Object> request, Function<Fields, CompletableFuture<Map<String, Object>>> answerer) {
        if (process == null) {
            start();
        }
        send(new EsbuildPackets.Packet(MAIN_REQUEST, true, request));
        while (true) {
            EsbuildPackets.Packet packet = EsbuildPackets.decode(readPacket());
            Fields content = Fields.of(packet.value());
            if (packet.isRequest()) {
                var _ = answerer.apply(content)
                        .thenAccept(reply -> send(new EsbuildPackets.Packet(packet.id(), false, reply)));
            } else if (packet.id() == MAIN_REQUEST) {
                return content;
            } else {
                questions.remove(packet.id()).complete(content);
            }
        }
    }

    /** A further request, while {@link #converse} is waiting. */
    public synchronized CompletableFuture<Fields> ask(Map<String, Object> request) {
        CompletableFuture<Fields> answer = new CompletableFuture<>();
        questions.put(++lastQuestion, answer);
        send(new EsbuildPackets.Packet(lastQuestion, true, request));
        return answer;
    }

    private synchronized void send(EsbuildPackets.Packet packet) {
        if (process != null) {
            Descriptors.writeAll(requests, ByteBuffer.wrap(EsbuildPackets.encode(packet)));
        }
    }

    private void start() {
        String program = EsbuildProgram.locate();
        Descriptors.Pipe input = Descriptors.pipe();
        Descriptors.Pipe output = Descriptors.pipe();
        requests = input.writeEnd();
        responses = output.readEnd();
        try {
            process = ChildProcess.start(
                    program,
                    List.of("esbuild", "--service=" + Versions.ESBUILD),
                    Map.of(),
                    "/",
                    Map.of(0, input.readEnd(), 1, output.writeEnd()));
        } finally {
            Descriptors.close(input.readEnd());
            Descriptors.close(output.writeEnd());
            if (process == null) {
                closePipes();
            }
        }
        // The service greets with its version.
        readPacket();
    }

    private ByteBuffer readPacket() {
        return readFully(readFully(Integer.BYTES).getInt());
    }

    private ByteBuffer readFully(int size) {
        ByteBuffer buffer = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
        while (buffer.hasRemaining()) {
            if (Descriptors.readWaiting(responses, buffer) == 0) {
                throw new SystemError(Errno.EPIPE, "read", "The transpiler (esbuild) stopped unexpectedly");
            }
        }
        return buffer.flip();
    }

    private void closePipes() {
        Descriptors.close(requests);
        Descriptors.close(responses);
    }

    @Override
    public synchronized void close() {
        if (process != null) {
            ChildProcess ending = process;
            process = null;
            closePipes();
            ending.waitForEnd();
        }
    }
}
