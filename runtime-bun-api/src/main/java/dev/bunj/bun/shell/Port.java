package dev.bunj.bun.shell;

import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.NativeText;
import dev.bunj.core.posix.SystemError;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** What a command has as one of its standard streams. */
public sealed interface Port {
    record Descriptor(int number) implements Port {}

    /** Memory that is read from its start, or filled until it is full. */
    record Memory(ByteBuffer bytes) implements Port {}

    /** Output that is kept. The stages of a pipeline may share one. */
    final class Capture implements Port {
        private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
        private final int echo;

        /** The output also goes to the descriptor {@code echo}, unless that is negative. */
        public Capture(int echo) {
            this.echo = echo;
        }

        public byte[] bytes() {
            return kept.toByteArray();
        }

        private synchronized void keep(byte[] bytes, int length) {
            kept.write(bytes, 0, length);
            if (echo >= 0) {
                try {
                    Descriptors.writeAll(echo, ByteBuffer.wrap(bytes, 0, length));
                } catch (SystemError _) {
                    // The program still wants the output when nobody is watching it.
                }
            }
        }
    }

    default void write(byte[] bytes, int length) {
        switch (this) {
            case Descriptor(int number) -> Descriptors.writeAll(number, ByteBuffer.wrap(bytes, 0, length));
            case Capture capture -> capture.keep(bytes, length);
            case Memory(ByteBuffer memory) -> {
                boolean fits = length <= memory.remaining();
                memory.put(bytes, 0, Math.min(length, memory.remaining()));
                if (!fits) {
                    // Like a pipe whose reader has left, which is what stops `yes`.
                    throw new SystemError(Errno.EPIPE, "write", null, null);
                }
            }
        }
    }

    default void print(String text) {
        byte[] bytes = NativeText.encode(text);
        write(bytes, bytes.length);
    }
}
