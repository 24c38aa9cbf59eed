package dev.bunj.core.engine;

import com.oracle.truffle.api.Truffle;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * Keeps Graal from starting until a function is hot. Truffle starts it with the first function it sees, which costs a
 * short script half a second of processor time for nothing.
 */
final class LazyCompiler {
    private LazyCompiler() {}

    /** Hands Truffle a finished task in place of the one that starts Graal. Its first compilation then does that. */
    static void arrange() {
        Object runtime = Truffle.getRuntime();
        try {
            Field pending = runtime.getClass().getDeclaredField("initializationTask");
            Class<?> taskClass = pending.getType();
            Method create =
                    taskClass.getDeclaredMethod("createInitializationTask", WeakReference.class, Consumer.class);
            Field future = taskClass.getDeclaredField("future");
            if (pending.trySetAccessible() && create.trySetAccessible() && future.trySetAccessible()) {
                Consumer<Object> nothing = _ -> {};
                Object task = create.invoke(null, new WeakReference<>(null), nothing);
                future.set(task, CompletableFuture.completedFuture(null));
                pending.set(runtime, task);
            }
        } catch (ReflectiveOperationException _) {
            // The interpreter-only runtime has no compiler to put off.
        }
    }
}
