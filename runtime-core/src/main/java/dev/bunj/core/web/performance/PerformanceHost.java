package dev.bunj.core.web.performance;

import dev.bunj.core.Versions;
import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.runtime.ScriptRuntime;

/** What {@code performance} and {@code navigator} know of the loop and the machine. */
public final class PerformanceHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("idleMillis", _ -> runtime.loop().idleNanos() / 1e6);
        exports.function("processors", _ -> Runtime.getRuntime().availableProcessors());
        exports.value("bunVersion", Versions.BUN);
    }
}
