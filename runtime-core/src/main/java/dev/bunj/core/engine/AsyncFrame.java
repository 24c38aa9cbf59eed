package dev.bunj.core.engine;

import com.oracle.truffle.js.runtime.objects.AsyncContext;

/** The AsyncLocalStorage stores in force at some moment. Promises carry it by themselves; other callbacks capture it. */
public final class AsyncFrame {
    final AsyncContext context;

    AsyncFrame(AsyncContext context) {
        this.context = context;
    }
}
