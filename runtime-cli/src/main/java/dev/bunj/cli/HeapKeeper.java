package dev.bunj.cli;

/**
 * Collects the whole heap when it has doubled. JDK 25's serial collector would let dead objects in the old generation
 * fill three quarters of the machine's memory first. Looking is cheaper than loading the JVM's management classes.
 */
final class HeapKeeper {
    /** The young generation, and room for what the compilers leave behind while a server warms up. */
    private static final long ALLOWANCE_BYTES = 224L << 20;

    private static final long BUSY_LOOK_MILLIS = 50;
    private static final long IDLE_LOOK_MILLIS = 800;

    private HeapKeeper() {}

    static void start() {
        Thread.ofPlatform().name("bunj-heap-keeper").daemon().start(HeapKeeper::watch);
    }

    private static void watch() {
        Runtime heap = Runtime.getRuntime();
        long limit = Math.max(ALLOWANCE_BYTES, heap.totalMemory());
        long pause = BUSY_LOOK_MILLIS;
        try {
            while (true) {
                long freeBefore = heap.freeMemory();
                Thread.sleep(pause);
                pause = heap.freeMemory() == freeBefore ? Math.min(pause * 2, IDLE_LOOK_MILLIS) : BUSY_LOOK_MILLIS;
                if (heap.totalMemory() > limit) {
                    System.gc();
                    long live = heap.totalMemory() - heap.freeMemory();
                    limit = Math.max(2 * live + ALLOWANCE_BYTES, heap.totalMemory());
                }
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}
