package dev.bunj.core.loop;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsEngine;
import dev.bunj.core.runtime.ScriptRuntime;

/** Timers, ticks, microtasks and AsyncLocalStorage frames. */
public final class LoopHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        EventLoop loop = runtime.loop();
        JsEngine engine = runtime.engine();
        exports.function("createTimer", args -> loop.timers().create(task(loop, args)));
        exports.function("immediate", args -> loop.timers().immediate(task(loop, args)));
        ManualClock manual = loop.manualClock();
        exports.action("startTimer", args -> {
            if (manual.isOn()) {
                manual.start(timer(args), args.int64(1), args.bool(2));
            } else {
                timer(args).start(args.int64(1), args.bool(2));
            }
        });
        exports.action("stopTimer", args -> manual.stop(timer(args)));
        exports.action("referenceTimer", args -> timer(args).setReferenced(args.bool(1)));
        exports.action("nextTick", args -> loop.nextTick(args.get(0), args.rest(1)));
        exports.action("queueMicrotask", args -> loop.queueMicrotask(args.get(0)));
        exports.function("frameStores", _ -> engine.frameStores());
        exports.action("setFrameStores", args -> engine.setFrameStores(args.get(0)));
        exports.action("reportUncaught", args -> runtime.lifecycle().uncaughtException(args.get(0)));
        exports.function("elapsedMillis", _ -> manual.isOn() ? manual.now() : runtime.elapsedNanos() / 1e6);
        exports.function("timeOrigin", _ -> runtime.timeOriginMillis());
    }

    private static Runnable task(EventLoop loop, Arguments args) {
        Callback callback = loop.callback(args.get(0));
        Object[] arguments = args.rest(1);
        return () -> callback.call(arguments);
    }

    private static Timers.Timer timer(Arguments args) {
        return args.host(0, Timers.Timer.class);
    }
}
