package dev.bunj.core.engine;

import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.PromiseRejectionTracker;
import com.oracle.truffle.js.runtime.builtins.JSPromiseObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Set;
import java.util.WeakHashMap;

/** Tracks the rejected promises that nothing handles. */
public final class Rejections {
    private final Deque<JSPromiseObject> candidates = new ArrayDeque<>();
    private final Deque<JSPromiseObject> handledLate = new ArrayDeque<>();
    private final Set<JSPromiseObject> reported = Collections.newSetFromMap(new WeakHashMap<>());

    /** Who hears of them. */
    public interface Listener {
        void unhandledRejection(JsValue reason, JsValue promise);

        void rejectionHandled(JsValue promise);
    }

    Rejections(JSRealm realm) {
        realm.getContext().setPromiseRejectionTracker(realm.getAgent(), new PromiseRejectionTracker() {
            @Override
            public void promiseRejected(JSDynamicObject promise, Object reason) {
                candidates.add((JSPromiseObject) promise);
            }

            @Override
            public void promiseRejectionHandled(JSDynamicObject promise) {
                // Most are handled at once, and a long run of promise jobs must not pile them up.
                if (promise.equals(candidates.peekLast())) {
                    candidates.removeLast();
                } else if (reported.remove((JSPromiseObject) promise)) {
                    handledLate.add((JSPromiseObject) promise);
                }
            }

            @Override
            public void promiseRejectedAfterResolved(JSDynamicObject promise, Object value) {}

            @Override
            public void promiseResolvedAfterResolved(JSDynamicObject promise, Object value) {}
        });
    }

    /** Tells the listener of one promise, if there is one to tell of. Call it once the microtasks have run. */
    public boolean reportNext(Listener listener) {
        if (!handledLate.isEmpty()) {
            listener.rejectionHandled(new JsValue(handledLate.remove()));
            return true;
        }
        for (JSPromiseObject promise = candidates.poll(); promise != null; promise = candidates.poll()) {
            if (!promise.isHandled()) {
                reported.add(promise);
                listener.unhandledRejection(new JsValue(promise.getPromiseResult()), new JsValue(promise));
                return true;
            }
        }
        return false;
    }
}
