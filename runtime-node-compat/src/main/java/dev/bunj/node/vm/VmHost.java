package dev.bunj.node.vm;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsEngine;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.engine.ParseFailure;
import dev.bunj.core.engine.Realm;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.Map;
import java.util.function.Supplier;

/** Realms and scripts for {@code node:vm}. */
public final class VmHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        JsEngine engine = runtime.engine();
        exports.value("mainRealm", Realm.of(engine));
        exports.function("createRealm", _ -> Realm.createIn(engine));
        exports.function("globalOf", args -> args.host(0, Realm.class).global());
        exports.action("replaceGlobal", args -> args.host(0, Realm.class).replaceGlobal(args.get(1)));
        exports.function("compile", args -> {
            try {
                return Realm.compile(engine, args.string(0), args.string(1));
            } catch (ParseFailure failure) {
                return Map.of("message", failure.getMessage(), "line", failure.line(), "column", failure.column());
            }
        });
        exports.function("isScript", args -> !args.get(0).isObject());
        exports.function("run", args -> {
            Supplier<JsValue> script = () -> args.host(0, Realm.class).run(args.host(1, Realm.Script.class));
            return args.isNullish(2) ? script.get() : new Deadline(engine).run(script, args.int64(2));
        });
    }
}
