package dev.bunj.node.vm;

import dev.bunj.core.engine.Interruption;
import dev.bunj.core.engine.JsEngine;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Stops a script that runs for too long, in a way that the script cannot catch. */
final class Deadline {
    private static final class Expired extends Error {
        private static final long serialVersionUID = 1;

        private final transient Deadline owner;

        Expired(Deadline owner) {
            super(null, null, false, false);
            this.owner = owner;
        }
    }

    private final JsEngine engine;
    private boolean running = true;

    Deadline(JsEngine engine) {
        this.engine = engine;
    }

    JsValue run(Supplier<JsValue> script, long millis) {
        Thread runner = Thread.currentThread();
        CompletableFuture<Boolean> expiry =
                new CompletableFuture<Boolean>().completeOnTimeout(true, millis, TimeUnit.MILLISECONDS);
        var _ = expiry.thenRun(() -> Interruption.request(engine, runner, this::expire));
        try {
            return script.get();
        } catch (Expired expired) {
            if (!equals(expired.owner)) {
                throw expired;
            }
            throw ScriptError.plain(
                    "ERR_SCRIPT_EXECUTION_TIMEOUT", "Script execution timed out after " + millis + "ms");
        } finally {
            running = false;
            expiry.cancel(false);
        }
    }

    /** Runs on the script's thread, which may have finished the script meanwhile. */
    private void expire() {
        if (running) {
            throw new Expired(this);
        }
    }
}
