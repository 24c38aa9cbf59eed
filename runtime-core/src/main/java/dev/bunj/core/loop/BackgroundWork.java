package dev.bunj.core.loop;

import dev.bunj.core.engine.JsPromise;
import dev.bunj.core.engine.JsValue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Runs blocking work off the loop, and brings its result back as a task. Pending work keeps the loop alive. */
public final class BackgroundWork {
    private static final int THREADS = Math.max(8, Runtime.getRuntime().availableProcessors());

    private final EventLoop loop;
    private ThreadPoolExecutor pool;

    BackgroundWork(EventLoop loop) {
        this.loop = loop;
    }

    /** The work must not touch a JsValue. The listener gets its result, or else its failure, on the loop. */
    public <T> void run(Supplier<T> work, BiConsumer<T, Throwable> listener) {
        Handle pending = loop.handles().open("BackgroundWork", () -> {});
        pool().execute(() -> {
            Runnable delivery = attempt(work, listener);
            loop.post(() -> {
                pending.release();
                delivery.run();
            });
        });
    }

    /** A promise of the work's result. */
    public JsValue promise(Supplier<?> work) {
        JsPromise promise = new JsPromise();
        run(work, (result, failure) -> {
            if (failure == null) {
                promise.resolve(result);
            } else {
                promise.reject(failure);
            }
        });
        return promise.value();
    }

    /** Calls a function in Node's way: with an error, or with null and the result. */
    public void thenCall(Supplier<?> work, JsValue function) {
        Callback callback = loop.callback(function);
        run(work, (result, failure) -> {
            if (failure == null) {
                callback.call(JsValue.NULL, result);
            } else {
                callback.call(failure);
            }
        });
    }

    private static <T> Runnable attempt(Supplier<T> work, BiConsumer<T, Throwable> listener) {
        try {
            T result = work.get();
            return () -> listener.accept(result, null);
        } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
            return () -> listener.accept(null, failure);
        }
    }

    private Executor pool() {
        if (pool == null) {
            ThreadFactory threads =
                    Thread.ofPlatform().name("bunj-background-", 1).daemon().factory();
            pool = new ThreadPoolExecutor(THREADS, THREADS, 30, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), threads);
            pool.allowCoreThreadTimeOut(true);
        }
        return pool;
    }

    void close() {
        if (pool != null) {
            pool.shutdownNow();
        }
    }
}
