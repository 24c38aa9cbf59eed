package dev.bunj.core.builtin;

import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.runtime.ScriptRuntime;

/** Lets facades define properties that load on first use. */
public final class BuiltinHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.action("defineLazy", args -> {
            JsValue maker = args.get(3);
            args.get(0).putLazy(args.string(1), args.bool(2), maker::call);
        });
        exports.action("installDeclared", args -> runtime.builtins().installProperties(args.get(0), args.string(1)));

        exports.function("listenerOf", args -> {
            String facade = runtime.builtins().catalog().facadeFor(args.string(0));
            if (facade == null) {
                throw ScriptError.notImplemented(args.string(0));
            }
            return runtime.builtins().facade(facade);
        });
        exports.function("setting", args -> runtime.options().settings().get(args.string(0)));
    }
}
