package dev.bunj.core.posix;

import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** An inotify instance, with a thread that waits for its events. */
public final class Inotify {
    private static final int MODIFIED_OR_ATTRIBUTES = 0x2 | 0x4;
    private static final int MOVED_CREATED_OR_DELETED = 0x40 | 0x80 | 0x100 | 0x200 | 0x400 | 0x800;
    private static final int IS_FOLDER = 0x40000000;
    private static final int EVENT_MASK = 4;
    private static final int EVENT_NAME_LENGTH = 12;
    private static final int EVENT_NAME = 16;
    private static final int BATCH_BYTES = 16 * 1024;

    private final long descriptor;
    private final Descriptors.Pipe stopSignal;

    /** The name is empty for the watched file itself. */
    public record Event(int watch, String name, boolean renamed, boolean isFolder) {}

    /** The listener is called on the instance's own thread. */
    public Inotify(Consumer<Event> listener) {
        descriptor = SystemError.check(Syscall.INOTIFY_INIT.call(Abi.O_CLOEXEC), "watch");
        stopSignal = Descriptors.pipe();
        Thread.ofPlatform().name("bunj-file-watcher").daemon().start(() -> deliver(listener));
    }

    /** Two paths of one file get the same number. An error names {@code shown}. */
    public int watch(String path, String shown) {
        try (Scratch scratch = new Scratch()) {
            int events = MODIFIED_OR_ATTRIBUTES | MOVED_CREATED_OR_DELETED;
            long result = Syscall.INOTIFY_ADD_WATCH.call(descriptor, scratch.cString(path), events);
            return (int) SystemError.check(result, "watch", shown);
        }
    }

    public void unwatch(int watch) {
        Syscall.INOTIFY_RM_WATCH.call(descriptor, watch);
    }

    public void close() {
        Descriptors.close(stopSignal.writeEnd());
    }

    private void deliver(Consumer<Event> listener) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block batch = scratch.allocate(BATCH_BYTES);
            ByteBuffer bytes = batch.bytes();
            while (awaitEvents()) {
                long size = Syscall.READ.call(descriptor, batch.address(), BATCH_BYTES);
                for (int at = 0; at < size; at += EVENT_NAME + bytes.getInt(at + EVENT_NAME_LENGTH)) {
                    int mask = bytes.getInt(at + EVENT_MASK);
                    String name = bytes.getInt(at + EVENT_NAME_LENGTH) == 0 ? "" : batch.text(at + EVENT_NAME);
                    boolean renamed = (mask & MOVED_CREATED_OR_DELETED) != 0;
                    if (renamed || (mask & MODIFIED_OR_ATTRIBUTES) != 0) {
                        listener.accept(new Event(bytes.getInt(at), name, renamed, (mask & IS_FOLDER) != 0));
                    }
                }
            }
        } finally {
            Syscall.CLOSE.call(descriptor);
            Syscall.CLOSE.call(stopSignal.readEnd());
        }
    }

    /** False once the instance is closed. */
    private boolean awaitEvents() {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block requests = scratch.zeroed(2 * Abi.POLLFD_BYTES);
            ByteBuffer bytes = requests.bytes();
            bytes.putInt(stopSignal.readEnd()).putShort(Abi.POLLIN).putShort((short) 0);
            bytes.putInt((int) descriptor).putShort(Abi.POLLIN);
            return Syscall.POLL.call(requests.address(), 2, -1) > 0
                    && bytes.getShort(Abi.POLLFD_EVENTS + Short.BYTES) == 0;
        }
    }
}
