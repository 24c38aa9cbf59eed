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

/** The esbuild service: one child process for a run, started on first use. It ends when its input closes. */
final class Esbuild implements AutoCloseable {
    private ChildProcess process;
    private int requests;
    private int responses;

    /** The response has {@code code}, {@code map} and {@code errors}. */
    Fields transform(String source, List<String> flags) {
        byte[] request = EsbuildPackets.encodeRequest(
                Map.of("command", "transform", "flags", flags, "inputFS", false, "input", Utf8.encode(source)));
        Fields response;
        try {
            response = exchange(request);
        } catch (SystemError _) {
            // A Ctrl-C that the program survives still kills the service, which shares its terminal.
            close();
            response = exchange(request);
        }
        if (response.text("error") != null) {
            throw new ScriptError("BuildMessage", null, response.text("error"));
        }
        return response;
    }

    private Fields exchange(byte[] request) {
        if (process == null) {
            start();
        }
        Descriptors.writeAll(requests, ByteBuffer.wrap(request));
        return Fields.of(EsbuildPackets.decodeResponse(readPacket()));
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
    public void close() {
        if (process != null) {
            ChildProcess ending = process;
            process = null;
            closePipes();
            ending.waitForEnd();
        }
    }
}
