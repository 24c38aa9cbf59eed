package dev.bunj.core.engine;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.runtime.BackgroundCompileQueue;
import com.oracle.truffle.runtime.BaseOSRRootNode;
import com.oracle.truffle.runtime.OptimizedCallTarget;
import com.oracle.truffle.runtime.OptimizedTruffleRuntime;
import com.oracle.truffle.runtime.OptimizedTruffleRuntimeListener;
import java.util.concurrent.CompletableFuture;

/** The functions that wait to be compiled by Graal. Any thread may use it. */
public final class CompileQueue {
    /** Some string methods report a turn for each character that they skip. */
    private static final long MOST_TURNS_OF_A_CALL = 8;

    private final OptimizedTruffleRuntime runtime = OptimizedTruffleRuntime.getRuntime();
    private final BackgroundCompileQueue queue = runtime.getCompileQueue();
    private final OptimizedCallTarget anyFunction;

    CompileQueue(CallTarget anyFunction) {
        this.anyFunction = (OptimizedCallTarget) anyFunction;
    }

    /** Keeps one compiler thread from its work until a future completes. */
    public void holdUntil(CompletableFuture<?> released) {
        var _ = queue.submitInitialization(anyFunction, _ -> released.join());
    }

    /** Blocks until a function is waiting. */
    public void awaitWork() {
        CompletableFuture<Void> queued = new CompletableFuture<>();
        OptimizedTruffleRuntimeListener listener = new OptimizedTruffleRuntimeListener() {
            @Override
            public void onCompilationQueued(OptimizedCallTarget target, int tier) {
                queued.complete(null);
            }
        };
        runtime.addListener(listener);
        if (queue.getQueuedTargets(null).stream().allMatch(anyFunction::equals)) {
            queued.join();
        }
        runtime.removeListener(listener);
    }

    /** How much the waiting functions have run, counted in calls. A loop that waits to be replaced has no bound. */
    public long heat() {
        long heat = 0;
        for (OptimizedCallTarget target : queue.getQueuedTargets(null)) {
            heat += target.getRootNode() instanceof BaseOSRRootNode
                    ? Integer.MAX_VALUE
                    : Math.min(target.getCallAndLoopCount(), MOST_TURNS_OF_A_CALL * target.getCallCount());
        }
        return heat;
    }
}
