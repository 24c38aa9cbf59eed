package dev.bunj.core.net.websocket;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.net.Endpoint;
import dev.bunj.core.net.Payloads;
import dev.bunj.core.runtime.ScriptRuntime;

/** An open WebSocket, for the client's class and the server's. */
public final class WebSocketHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("send", args -> socket(args).send(new Message(args.get(1), args.bool(2))));
        exports.function("sendControl", args -> socket(args).sendControl(args.bool(1), Payloads.of(args.get(2))));
        exports.action("close", args -> socket(args).close(args.int32(1), args.string(2)));
        exports.action("terminate", args -> socket(args).terminate());
        exports.action("setReading", args -> socket(args).channel().config().setAutoRead(args.bool(1)));
        exports.function("unsent", args -> socket(args).unsent());
        exports.function(
                "remoteAddress",
                args -> Endpoint.describe(socket(args).channel().remoteAddress()));
    }

    private static WebSocketConnection socket(Arguments args) {
        return args.host(0, WebSocketConnection.class);
    }
}
