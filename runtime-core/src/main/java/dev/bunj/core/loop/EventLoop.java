package dev.bunj.core.loop;

import dev.bunj.core.engine.AsyncFrame;
import dev.bunj.core.engine.JsEngine;
import dev.bunj.core.engine.JsException;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.engine.Rejections;
import dev.bunj.core.errors.RuntimeExit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;

/**
 * Runs a runtime's tasks on its one thread. Each turn takes I/O, then immediates, then the timers that are due; after
 * every task come the {@code nextTick} queue and the promise jobs.
 */
public final class EventLoop {
    private final JsEngine engine;
    private final Failures failures;
    private final Handles handles = new Handles();
    private final Timers timers = new Timers(this);
    private final ManualClock manualClock = new ManualClock();
    private final BackgroundWork background = new BackgroundWork(this);
    private final Deque<Runnable> ticks = new ArrayDeque<>();
    private final Queue<Runnable> posted = new ConcurrentLinkedQueue<>();
    /** Given up when the heap is full, so that there is room to say so and to close. */
    private final List<byte[]> reserve = new ArrayList<>(List.of(new byte[512 * 1024]));

    private final AsyncFrame rootFrame;
    private volatile Poller poller = new ParkingPoller();
    private boolean inTask;
    private boolean polling;
    private long idleNanos;
    private long idleSince = System.nanoTime();
    private RuntimeExit exit;

    /** Where what nothing caught goes. Any of its methods may end the runtime. */
    public interface Failures extends Rejections.Listener {
        void uncaughtException(JsValue error);

        /** Returns the exit code. No JavaScript can run any more. */
        int outOfMemory();
    }

    public EventLoop(JsEngine engine, Failures failures) {
        this.engine = engine;
        this.failures = failures;
        this.rootFrame = engine.currentFrame();
        engine.setWaker(() -> post(() -> {}));
    }

    public Handles handles() {
        return handles;
    }

    public Timers timers() {
        return timers;
    }

    public ManualClock manualClock() {
        return manualClock;
    }

    public BackgroundWork background() {
        return background;
    }

    /** Hands the waiting over to something that also watches sockets. */
    public void usePoller(Poller next) {
        poller = next;
    }

    /** Ties a function to the current AsyncLocalStorage frame, to be called in a later task. */
    public Callback callback(JsValue function) {
        return new Callback(this, function, engine.currentFrame());
    }

    /** Queues a task from any thread. It does not keep the loop alive: an open {@link Handle} must do that. */
    public void post(Runnable task) {
        posted.add(task);
        poller.wake();
    }

    public boolean hasPostedTasks() {
        return !posted.isEmpty();
    }

    public void nextTick(JsValue function, Object[] arguments) {
        AsyncFrame frame = engine.currentFrame();
        ticks.add(() -> callIn(frame, function, arguments));
    }

    public void queueMicrotask(JsValue function) {
        AsyncFrame frame = engine.currentFrame();
        engine.enqueueMicrotask(() -> guard(() -> callIn(frame, function, new Object[0])));
    }

    /**
     * The one way into JavaScript: runs a task, reports what it throws, then drains the microtasks. Inside another
     * task, it leaves the draining to that one.
     */
    public void runTask(Runnable task) {
        if (exit != null) {
            return;
        }
        if (inTask) {
            guard(task);
            return;
        }
        inTask = true;
        idleNanos += System.nanoTime() - idleSince;
        try {
            guard(task);
            drainMicrotasks();
        } catch (RuntimeExit ending) {
            // The caller may be Netty, which would swallow it.
            exit = ending;
        } catch (OutOfMemoryError _) {
            reserve.clear();
            exit = new RuntimeExit(failures.outOfMemory());
        } finally {
            engine.enterFrame(rootFrame);
            inTask = false;
            idleSince = System.nanoTime();
        }
    }

    /** Ends the runtime from inside a task. */
    public void exit(int exitCode) {
        exit = new RuntimeExit(exitCode);
        throw exit;
    }

    /** The time spent between tasks, up to the start of the current one. */
    public long idleNanos() {
        return idleNanos;
    }

    public boolean isAlive() {
        return handles.anyReferenced() || timers.anyReferenced();
    }

    /** Turns until nothing keeps the loop alive. Throws {@link RuntimeExit} if the program exits. */
    public void run() {
        runUntil(() -> false);
    }

    public void runUntil(BooleanSupplier done) {
        throwIfExited();
        while (isAlive() && !done.getAsBoolean()) {
            polling = true;
            try {
                poller.poll(hasPostedTasks() ? 0 : timers.nanosUntilNext());
            } finally {
                polling = false;
            }
            runPosted();
            timers.runImmediates();
            timers.runDue();
            throwIfExited();
        }
    }

    /**
     * Runs the microtasks and then turns, while the current task waits. A task that a socket has started gets only the
     * microtasks, because Netty cannot be entered twice.
     */
    public void waitInsideTask(BooleanSupplier done) {
        AsyncFrame frame = engine.currentFrame();
        engine.enterFrame(rootFrame);
        inTask = false;
        idleSince = System.nanoTime();
        try {
            runTask(() -> {});
            runUntil(() -> polling || done.getAsBoolean());
        } finally {
            inTask = true;
            engine.enterFrame(frame);
        }
    }

    /** Whether the current task was started by a socket. */
    public boolean isPolling() {
        return polling;
    }

    /** Only once the runtime has ended. */
    public int exitCode() {
        return exit.exitCode();
    }

    public void throwIfExited() {
        if (exit != null) {
            throw exit;
        }
    }

    /** Closes every open handle. No JavaScript runs after this. */
    public void close() {
        if (exit == null) {
            exit = new RuntimeExit(0);
        }
        handles.closeAll();
        background.close();
    }

    JsValue callIn(AsyncFrame frame, JsValue function, Object[] arguments) {
        AsyncFrame outer = engine.currentFrame();
        engine.enterFrame(frame);
        try {
            return function.call(arguments);
        } catch (JsException thrown) {
            // Reported here, so that an uncaughtException listener still sees the stores.
            failures.uncaughtException(thrown.value());
            return JsValue.UNDEFINED;
        } finally {
            engine.enterFrame(outer);
        }
    }

    private void runPosted() {
        // Tasks posted meanwhile wait for the next turn, so a busy thread cannot starve the timers.
        for (int waiting = posted.isEmpty() ? 0 : posted.size(); waiting > 0 && !posted.isEmpty(); waiting--) {
            runTask(posted.remove());
        }
    }

    private void drainMicrotasks() {
        boolean more = true;
        while (more) {
            for (Runnable tick = ticks.poll(); tick != null; tick = ticks.poll()) {
                guard(tick);
            }
            try {
                engine.runPromiseJobs();
                more = !ticks.isEmpty() || engine.rejections().reportNext(failures);
            } catch (RuntimeException | StackOverflowError failure) {
                failures.uncaughtException(engine.errorFor(failure));
            }
        }
    }

    private void guard(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | StackOverflowError failure) {
            failures.uncaughtException(engine.errorFor(failure));
        }
    }
}
