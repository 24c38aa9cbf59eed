package dev.bunj.core.posix;

import java.util.ArrayList;
import java.util.List;

/** Descriptors to wait for together, outside the event loop. */
public final class PollSet {
    private final List<int[]> requests = new ArrayList<>();

    public void add(int descriptor, boolean forWriting) {
        requests.add(new int[] {descriptor, forWriting ? Abi.POLLOUT : Abi.POLLIN});
    }

    /** Waits until one is ready, for at most this long, or for ever if the time is -1. */
    public void await(int timeoutMillis) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block block = scratch.allocate(requests.size() * Abi.POLLFD_BYTES);
            for (int[] request : requests) {
                block.bytes().putInt(request[0]).putShort((short) request[1]).putShort((short) 0);
            }
            Syscall.POLL.call(block.address(), requests.size(), timeoutMillis);
        }
    }
}
