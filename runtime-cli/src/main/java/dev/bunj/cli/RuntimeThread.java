package dev.bunj.cli;

import dev.bunj.core.engine.HeadStart;
import dev.bunj.core.engine.Inspection;
import dev.bunj.core.engine.JsEngine;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.runtime.Program;
import dev.bunj.core.runtime.RuntimeOptions;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/** The thread that runs JavaScript. It boots an engine at once, and then waits to be given a program. */
public final class RuntimeThread {
    private final CompletableFuture<ToIntFunction<JsEngine>> work = new CompletableFuture<>();
    private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();

    private Reloading reloading;
    private Inspection inspection;

    private RuntimeThread() {}

    /** Boots the engine for a runtime that is to follow this one. */
    RuntimeThread next() {
        RuntimeThread next = boot(_ -> {});
        next.reloading = reloading;
        return next;
    }

    /** Boots the process's first engine, with all that makes that quicker. */
    static RuntimeThread bootFirst() {
        CompilerPacing pacing = new CompilerPacing();
        RuntimeThread thread = boot(pacing::engineBooted);
        HeadStart.begin();
        pacing.start();
        HeapKeeper.start();
        return thread;
    }

    private static RuntimeThread boot(Consumer<JsEngine> onBooted) {
        RuntimeThread thread = new RuntimeThread();
        Thread.ofPlatform()
                .name("bunj-runtime")
                .stackSize(ScriptRuntime.STACK_BYTES)
                .daemon()
                .start(() -> thread.serve(onBooted));
        return thread;
    }

    void reloadWith(Reloading next) {
        reloading = next;
    }

    /** Has the program run under a debugger, unless this is null. */
    void inspectWith(Inspection next) {
        inspection = next;
    }

    private void serve(Consumer<JsEngine> onBooted) {
        try {
            JsEngine engine = new JsEngine();
            onBooted.accept(engine);
            exitCode.complete(work.join().applyAsInt(engine));
        } catch (RuntimeException | Error failure) {
            exitCode.completeExceptionally(failure);
        }
    }

    /** Runs a program to its end, and closes its handles. Closing the engine would only delay the process's end. */
    public int run(RuntimeOptions options, Program program) {
        return run(options, program, false);
    }

    /** With {@code othersFollow}, it closes the engine too. */
    int run(RuntimeOptions options, Program program, boolean othersFollow) {
        work.complete(booted -> {
            ScriptRuntime runtime = new ScriptRuntime(engineFor(booted), options);
            int code = reloading.run(runtime, program);
            if (othersFollow) {
                runtime.close();
            } else {
                runtime.loop().close();
            }
            return code;
        });
        try {
            return exitCode.join();
        } catch (CompletionException failure) {
            throw ScriptError.from(failure.getCause());
        }
    }

    /** A debugger must be there from an engine's start, so the one that was booted early is of no use to it. */
    private JsEngine engineFor(JsEngine booted) {
        if (inspection == null) {
            return booted;
        }
        booted.close();
        return new JsEngine(inspection);
    }
}
