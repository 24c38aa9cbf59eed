package dev.bunj.core.web.messaging;

import dev.bunj.core.engine.Interruption;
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

/** A worker: another runtime, with its own engine, on its own thread. */
final class WorkerThread {
    private static final int FAILED = 1;

    private final ThreadIdentity identity;
    private final WorkerPlan plan;
    private final Parcel greeting;
    private Thread thread;
    /** Set only while JavaScript may run. */
    private volatile ScriptRuntime running;

    private volatile boolean terminated;

    WorkerThread(ThreadIdentity identity, WorkerPlan plan, Parcel greeting) {
        this.identity = identity;
        this.plan = plan;
        this.greeting = greeting;
    }

    /** The listener gets the exit code, and the error if the runtime itself broke. */
    Handle start(EventLoop parent, Callback onExit) {
        Handle handle = parent.handles().open("Worker", this::terminate);
        thread = Thread.ofPlatform()
                .name("bunj-worker-" + identity.id())
                .stackSize(ScriptRuntime.STACK_BYTES)
                .daemon()
                .unstarted(() -> {
                    Object[] outcome = runToEnd();
                    parent.post(() -> {
                        handle.release();
                        onExit.call(outcome);
                    });
                });
        thread.start();
        return handle;
    }

    synchronized void terminate() {
        ScriptRuntime runtime = running;
        if (!terminated && runtime != null) {
            Runnable stop = () -> {
                if (running != null) {
                    runtime.loop().exit(FAILED);
                }
            };
            // One reaches an idle loop, and the other a busy one.
            runtime.loop().post(stop);
            Interruption.request(runtime.engine(), thread, stop);
            // And this ends an Atomics.wait.
            thread.interrupt();
        }
        terminated = true;
    }

    private Object[] runToEnd() {
        try {
            return new Object[] {run()};
        } catch (RuntimeException | Error failure) {
            return new Object[] {FAILED, terminated ? null : failure};
        }
    }

    private int run() {
        Workspace workspace = plan.createWorkspace();
        Program program = plan.findProgram(workspace);
        try (ScriptRuntime runtime = new ScriptRuntime(new JsEngine(), plan.options(workspace, program))) {
            runtime.service(ThreadIdentity.class, _ -> identity);
            try {
                if (!setRunning(runtime)) {
                    return 0;
                }
                runtime.loop().runTask(() -> boot(runtime, program));
                return runtime.run(program);
            } finally {
                setRunning(null);
                // Closing must not see the interrupt of terminate().
                var _ = Thread.interrupted();
            }
        }
    }

    /** Returns whether the worker may still run. */
    private synchronized boolean setRunning(ScriptRuntime runtime) {
        running = runtime;
        return !terminated;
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
