package dev.bunj.core.engine;

import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import java.util.function.Function;

/** Swaps one of the engine's own functions, such as {@code JSON.parse}, for one that is made from it on first use. */
final class Replacement {
    private Replacement() {}

    static void install(JSRealm realm, String global, String name, int length, Function<JsValue, HostFunction> maker) {
        JsValue owner = new JsValue(realm.getGlobalObject()).get(global);
        JsValue original = owner.get(name);
        LazyProperty.define(
                (JSDynamicObject) owner.raw,
                Strings.fromJavaString(name),
                false,
                () -> new JsValue(HostFunctionNode.create(realm, name, length, maker.apply(original))));
    }
}
