package dev.bunj.core.engine;

import com.oracle.truffle.js.nodes.promise.NewPromiseCapabilityNode;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.builtins.JSPromise;
import com.oracle.truffle.js.runtime.builtins.JSPromiseObject;
import com.oracle.truffle.js.runtime.objects.PromiseCapabilityRecord;
import java.util.function.Consumer;

/** A promise that Java settles. */
public final class JsPromise {
    private final PromiseCapabilityRecord capability = NewPromiseCapabilityNode.createDefault(JSRealm.get(null));

    public JsValue value() {
        return new JsValue(capability.getPromise());
    }

    public void resolve(Object result) {
        new JsValue(capability.getResolve()).call(result);
    }

    public void reject(Object reason) {
        new JsValue(capability.getReject()).call(reason);
    }

    /** Runs one of two listeners, as a promise job, when a native promise settles. */
    public static void whenSettled(JsValue promise, Consumer<JsValue> onFulfilled, Consumer<JsValue> onRejected) {
        JsEngine.of(JSRealm.get(null)).whenSettled(promise, onFulfilled, onRejected);
    }

    public static boolean isPending(JsValue promise) {
        return JSPromise.isPending((JSPromiseObject) promise.raw);
    }

    /** The value of a settled promise. A rejection is thrown, and so counts as handled. */
    public static JsValue result(JsValue settled) {
        JSPromiseObject promise = (JSPromiseObject) settled.raw;
        JsValue result = new JsValue(promise.getPromiseResult());
        if (JSPromise.isRejected(promise)) {
            promise.setIsHandled(true);
            throw new JsException(result);
        }
        return result;
    }
}
