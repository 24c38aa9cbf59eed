package dev.bunj.core.runtime;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;

/** Lets the {@code process} object take part in how a program ends. */
public final class LifecycleHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.action("setListener", args -> runtime.lifecycle().setListener(args.get(0)));
        exports.action("exitAtOnce", args -> runtime.lifecycle().exitAtOnce(args.int32(0)));
    }
}
