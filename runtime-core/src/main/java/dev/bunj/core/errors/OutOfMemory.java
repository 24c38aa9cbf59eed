package dev.bunj.core.errors;

/** How a program ends when the heap is full. */
public final class OutOfMemory {
    /** What Node exits with, having aborted. */
    public static final int EXIT_CODE = 134;

    private OutOfMemory() {}

    @SuppressWarnings("UnnecessaryStringBuilder") // The first use of a + needs memory of its own.
    public static String notice() {
        return new StringBuilder("error: out of memory: the heap's ")
                .append(Runtime.getRuntime().maxMemory() >> 20)
                .append(" MB are full. Raise the memory limit, or set BUNJ_JVM_OPTIONS=-Xmx<size>.\n")
                .toString();
    }
}
