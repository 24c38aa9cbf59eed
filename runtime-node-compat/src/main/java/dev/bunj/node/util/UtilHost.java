package dev.bunj.node.util;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.formats.DotEnv;
import dev.bunj.core.runtime.ScriptRuntime;

/** The parsers behind {@code node:util}. */
public final class UtilHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("parseEnv", args -> DotEnv.parse(args.string(0)));
    }
}
