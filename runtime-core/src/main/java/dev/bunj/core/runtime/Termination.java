package dev.bunj.core.runtime;

import dev.bunj.core.engine.Interruption;
import java.util.function.IntSupplier;

/** Ends a runtime from another thread, whether it is idle, busy or not yet running. */
public final class Termination {
    private final int exitCode;
    private Thread thread;
    /** Set only while JavaScript may run. */
    private volatile ScriptRuntime running;

    private volatile boolean requested;

    public Termination(int exitCode) {
        this.exitCode = exitCode;
    }

    public synchronized void request() {
        ScriptRuntime runtime = running;
        if (!requested && runtime != null) {
            Runnable stop = () -> {
                if (running != null) {
                    runtime.loop().exit(exitCode);
                }
            };
            // One reaches an idle loop, and the other a busy one.
            runtime.loop().post(stop);
            Interruption.request(runtime.engine(), thread, stop);
            // And this ends an Atomics.wait.
            thread.interrupt();
        }
        requested = true;
    }

    public boolean isRequested() {
        return requested;
    }

    /** Does a runtime's work on its thread, unless it is to end already. Returns the exit code. */
    public int watchOver(ScriptRuntime runtime, IntSupplier work, int codeIfNeverRun) {
        try {
            return setRunning(runtime) ? work.getAsInt() : codeIfNeverRun;
        } finally {
            setRunning(null);
            // Closing must not see the interrupt of a request.
            var _ = Thread.interrupted();
        }
    }

    private synchronized boolean setRunning(ScriptRuntime runtime) {
        thread = Thread.currentThread();
        running = runtime;
        return !requested;
    }
}
