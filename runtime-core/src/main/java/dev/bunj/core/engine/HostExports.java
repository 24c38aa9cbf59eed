package dev.bunj.core.engine;

import com.oracle.truffle.js.runtime.JSRealm;
import java.util.function.Consumer;

/** A host object in the making: what a facade finds in {@code import.meta.host}. */
public final class HostExports {
    private final JsValue object = JsValue.newObject();

    /** Most programs call few of a host's functions, so each is made when it is first read. */
    public void function(String name, HostFunction function) {
        object.putLazy(name, true, () -> new JsValue(HostFunctionNode.create(JSRealm.get(null), name, function)));
    }

    /** A function without a result. */
    public void action(String name, Consumer<Arguments> action) {
        function(name, args -> {
            action.accept(args);
            return null;
        });
    }

    public void value(String name, Object value) {
        object.put(name, value);
    }

    public JsValue object() {
        return object;
    }
}
