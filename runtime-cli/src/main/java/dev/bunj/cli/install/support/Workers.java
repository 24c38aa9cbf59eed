package dev.bunj.cli.install.support;

import dev.bunj.core.errors.ScriptError;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A pool of threads that starts them as they are needed, and that never keeps the process alive. */
public final class Workers {
    private final Executor pool;

    public Workers(String name, int threads) {
        pool = Executors.newFixedThreadPool(
                threads, Thread.ofPlatform().name("bunj-" + name).daemon().factory());
    }

    public <T> CompletableFuture<T> start(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, pool);
    }

    /** Waits for all, even if one fails, so that nothing is still being changed when the failure is reported. */
    public <T> void forEach(Collection<T> items, Consumer<T> work) {
        List<CompletableFuture<Void>> started = new ArrayList<>();
        for (T item : items) {
            started.add(CompletableFuture.runAsync(() -> work.accept(item), pool));
        }
        await(CompletableFuture.allOf(started.toArray(CompletableFuture<?>[]::new)));
    }

    /** Throws what the work threw. */
    public static <T> T await(CompletableFuture<T> result) {
        try {
            return result.join();
        } catch (CompletionException failure) {
            throw ScriptError.from(failure.getCause());
        }
    }
}
