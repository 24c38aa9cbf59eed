package dev.bunj.core.inspect;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.Introspection;
import dev.bunj.core.runtime.ScriptRuntime;

/** What the inspectors, {@code util.types} and deep comparison ask the engine. */
public final class InspectHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("kindOf", args -> Introspection.kindOf(args.get(0)));
        exports.function("functionKind", args -> Introspection.functionKind(args.get(0)));
        exports.function("promiseState", args -> Introspection.promiseState(args.get(0)));
        exports.function("proxyParts", args -> Introspection.proxyParts(args.get(0)));
        exports.function("iteratorPreview", args -> Introspection.iteratorPreview(args.get(0)));
        exports.function("namedKeys", args -> Introspection.namedKeys(args.get(0), args.bool(1)));
        exports.function("textWidth", args -> TextWidth.of(args.string(0)));
        exports.function("sameBytes", args -> args.bytes(0).equals(args.bytes(1)));
    }
}
