package dev.bunj.core.web.messaging;

import dev.bunj.core.engine.JsEngine;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.engine.Parcel;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.loop.Callback;
import dev.bunj.core.loop.EventLoop;
import dev.bunj.core.loop.Handle;
import dev.bunj.core.module.Workspace;
import dev.bunj.core.runtime.Program;
import dev.bunj.core.runtime.ScriptRuntime;
import dev.bunj.core.runtime.Termination;
import java.util.function.IntSupplier;

/** A worker: another runtime, with its own engine, on its own thread. */
final class WorkerThread {
    private static final int FAILED = 1;

    private final ThreadIdentity identity;
    private final WorkerPlan plan;
    private final Parcel greeting;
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
                    Object[] outcome = runToEnd();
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
