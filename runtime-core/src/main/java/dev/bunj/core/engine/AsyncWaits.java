package dev.bunj.core.engine;

import com.oracle.truffle.js.runtime.JSAgent;
import com.oracle.truffle.js.runtime.JSAgentWaiterList.JSAgentWaiterListEntry;
import com.oracle.truffle.js.runtime.JSAgentWaiterList.WaiterRecord;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * Wakes a sleeping loop whose {@code Atomics.waitAsync} has ended. GraalJS does so only for a wait without a timeout,
 * and expects the others to be polled.
 */
final class AsyncWaits {
    private AsyncWaits() {}

    static void install(JSRealm realm) {
        Replacement.install(realm, "Atomics", "waitAsync", 4, original -> args -> waitAsync(realm, original, args));
        Replacement.install(realm, "Atomics", "notify", 3, original -> args -> notifyWaiters(original, args));
    }

    private static JsValue waitAsync(JSRealm realm, JsValue original, Arguments args) {
        double millis = JSRuntime.toDouble(args.get(3).raw);
        JsValue result = original.call(args.get(0), args.get(1), args.get(2), millis);
        JsValue outcome = result.get("value");
        if (outcome.isObject() && Double.isFinite(millis)) {
            JSAgent agent = realm.getAgent();
            Future<?> alarm =
                    ForkJoinPool.commonPool().schedule(agent::wake, (long) (millis + 2), TimeUnit.MILLISECONDS);
            JsEngine.of(realm).whenSettled(outcome, _ -> alarm.cancel(false), _ -> {});
        }
        return result;
    }

    private static JsValue notifyWaiters(JsValue original, Arguments args) {
        if (!(args.get(0).raw instanceof JSTypedArrayObject view)
                || !(view.getArrayBuffer() instanceof JSArrayBufferObject.Shared memory)) {
            return original.call(args.rest(0));
        }
        double index = JSRuntime.toDouble(args.get(1).raw);
        int count = args.get(2).isUndefined() ? Integer.MAX_VALUE : (int) JSRuntime.toDouble(args.get(2).raw);
        int position =
                view.getByteOffset() + ((int) index) * view.getArrayType().bytesPerElement();
        JSAgentWaiterListEntry waiters = memory.getWaiterList().getListForIndex(position);
        // The lock keeps a new waiter from slipping in between the look and the notification.
        waiters.enterCriticalSection();
        try {
            List<WaiterRecord> asynchronous = waiters.stream()
                    .filter(waiter -> waiter.getPromiseCapability() != null)
                    .toList();
            JsValue woken = original.call(args.get(0), index, count);
            asynchronous.stream()
                    .filter(WaiterRecord::isNotified)
                    .forEach(waiter -> waiter.getAgent().wake());
            return woken;
        } finally {
            waiters.leaveCriticalSection();
        }
    }
}
