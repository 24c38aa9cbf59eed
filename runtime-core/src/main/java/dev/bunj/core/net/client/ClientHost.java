package dev.bunj.core.net.client;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.net.Network;
import dev.bunj.core.runtime.ScriptRuntime;

/** The HTTP/1.1 client behind {@code fetch} and {@code WebSocket}. */
public final class ClientHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        ConnectionPool pool = new ConnectionPool();
        exports.function(
                "start",
                args -> new Call(
                        Network.of(runtime), pool, args.get(0), runtime.loop().callback(args.get(1))));
        exports.action("abort", args -> args.host(0, Call.class).abort(args.get(1)));
        exports.function("percentDecode", args -> FilePaths.percentDecode(args.string(0)));
    }
}
