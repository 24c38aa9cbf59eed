package dev.bunj.core.posix;

import java.nio.LongBuffer;

/** {@code struct rusage}: two times of two longs each, then fourteen counters. */
public final class ResourceUsage {
    private static final int OF_PROCESS = 0;
    private static final int OF_THREAD = 1;
    private static final int LONGS = 18;
    static final int BYTES = LONGS * Long.BYTES;

    private ResourceUsage() {}

    /** The user and system time in microseconds, then the counters in order. */
    public static double[] read(boolean ofThread) {
        try (Scratch scratch = new Scratch()) {
            Scratch.Block block = scratch.allocate(BYTES);
            SystemError.check(Syscall.GETRUSAGE.call(ofThread ? OF_THREAD : OF_PROCESS, block.address()), "getrusage");
            return decode(block);
        }
    }

    static double[] decode(Scratch.Block block) {
        LongBuffer longs = block.bytes().asLongBuffer();
        double[] fields = new double[LONGS - 2];
        for (int i = 0; i < fields.length; i++) {
            fields[i] = (double) (i < 2 ? longs.get() * 1_000_000 + longs.get() : longs.get());
        }
        return fields;
    }
}
