package dev.bunj.bun.jsc;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.runtime.ScriptRuntime;

/** What {@code bun:jsc} can ask of this engine. */
public final class EngineHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.action("runPromiseJobs", _ -> runtime.engine().runPromiseJobs());
    }
}
