package dev.bunj.core.engine;

import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import java.util.function.Function;

/**
 * Puts faster code behind {@code JSON.parse} and {@code JSON.stringify} for their plain calls. GraalJS looks up every
 * property afresh; these remember the layouts that they have met. All that is unusual, and every error, is still the
 * engine's own.
 */
final class FastJson {
    private FastJson() {}

    static void install(JSRealm realm) {
        JSDynamicObject json = (JSDynamicObject) JSObject.get(realm.getGlobalObject(), Strings.fromJavaString("JSON"));
        replace(realm, json, "parse", 2, original -> {
            JsonReader reader = new JsonReader(realm);
            return args -> {
                Object value = args.count() == 1 && args.get(0).isString() ? reader.read(args.string(0)) : null;
                return value == null ? original.call(args.rest(0)) : new JsValue(value);
            };
        });
        replace(realm, json, "stringify", 3, original -> {
            JsonWriter.Layouts layouts = new JsonWriter.Layouts();
            return args -> args.get(0).isObject() && args.isNullish(1) && args.isNullish(2)
                    ? new JsonWriter(layouts, original).write(args.get(0).raw)
                    : original.call(args.rest(0));
        });
    }

    private static void replace(
            JSRealm realm, JSDynamicObject json, String name, int length, Function<JsValue, HostFunction> maker) {
        JsValue original = new JsValue(json).get(name);
        LazyProperty.define(
                json,
                Strings.fromJavaString(name),
                false,
                () -> new JsValue(HostFunctionNode.create(realm, name, length, maker.apply(original))));
    }
}
