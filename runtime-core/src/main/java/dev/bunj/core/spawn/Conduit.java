package dev.bunj.core.spawn;

import dev.bunj.core.loop.Callback;
import dev.bunj.core.loop.Handle;
import dev.bunj.core.net.DescriptorWatch;
import dev.bunj.core.net.Network;
import dev.bunj.core.posix.DescriptorFlags;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.SocketPairs;
import dev.bunj.core.posix.SystemError;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** A child's pipe, message channel or terminal, on the event loop. spawn/host.ts documents its events and operations. */
final class Conduit {
    private static final int CHUNK_BYTES = 64 * 1024;
    private static final int MOST_READS_AT_ONCE = 16;

    private final int descriptor;
    private final Callback listener;
    private final DescriptorWatch watch;
    private final Handle handle;
    private final Deque<Outgoing> unsent = new ArrayDeque<>();
    private final Deque<Integer> passengers = new ArrayDeque<>();
    /** The start of a line whose end has not come. Null unless this carries messages. */
    private final ByteArrayOutputStream line;

    private ByteBuffer chunk;
    private long unsentBytes;
    private boolean reading;
    private boolean ended;
    private boolean referenced = true;
    private boolean open = true;

    private static final class Outgoing {
        ByteBuffer bytes;
        int passenger;
    }

    Conduit(Network network, int descriptor, boolean carriesMessages, Callback listener) {
        this.descriptor = descriptor;
        this.listener = listener;
        DescriptorFlags.setBlocking(descriptor, false);
        line = carriesMessages ? new ByteArrayOutputStream() : null;
        watch = new DescriptorWatch(network, descriptor, this::onReady);
        handle = network.loop().handles().open("PipeWrap", this::close);
        update();
    }

    void setReading(boolean wanted) {
        reading = wanted && !ended;
        update();
    }

    void setReferenced(boolean wanted) {
        referenced = wanted;
        update();
    }

    /** Returns how many bytes are still unsent. The passenger is a descriptor to send along, or -1. */
    long write(ByteBuffer bytes, int passenger) {
        if (!open) {
            throw new SystemError(Errno.EPIPE, "write", null, null);
        }
        Outgoing next = new Outgoing();
        next.bytes = bytes;
        next.passenger = passenger < 0 ? -1 : DescriptorFlags.duplicate(passenger, 0);
        unsent.add(next);
        unsentBytes += bytes.remaining();
        if (unsent.size() == 1) {
            flush();
        }
        // The caller may use its memory again.
        next.bytes = ByteBuffer.allocate(bytes.remaining()).put(bytes).flip();
        update();
        return unsentBytes;
    }

    /** The oldest descriptor that has arrived, which is now the caller's to close. Null if there is none. */
    Integer takePassenger() {
        return passengers.poll();
    }

    void readAvailable() {
        int reads = 0;
        // It asks first, because a child that shares the descriptor makes it block.
        while (open && reading && reads < MOST_READS_AT_ONCE && Descriptors.awaitInput(descriptor, 0) && readOnce()) {
            reads++;
        }
    }

    void shutDownOutput() {
        if (open) {
            SocketPairs.shutDownOutput(descriptor);
        }
    }

    void close() {
        if (open) {
            open = false;
            watch.close();
            handle.release();
            dropUnsent();
            passengers.forEach(Descriptors::close);
            passengers.clear();
            Descriptors.close(descriptor);
        }
    }

    private void update() {
        if (open) {
            watch.watch(reading, !unsent.isEmpty());
            handle.setReferenced((referenced && reading) || !unsent.isEmpty());
        }
    }

    private void onReady() {
        if (!unsent.isEmpty()) {
            SystemError failure = null;
            try {
                flush();
            } catch (SystemError thrown) {
                failure = thrown;
            }
            update();
            if (unsent.isEmpty()) {
                listener.call("drain", failure);
            }
        }
        readAvailable();
    }

    private void flush() {
        for (Outgoing next = unsent.peek(); next != null; next = unsent.peek()) {
            int before = next.bytes.remaining();
            try {
                if (next.passenger < 0) {
                    Descriptors.write(descriptor, next.bytes, Descriptors.CURRENT_POSITION);
                } else {
                    SocketPairs.send(descriptor, next.bytes, next.passenger);
                    Descriptors.close(next.passenger);
                    next.passenger = -1;
                }
            } catch (SystemError failure) {
                if (failure.errno() == Errno.EAGAIN) {
                    return;
                }
                dropUnsent();
                throw failure;
            }
            unsentBytes -= before - next.bytes.remaining();
            if (!next.bytes.hasRemaining()) {
                unsent.remove();
            }
        }
    }

    private void dropUnsent() {
        unsent.stream().filter(each -> each.passenger >= 0).forEach(each -> Descriptors.close(each.passenger));
        unsent.clear();
        unsentBytes = 0;
    }

    /** Returns whether there may be more. */
    private boolean readOnce() {
        chunk = chunk == null ? ByteBuffer.allocate(CHUNK_BYTES) : chunk.clear();
        int count;
        try {
            count = line == null
                    ? Descriptors.read(descriptor, chunk, Descriptors.CURRENT_POSITION)
                    : SocketPairs.receive(descriptor, chunk, passengers::add);
        } catch (SystemError failure) {
            if (failure.errno() == Errno.EAGAIN) {
                return false;
            }
            // A terminal ends with EIO, and a socket whose peer left something unread with ECONNRESET.
            count = 0;
        }
        if (count == 0) {
            ended = true;
            setReading(false);
            listener.call("end");
        } else if (line == null) {
            listener.call("data", Arrays.copyOf(chunk.array(), count));
        } else {
            deliverLines(Arrays.copyOf(chunk.array(), count));
        }
        return count > 0;
    }

    private void deliverLines(byte[] bytes) {
        int start = 0;
        for (int i = 0; i < bytes.length && open; i++) {
            if (bytes[i] == '\n') {
                line.write(bytes, start, i - start);
                start = i + 1;
                String text = line.toString(StandardCharsets.UTF_8);
                line.reset();
                listener.call("line", text);
            }
        }
        line.write(bytes, start, bytes.length - start);
    }
}
