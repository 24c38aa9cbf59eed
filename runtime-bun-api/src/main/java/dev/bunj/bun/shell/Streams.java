package dev.bunj.bun.shell;

import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.posix.SystemError;

/** A command's standard input, output and error. */
public record Streams(Port in, Port out, Port error) {
    public static Streams of(StandardStreams streams) {
        return new Streams(
                new Port.Descriptor(streams.input()),
                new Port.Descriptor(streams.output()),
                new Port.Descriptor(streams.error()));
    }

    Port get(int stream) {
        return stream == 0 ? in : stream == 1 ? out : error;
    }

    Streams with(int stream, Port port) {
        return new Streams(stream == 0 ? port : in, stream == 1 ? port : out, stream == 2 ? port : error);
    }

    void complain(String line) {
        try {
            error.print(line + "\n");
        } catch (SystemError _) {
            // The exit code still tells of it.
        }
    }
}
