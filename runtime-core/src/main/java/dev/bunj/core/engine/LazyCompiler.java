package dev.bunj.core.engine;

import com.oracle.truffle.api.Truffle;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.function.Consumer;

/**
 * Keeps Graal from starting until a function is hot. Truffle starts it with the first function it sees, which costs a
 * short script half a second of processor time for nothing.
 */
final class LazyCompiler {
    private static boolean arranged;

    private LazyCompiler() {}

    /** Makes Truffle believe that the start is under way. Its first compilation then starts Graal itself. */
    static synchronized void arrange() {
        if (arranged) {
            return;
        }
        arranged = true;
        Object runtime = Truffle.getRuntime();
        try {
            Field pending = runtime.getClass().getDeclaredField("initializationTask");
            Method create = pending.getType()
                    .getDeclaredMethod("createInitializationTask", WeakReference.class, Consumer.class);
            if (pending.trySetAccessible() && create.trySetAccessible()) {
                Consumer<Object> nothing = _ -> {};
                pending.set(runtime, create.invoke(null, new WeakReference<>(null), nothing));
            }
        } catch (ReflectiveOperationException _) {
            // The interpreter-only runtime has no compiler to put off.
        }
    }
}
