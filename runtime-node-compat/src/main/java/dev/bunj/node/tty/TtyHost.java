package dev.bunj.node.tty;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.io.Utf8;
import dev.bunj.core.loop.EventLoop;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.Terminal;
import dev.bunj.core.runtime.ScriptRuntime;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/** The standard streams, and terminals. */
public final class TtyHost implements Host {
    private final Map<Integer, Runnable> rawModeExits = new HashMap<>();

    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        StandardStreams streams = runtime.streams();
        EventLoop loop = runtime.loop();
        exports.action("write", args -> {
            JsValue data = args.get(1);
            Descriptors.writeAll(
                    streams.actual(args.int32(0)),
                    data.isString() ? ByteBuffer.wrap(Utf8.encode(data.asString())) : data.asBytes());
        });
        exports.function("size", args -> Terminal.size(streams.actual(args.int32(0))));
        exports.action("setRawMode", args -> setRawMode(streams.actual(args.int32(0)), args.bool(1)));
        exports.function(
                "openReader",
                args -> new DescriptorReader(loop, streams.actual(args.int32(0)), loop.callback(args.get(1))));
        exports.action("setWanted", args -> args.host(0, DescriptorReader.class).setWanted(args.bool(1)));
        exports.action("reference", args -> args.host(0, DescriptorReader.class).setReferenced(args.bool(1)));
        loop.handles()
                .open("TTYWrap", () -> rawModeExits.values().forEach(Runnable::run))
                .setReferenced(false);
    }

    private void setRawMode(int descriptor, boolean raw) {
        if (raw) {
            rawModeExits.computeIfAbsent(descriptor, Terminal::enterRawMode);
        } else if (rawModeExits.containsKey(descriptor)) {
            rawModeExits.remove(descriptor).run();
        }
    }
}
