package dev.bunj.core.engine;

import com.oracle.truffle.api.ThreadLocalAction;

/** Stops JavaScript that is running on another thread. */
public final class Interruption {
    private Interruption() {}

    /** Has the engine's thread run an action, which may throw, in the midst of whatever JavaScript it runs next. */
    public static void request(JsEngine engine, Thread thread, Runnable action) {
        var _ = engine.realm().getEnv().submitThreadLocal(new Thread[] {thread}, new ThreadLocalAction(true, false) {
            @Override
            protected void perform(Access access) {
                action.run();
            }
        });
    }
}
