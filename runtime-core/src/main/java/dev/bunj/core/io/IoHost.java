package dev.bunj.core.io;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.runtime.ScriptRuntime;

/** The environment and the standard streams, for every facade that needs them. */
public final class IoHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        Environment environment = runtime.environment();
        StandardStreams streams = runtime.streams();
        exports.function("variables", _ -> environment.snapshot());
        exports.action("setVariable", args -> {
            environment.set(args.string(0), args.string(1));
            if (args.string(0).equals("TZ")) {
                runtime.engine().setTimeZone(args.string(1));
            }
        });
        exports.action("removeVariable", args -> environment.remove(args.string(0)));
        exports.function("workingFolder", _ -> runtime.files().workingFolder());
        exports.action("print", args -> streams.print(args.int32(0), args.string(1)));
        exports.function("isTerminal", args -> Descriptors.isTerminal(streams.actual(args.int32(0))));
    }
}
