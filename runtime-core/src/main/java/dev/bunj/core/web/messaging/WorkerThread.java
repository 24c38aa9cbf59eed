package dev.bunj.core.web.messaging;

import dev.bunj.core.engine.JsEngine;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.engine.Parcel;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.loop.Callback;
import dev.bunj.core.loop.EventLoop;
import dev.bunj.core.loop.Handle;
import dev.bunj.core.module.Workspace;
import dev.bunj.core.posix.Syscall;
import dev.bunj.core.runtime.Program;
import dev.bunj.core.runtime.ScriptRuntime;
import dev.bunj.core.runtime.Termination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;

/** A worker: another runtime, with its own engine, on its own thread. */
final class WorkerThread {
    private static final int FAILED = 1;
    private static final double MICROS_PER_TICK = 10_000;
    /** Counted from the field after the thread's name. The system time follows it. */
    private static final int USER_TIME_FIELD = 11;

    private final ThreadIdentity identity;
    private final WorkerPlan plan;
    private final Parcel greeting;
    private final CompletableFuture<Long> kernelId = new CompletableFuture<>();
    private final Termination termination = new Termination(FAILED);

    WorkerThread(ThreadIdentity identity, WorkerPlan plan, Parcel greeting) {
        this.identity = identity;
        this.plan = plan;
        this.greeting = greeting;
    }

    /** The listener gets the exit code, and the error if the runtime itself broke. */
    Handle start(EventLoop parent, Callback onExit) {
        Handle handle = parent.handles().open("Worker", this::terminate);
        Thread.ofPlatform()
                .name("bunj-worker-" + identity.id())
                .stackSize(ScriptRuntime.STACK_BYTES)
                .daemon()
                .start(() -> {
                    kernelId.complete(Syscall.GETTID.call());
                    Object[] outcome = runToEnd();
                    identity.family().removeThread(identity.id());
                    parent.post(() -> {
                        handle.release();
                        onExit.call(outcome);
                    });
                });
        return handle;
    }

    void terminate() {
        termination.request();
    }

    /** User and system time in microseconds, or null once the thread has ended. */
    double[] cpuTimes() {
        try {
            String stat = Files.readString(Path.of("/proc/self/task/" + kernelId.join() + "/stat"));
            return Arrays.stream(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1))
                    .skip(USER_TIME_FIELD)
                    .limit(2)
                    .mapToDouble(ticks -> Long.parseLong(ticks) * MICROS_PER_TICK)
                    .toArray();
        } catch (IOException ended) {
            return null;
        }
    }

    private Object[] runToEnd() {
        try {
            return new Object[] {run()};
        } catch (RuntimeException | Error failure) {
            return new Object[] {FAILED, termination.isRequested() ? null : failure};
        }
    }

    private int run() {
        Workspace workspace = plan.createWorkspace();
        Program program = plan.findProgram(workspace);
        try (ScriptRuntime runtime = new ScriptRuntime(new JsEngine(), plan.options(workspace, program))) {
            runtime.service(ThreadIdentity.class, _ -> identity);
            IntSupplier work = () -> {
                runtime.loop().runTask(() -> boot(runtime, program));
                return runtime.run(program);
            };
            return termination.watchOver(runtime, work, 0);
        }
    }

    private void boot(ScriptRuntime runtime, Program program) {
        JsValue report =
                runtime.builtins().facade(plan.bootFacade()).get("boot").call(greeting.open(false));
        runtime.lifecycle().reportFatalTo(report);
        if (program == null) {
            throw ScriptError.plain("MODULE_NOT_FOUND", "Cannot find module '" + plan.entry() + "'");
        }
    }
}
