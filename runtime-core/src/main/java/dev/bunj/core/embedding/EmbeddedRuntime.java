package dev.bunj.core.embedding;

import dev.bunj.core.engine.JsEngine;
import dev.bunj.core.errors.RuntimeExit;
import dev.bunj.core.interop.Bridge;
import dev.bunj.core.interop.JavaAccess;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.loop.EventLoop;
import dev.bunj.core.loop.Handle;
import dev.bunj.core.module.ModuleOptions;
import dev.bunj.core.module.Workspace;
import dev.bunj.core.runtime.Program;
import dev.bunj.core.runtime.RuntimeOptions;
import dev.bunj.core.runtime.ScriptRuntime;
import dev.bunj.core.runtime.Termination;
import dev.bunj.embed.ScriptObject;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** A runtime on a thread of its own, which serves an embedder until it is given a program or is ended. */
public final class EmbeddedRuntime {
    /** What a shell reports for a program that Ctrl-C ended. */
    private static final int CANCELLED = 130;

    /** A null stream stands for the process's own. */
    public record Plan(
            List<String> arguments,
            Map<String, String> environment,
            String folder,
            String executable,
            InputStream input,
            OutputStream output,
            OutputStream error,
            JavaAccess javaAccess) {}

    private record Started(ScriptRuntime runtime, Bridge bridge) {}

    private final Termination termination = new Termination(CANCELLED);
    private final CompletableFuture<Started> started = new CompletableFuture<>();
    private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    private final AtomicReference<Program> program = new AtomicReference<>();
    private final AtomicInteger snippets = new AtomicInteger();
    private final List<String> argv = new CopyOnWriteArrayList<>();
    private final FileAccess files;
    private final StreamPumps pumps;
    private final Thread thread;

    /** Returns once the engine has booted. */
    public EmbeddedRuntime(Plan plan) {
        argv.addAll(List.of(plan.executable(), "[embedded]"));
        argv.addAll(plan.arguments());
        files = FileAccess.in(plan.folder());
        pumps = new StreamPumps(plan.input(), plan.output(), plan.error());
        thread = Thread.ofPlatform()
                .name("bunj-embedded")
                .stackSize(ScriptRuntime.STACK_BYTES)
                .daemon()
                .start(() -> live(plan));
        try {
            started.join();
        } catch (CompletionException failure) {
            throw new IllegalStateException("The runtime could not start", failure.getCause());
        }
    }

    private void live(Plan plan) {
        try {
            int code;
            try (pumps;
                    ScriptRuntime runtime = new ScriptRuntime(new JsEngine(), options(plan))) {
                Bridge bridge = Bridge.of(runtime);
                code = termination.watchOver(runtime, () -> serve(new Started(runtime, bridge)), CANCELLED);
            } finally {
                files.held().closeAll();
            }
            exitCode.complete(code);
        } catch (RuntimeException | Error failure) {
            started.completeExceptionally(failure);
            exitCode.completeExceptionally(failure);
        }
    }

    private RuntimeOptions options(Plan plan) {
        StandardStreams streams = pumps.streams();
        Workspace workspace = new Workspace(
                files,
                new Environment(plan.environment()),
                ModuleOptions.DEFAULTS,
                warning -> streams.printError(warning.describe("warning")),
                plan.javaAccess());
        return new RuntimeOptions(workspace, streams, plan.executable(), argv, List.of(), List.of(), Map.of(), false);
    }

    private int serve(Started parts) {
        EventLoop loop = parts.runtime().loop();
        parts.runtime().modules().setMainPath(FilePaths.child(files.workingFolder(), argv.get(1)));
        Handle waiting = loop.handles().open("Embedder", () -> {});
        started.complete(parts);
        try {
            loop.runUntil(() -> program.get() != null);
        } catch (RuntimeExit exit) {
            return exit.exitCode();
        }
        waiting.release();
        return parts.runtime().run(program.get());
    }

    public CompletableFuture<Integer> run(String file) {
        synchronized (program) {
            if (program.get() != null || exitCode.isDone()) {
                throw new IllegalStateException("A runtime runs one program, and this one has had its turn");
            } else if (!files.isFile(file)) {
                return CompletableFuture.failedFuture(new NoSuchFileException(files.locate(file)));
            }
            String path = files.realPath(file);
            argv.set(1, path);
            program.set(new Program.File(path));
        }
        started.join().runtime().loop().post(() -> {});
        return exitCode();
    }

    public CompletableFuture<ScriptObject> importModule(String specifier) {
        Started parts = started.join();
        return parts.bridge().importModule(() -> parts.runtime().modules().load(null, specifier, null));
    }

    public CompletableFuture<ScriptObject> importCode(String code) {
        Started parts = started.join();
        String path = FilePaths.child(files.workingFolder(), "[code " + snippets.incrementAndGet() + "]");
        return parts.bridge().importModule(() -> parts.runtime().modules().loadCode(path, code));
    }

    /** A copy, so that an embedder cannot complete the real one. */
    public CompletableFuture<Integer> exitCode() {
        return exitCode.copy();
    }

    public void cancel() {
        termination.request();
        pumps.endInput();
    }

    public void close() {
        cancel();
        // Java code that the script called cannot wait for the script's own end.
        if (!Thread.currentThread().equals(thread)) {
            exitCode.exceptionally(_ -> CANCELLED).join();
        }
    }
}
