package dev.bunj.core.foreign;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Gives buffers lasting addresses. One that is older than the program's import of {@code bun:ffi} is on the Java heap,
 * so it gets a native twin, and the two are reconciled whenever control passes between JavaScript and C.
 */
final class Addresses {
    @SuppressWarnings("UndefinedEquals") // An array's identity is what is meant.
    private final Map<byte[], Twin> twins = new WeakHashMap<>();

    private static final class Twin {
        final ByteBuffer memory;
        final byte[] agreed;

        Twin(byte[] heap) {
            memory = ByteBuffer.allocateDirect(heap.length).put(0, heap);
            agreed = heap.clone();
        }

        void reconcile(byte[] heap) {
            if (Arrays.equals(heap, agreed) && memory.equals(ByteBuffer.wrap(agreed))) {
                return;
            }
            for (int i = 0; i < heap.length; i++) {
                if (heap[i] == agreed[i]) {
                    heap[i] = memory.get(i);
                } else {
                    memory.put(i, heap[i]);
                }
                agreed[i] = heap[i];
            }
        }
    }

    long of(ByteBuffer bytes) {
        return bytes.isDirect()
                ? MemorySegment.ofBuffer(bytes).address()
                : of(twins.computeIfAbsent(bytes.array(), Twin::new).memory) + bytes.arrayOffset();
    }

    void reconcile() {
        if (!twins.isEmpty()) {
            twins.forEach((heap, twin) -> twin.reconcile(heap));
        }
    }
}
