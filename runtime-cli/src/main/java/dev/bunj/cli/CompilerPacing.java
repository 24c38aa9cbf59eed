package dev.bunj.cli;

import dev.bunj.core.engine.CompileQueue;
import dev.bunj.core.engine.JsEngine;
import dev.bunj.core.posix.JvmFlags;
import java.util.concurrent.CompletableFuture;

/**
 * Decides when the compilers run. On a small machine Graal takes a core from the program for seconds, which a short
 * script never earns back. So it waits until the program has proved hot, or long-lived.
 */
final class CompilerPacing {
    /** From here on the compilers have cores of their own, and Graal has more than one thread. */
    private static final int AMPLE_CORES = 4;
    /** Loading a large package stays below this many calls, and a busy server passes it within a second. */
    private static final long WORTHWHILE_HEAT = 100_000;
    /** A program that makes fewer calls than this spends only a few percent of its time in the interpreter. */
    private static final long COOLING_PER_MILLI = 40;

    private static final long LONGEST_HOLD_MILLIS = 8000;
    private static final long LOOK_MILLIS = 50;

    // HotSpot profiles a new method for C2 only while C2's queue is within this length. No queue is within NEVER.
    private static final int DEFAULT_DELAY_ON = 5;
    private static final int NEVER = -1;

    private final CompletableFuture<JsEngine> booted = new CompletableFuture<>();

    void engineBooted(JsEngine engine) {
        booted.complete(engine);
    }

    void start() {
        // A method is then first compiled without profiling, and only one that stays hot goes on to C2.
        JvmFlags.replace("Tier3DelayOn", DEFAULT_DELAY_ON, NEVER);
        boolean programWaitsForGraal = "false".equals(System.getProperty("polyglot.engine.BackgroundCompilation"));
        if (Runtime.getRuntime().availableProcessors() < AMPLE_CORES && !programWaitsForGraal) {
            Thread.ofPlatform().name("bunj-compiler-pacing").daemon().start(this::holdGraal);
        }
    }

    private void holdGraal() {
        JsEngine engine = booted.join();
        if (!JsEngine.hasCompiler()) {
            return;
        }
        CompileQueue queue = engine.compileQueue();
        CompletableFuture<Void> released = new CompletableFuture<>();
        try {
            queue.holdUntil(released);
            queue.awaitWork();
            long held = 0;
            while (held < LONGEST_HOLD_MILLIS && queue.heat() < WORTHWHILE_HEAT + held * COOLING_PER_MILLI) {
                Thread.sleep(LOOK_MILLIS);
                held += LOOK_MILLIS;
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        } finally {
            released.complete(null);
        }
    }
}
