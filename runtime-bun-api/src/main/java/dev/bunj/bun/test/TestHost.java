package dev.bunj.bun.test;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Bindings;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.loop.EventLoop;
import dev.bunj.core.loop.ManualClock;
import dev.bunj.core.module.ModuleOverrides;
import dev.bunj.core.module.resolve.ImportKind;
import dev.bunj.core.runtime.ScriptRuntime;

/** What {@code bun:test} needs with or without the runner. test/host.ts documents the arguments. */
public final class TestHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        EventLoop loop = runtime.loop();
        exports.action("waitUntil", args -> {
            JsValue done = args.get(0);
            loop.waitInsideTask(() -> done.call().asBoolean());
        });
        exports.function("isPolling", _ -> loop.isPolling());

        ModuleOverrides overrides = runtime.modules().overrides();
        exports.function(
                "moduleName",
                args -> overrides.nameOf(
                        args.string(0), args.stringOrNull(1), args.bool(2) ? ImportKind.REQUIRE : ImportKind.IMPORT));
        exports.function("importedNamespace", args -> overrides.importedNamespace(args.string(0)));
        exports.action("replaceModule", args -> overrides.replace(args.string(0), args.get(1)::call));
        exports.function("overwriteExport", args -> Bindings.overwrite(args.get(0), args.string(1), args.get(2)));

        ManualClock clock = loop.manualClock();
        exports.action("turnClock", args -> clock.turn(args.bool(0)));
        exports.function("clockNow", _ -> clock.now());
        exports.function("timerCount", _ -> clock.count());
        exports.action("clearTimers", _ -> clock.clear());
        exports.function("dueAt", args -> clock.dueAt(args.bool(0)));
        exports.function("stepTowards", args -> clock.stepTowards(args.number(0)));
    }
}
