package dev.bunj.core.loop;

/** Where an idle loop sleeps. */
public interface Poller {
    long FOREVER = Long.MAX_VALUE;

    /** Handles any I/O that is ready, waiting for some at most this long. It may return early. */
    void poll(long timeoutNanos);

    /** Ends the current or the next wait. Safe on any thread. */
    void wake();
}
