package dev.bunj.core.web.messaging;

import dev.bunj.core.engine.Parcel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The thread-safe end of a message channel. It can move between runtimes with its unread messages. */
final class Mailbox {
    private final Deque<Parcel> unread = new ArrayDeque<>();
    private Runnable onArrival;
    private boolean closed;
    private Mailbox peer;

    static List<Mailbox> pair() {
        Mailbox first = new Mailbox();
        first.peer = new Mailbox();
        first.peer.peer = first;
        return List.of(first, first.peer);
    }

    /** Null for the mailbox of a BroadcastChannel. */
    Mailbox peer() {
        return peer;
    }

    synchronized void put(Parcel message) {
        if (!closed) {
            unread.add(message);
            announce(1);
        }
    }

    synchronized Parcel take() {
        return unread.poll();
    }

    synchronized boolean isFinished() {
        return closed && unread.isEmpty();
    }

    /** The listener runs, on any thread, once for each message and once for the end. It may be null. */
    synchronized void listen(Runnable listener) {
        onArrival = listener;
        announce(unread.size() + (closed ? 1 : 0));
    }

    /** Ends both directions. What was already sent can still be read. */
    void close() {
        closeThisEnd();
        if (peer != null) {
            peer.closeThisEnd();
        }
    }

    private synchronized void closeThisEnd() {
        announce(closed ? 0 : 1);
        closed = true;
    }

    private void announce(int times) {
        for (int i = 0; onArrival != null && i < times; i++) {
            onArrival.run();
        }
    }
}
