package dev.bunj.node.vm;

import dev.bunj.core.engine.Interruption;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.posix.Signal;
import dev.bunj.core.posix.SignalTrap;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Stops a script that runs for too long or gets SIGINT, in a way that the script cannot catch. */
final class Watchdog {
    private static final class Stop extends Error {
        private static final long serialVersionUID = 1;

        private final ScriptError reason;

        Stop(ScriptError reason) {
            super(null, null, false, false);
            this.reason = reason;
        }
    }

    private final ScriptRuntime runtime;
    private SignalTrap trap;
    private volatile CompletableFuture<ScriptError> onInterrupt;

    Watchdog(ScriptRuntime runtime) {
        this.runtime = runtime;
    }

    JsValue limitTime(Supplier<JsValue> script, long millis) {
        ScriptError expired =
                ScriptError.plain("ERR_SCRIPT_EXECUTION_TIMEOUT", "Script execution timed out after " + millis + "ms");
        return runUntil(
                new CompletableFuture<ScriptError>().completeOnTimeout(expired, millis, TimeUnit.MILLISECONDS), script);
    }

    /** The innermost such script gets the signal, and the program's listeners do not. */
    JsValue breakOnInterrupt(Supplier<JsValue> script) {
        if (!runtime.options().ownsProcess()) {
            return script.get();
        }
        if (trap == null) {
            trap = new SignalTrap(_ -> interrupt());
        }
        CompletableFuture<ScriptError> outer = onInterrupt;
        onInterrupt = new CompletableFuture<>();
        trap.trap(Signal.SIGINT);
        try {
            return runUntil(onInterrupt, script);
        } finally {
            onInterrupt = outer;
            if (outer == null) {
                trap.release(Signal.SIGINT);
            }
        }
    }

    private void interrupt() {
        CompletableFuture<ScriptError> alarm = onInterrupt;
        if (alarm != null) {
            alarm.complete(ScriptError.plain(
                    "ERR_SCRIPT_EXECUTION_INTERRUPTED", "Script execution was interrupted by `SIGINT`"));
        }
    }

    private JsValue runUntil(CompletableFuture<ScriptError> alarm, Supplier<JsValue> script) {
        Thread runner = Thread.currentThread();
        CompletableFuture<Void> finished = new CompletableFuture<>();
        // The action runs on the script's thread, which may have finished the script meanwhile.
        var _ = alarm.thenAccept(reason -> Interruption.request(runtime.engine(), runner, () -> {
            if (!finished.isDone()) {
                throw new Stop(reason);
            }
        }));
        try {
            return script.get();
        } catch (Stop stop) {
            if (!stop.reason.equals(alarm.getNow(null))) {
                throw stop;
            }
            throw stop.reason;
        } finally {
            finished.complete(null);
            alarm.cancel(false);
        }
    }
}
