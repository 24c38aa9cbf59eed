package dev.bunj.core.io;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Debugging;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.runtime.ScriptRuntime;
import java.nio.ByteBuffer;

/** The environment and the standard streams, for every facade that needs them. */
public final class IoHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        Environment environment = runtime.environment();
        StandardStreams streams = runtime.streams();
        exports.function("variables", _ -> environment.snapshot());
        exports.function("variable", args -> environment.get(args.string(0)));
        exports.action("setVariable", args -> {
            environment.set(args.string(0), args.string(1));
            if (args.string(0).equals("TZ")) {
                runtime.engine().setTimeZone(args.string(1));
            }
        });
        exports.action("removeVariable", args -> environment.remove(args.string(0)));
        exports.function("workingFolder", _ -> runtime.files().workingFolder());
        Debugging debugging = runtime.engine().debugging();
        exports.function("debuggerUrl", _ -> debugging == null ? null : debugging.url());
        exports.action("print", args -> {
            streams.print(args.int32(0), args.string(1));
            if (debugging != null) {
                debugging.echo(args.string(1));
            }
        });
        exports.function("printCounted", args -> {
            ByteBuffer bytes = args.get(1).isString() ? ByteBuffer.wrap(Utf8.encode(args.string(1))) : args.bytes(1);
            int length = bytes.remaining();
            Descriptors.writeAll(streams.actual(args.int32(0)), bytes);
            return length;
        });
        exports.function("isTerminal", args -> Descriptors.isTerminal(streams.actual(args.int32(0))));
    }
}
