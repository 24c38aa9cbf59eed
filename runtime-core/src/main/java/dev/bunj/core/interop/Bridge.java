package dev.bunj.core.interop;

import dev.bunj.core.engine.JsModule;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.runtime.ScriptRuntime;
import dev.bunj.embed.ScriptObject;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** A runtime's one link between Java's values and JavaScript's. docs/embedding.md gives the rules. */
public final class Bridge {
    private final ScriptRuntime runtime;
    private final Mirrors mirrors = new Mirrors(this);
    private final ToScript toScript = new ToScript(this);
    private final ToJava toJava = new ToJava(this);
    private final Failures failures = new Failures(this);
    private final Inbox inbox;

    private Bridge(ScriptRuntime runtime) {
        this.runtime = runtime;
        inbox = new Inbox(runtime.loop(), failures);
    }

    /** Only on the runtime's thread. */
    public static Bridge of(ScriptRuntime runtime) {
        return runtime.service(Bridge.class, Bridge::new);
    }

    /** Evaluates a module on the runtime's thread, and gives its namespace. Safe on any thread. */
    public CompletableFuture<ScriptObject> importModule(Supplier<JsModule> loader) {
        AtomicReference<JsModule> module = new AtomicReference<>();
        return inbox.ask(
                () -> {
                    module.set(loader.get());
                    return module.get().evaluate();
                },
                _ -> new ScriptReference(this, module.get().namespace()));
    }

    ScriptRuntime runtime() {
        return runtime;
    }

    Mirrors mirrors() {
        return mirrors;
    }

    ToScript toScript() {
        return toScript;
    }

    ToJava toJava() {
        return toJava;
    }

    Failures failures() {
        return failures;
    }

    Inbox inbox() {
        return inbox;
    }

    /** Calls a function of interop/mirror.ts. */
    JsValue shape(String function, Object... arguments) {
        return runtime.builtins().facade("core/interop/mirror").get(function).call(arguments);
    }
}
