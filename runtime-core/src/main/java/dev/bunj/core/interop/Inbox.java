package dev.bunj.core.interop;

import dev.bunj.core.engine.JsException;
import dev.bunj.core.engine.JsPromise;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.loop.EventLoop;
import dev.bunj.core.loop.Handle;
import dev.bunj.embed.RuntimeEndedException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;

/** Takes work from any thread to the loop, and its results back as futures. None is left waiting when the runtime ends. */
@SuppressWarnings("UndefinedEquals") // The set of futures goes by identity.
final class Inbox {
    private final EventLoop loop;
    private final Failures failures;
    private final Thread thread = Thread.currentThread();
    private final Set<CompletableFuture<?>> waiting =
            Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));
    private final AtomicInteger untold = new AtomicInteger();
    private final Handle handle;
    private volatile RuntimeEndedException ended;

    Inbox(EventLoop loop, Failures failures) {
        this.loop = loop;
        this.failures = failures;
        handle = loop.handles().open("JavaCalls", this::close);
        handle.setReferenced(false);
    }

    boolean isOnLoop() {
        return Thread.currentThread().equals(thread);
    }

    /** Runs the work as a task. If it gives a promise, the future waits for that. */
    <T> CompletableFuture<T> ask(Supplier<JsValue> work, Function<JsValue, T> reader) {
        CompletableFuture<T> answer = expect();
        loop.post(() -> {
            if (!answer.isDone()) {
                attempt(answer, () -> settle(answer, work.get(), reader));
            }
        });
        return answer;
    }

    /** Runs the work as a task, and what it throws is an uncaught error. */
    void tell(Runnable work) {
        untold.incrementAndGet();
        loop.post(() -> {
            handle.setReferenced(untold.decrementAndGet() > 0);
            work.run();
        });
    }

    /** After a call into Java: what its threads sent meanwhile must run before the program may end. */
    void stayForWhatWasTold() {
        handle.setReferenced(untold.get() > 0);
    }

    /** Only on the loop. */
    <T> CompletableFuture<T> follow(JsValue promise, Function<JsValue, T> reader) {
        CompletableFuture<T> answer = expect();
        attempt(answer, () -> settle(answer, promise, reader));
        return answer;
    }

    private <T> CompletableFuture<T> expect() {
        CompletableFuture<T> answer = new CompletableFuture<>();
        waiting.add(answer);
        var _ = answer.whenComplete((_, _) -> waiting.remove(answer));
        if (ended != null) {
            answer.completeExceptionally(ended);
        }
        return answer;
    }

    private <T> void settle(CompletableFuture<T> answer, JsValue value, Function<JsValue, T> reader) {
        if (value.isPromise()) {
            JsPromise.whenSettled(
                    value,
                    result -> attempt(answer, () -> settle(answer, result, reader)),
                    reason -> fail(answer, failures.toJava(new JsException(reason))));
        } else {
            T result = reader.apply(value);
            offLoop(answer, () -> answer.complete(result));
        }
    }

    private void attempt(CompletableFuture<?> answer, Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | StackOverflowError failure) {
            fail(answer, failures.toJava(failure));
        }
    }

    private void fail(CompletableFuture<?> answer, Throwable failure) {
        offLoop(answer, () -> answer.completeExceptionally(failure));
    }

    /** What depends on a future runs on the thread that completes it, and must be free to block. */
    private void offLoop(CompletableFuture<?> answer, Runnable completion) {
        waiting.remove(answer);
        Thread.startVirtualThread(completion);
    }

    private void close() {
        ended = new RuntimeEndedException(loop.exitCode());
        for (CompletableFuture<?> answer : waiting.toArray(new CompletableFuture<?>[0])) {
            fail(answer, ended);
        }
    }
}
