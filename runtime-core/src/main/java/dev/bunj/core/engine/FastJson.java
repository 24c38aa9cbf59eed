package dev.bunj.core.engine;

import com.oracle.truffle.js.runtime.JSRealm;

/**
 * Puts faster code behind {@code JSON.parse} and {@code JSON.stringify} for their plain calls. GraalJS looks up every
 * property afresh; these remember the layouts that they have met. All that is unusual, and every error, is still the
 * engine's own.
 */
final class FastJson {
    private FastJson() {}

    static void install(JSRealm realm) {
        Replacement.install(realm, "JSON", "parse", 2, original -> {
            JsonReader reader = new JsonReader(realm);
            return args -> {
                Object value = args.count() == 1 && args.get(0).isString() ? reader.read(args.string(0)) : null;
                return value == null ? original.call(args.rest(0)) : new JsValue(value);
            };
        });
        Replacement.install(realm, "JSON", "stringify", 3, original -> {
            JsonWriter writer = new JsonWriter(original);
            return args -> args.get(0).isObject() && args.isNullish(1) && args.isNullish(2)
                    ? writer.write(args.get(0).raw)
                    : original.call(args.rest(0));
        });
    }
}
