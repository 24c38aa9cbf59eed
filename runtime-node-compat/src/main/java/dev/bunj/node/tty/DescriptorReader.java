package dev.bunj.node.tty;

import dev.bunj.core.loop.Callback;
import dev.bunj.core.loop.EventLoop;
import dev.bunj.core.loop.Handle;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.SystemError;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Reads a descriptor that other processes share, and so must stay blocking. A thread only waits for it to be readable.
 * The read itself happens on the loop, if it is still wanted: a paused stream takes no input from a child.
 */
final class DescriptorReader {
    private static final int CHUNK_BYTES = 64 * 1024;

    private final EventLoop loop;
    private final int descriptor;
    private final Callback listener;
    private final Handle handle;
    private final ExecutorService watcher = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("bunj-input").daemon().factory());
    private boolean wanted;
    private boolean watching;
    private boolean referenced = true;

    /** The listener gets an error, or else undefined and the bytes, which are none at the end. */
    DescriptorReader(EventLoop loop, int descriptor, Callback listener) {
        this.loop = loop;
        this.descriptor = descriptor;
        this.listener = listener;
        handle = loop.handles().open("PipeWrap", watcher::shutdownNow);
        handle.setReferenced(false);
    }

    /** Asks for one chunk, or takes that back. */
    void setWanted(boolean next) {
        wanted = next;
        handle.setReferenced(wanted && referenced);
        if (wanted && !watching) {
            watching = true;
            watcher.execute(() -> {
                Descriptors.awaitInput(descriptor, -1);
                loop.post(this::read);
            });
        }
    }

    void setReferenced(boolean next) {
        referenced = next;
        handle.setReferenced(wanted && referenced);
    }

    private void read() {
        watching = false;
        if (!wanted || !Descriptors.awaitInput(descriptor, 0)) {
            setWanted(wanted);
            return;
        }
        setWanted(false);
        ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES);
        try {
            Descriptors.readWaiting(descriptor, chunk);
        } catch (SystemError failure) {
            listener.call(failure);
            return;
        }
        listener.call(null, Arrays.copyOf(chunk.array(), chunk.position()));
    }
}
