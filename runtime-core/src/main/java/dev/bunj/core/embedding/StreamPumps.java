package dev.bunj.core.embedding;

import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.SocketPairs;
import dev.bunj.core.posix.SystemError;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;

/** Connects an embedder's Java streams to a runtime, whose streams are descriptors that its children can inherit. */
final class StreamPumps implements AutoCloseable {
    private static final int CHUNK_BYTES = 16 * 1024;

    private final List<Runnable> closers = new ArrayList<>();
    private final StandardStreams streams;
    private Runnable inputEnder = () -> {};

    /** A null stream stands for the process's own. */
    StreamPumps(InputStream input, OutputStream output, OutputStream error) {
        int outputDescriptor = output == null ? 1 : drainInto(output);
        // One pump for both keeps their lines in order.
        int errorDescriptor = error == null ? 2 : error.equals(output) ? outputDescriptor : drainInto(error);
        streams = new StandardStreams(input == null ? 0 : feedFrom(input), outputDescriptor, errorDescriptor);
    }

    StandardStreams streams() {
        return streams;
    }

    /** Ends a blocking read of standard input. */
    synchronized void endInput() {
        inputEnder.run();
    }

    /** Returns once all that the runtime wrote has reached the streams. It does not close them. */
    @Override
    public void close() {
        closers.forEach(Runnable::run);
    }

    private int drainInto(OutputStream stream) {
        SocketPairs.Pair pair = SocketPairs.open();
        CompletableFuture<Void> drained = new CompletableFuture<>();
        Thread.ofPlatform().name("bunj-output").daemon().start(() -> {
            try {
                copyOut(pair.ours(), stream);
            } finally {
                Descriptors.close(pair.ours());
                drained.complete(null);
            }
        });
        closers.add(() -> {
            // Unlike closing a pipe, this ends the stream even if a child still has it open.
            SocketPairs.shutDownOutput(pair.theirs());
            drained.join();
            Descriptors.close(pair.theirs());
        });
        return pair.theirs();
    }

    private static void copyOut(int descriptor, OutputStream stream) {
        ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES);
        try {
            while (Descriptors.readWaiting(descriptor, chunk.clear()) > 0) {
                stream.write(chunk.array(), 0, chunk.position());
                stream.flush();
            }
        } catch (IOException | SystemError _) {
            // The program's next write fails with EPIPE, as with any reader that has gone.
        }
    }

    private int feedFrom(InputStream stream) {
        SocketPairs.Pair pair = SocketPairs.open();
        ReentrantLock writing = new ReentrantLock();
        AtomicBoolean open = new AtomicBoolean(true);
        inputEnder = () -> SocketPairs.shutDownOutput(pair.ours());
        Thread feeder = Thread.ofPlatform().name("bunj-input").daemon().start(() -> {
            byte[] chunk = new byte[CHUNK_BYTES];
            try {
                for (int count = stream.read(chunk); count >= 0; count = stream.read(chunk)) {
                    writing.lock();
                    try {
                        if (!open.get()) {
                            return;
                        }
                        Descriptors.writeAll(pair.ours(), ByteBuffer.wrap(chunk, 0, count));
                    } finally {
                        writing.unlock();
                    }
                }
            } catch (IOException | SystemError _) {
                // The program sees the end of its input.
            } finally {
                endInput();
            }
        });
        closers.add(() -> {
            synchronized (this) {
                endInput();
                inputEnder = () -> {};
            }
            // A write that waits for room fails once the other end is closed, and so gives up the lock.
            Descriptors.close(pair.theirs());
            writing.lock();
            try {
                open.set(false);
                Descriptors.close(pair.ours());
            } finally {
                writing.unlock();
            }
            feeder.interrupt();
        });
        return pair.theirs();
    }
}
