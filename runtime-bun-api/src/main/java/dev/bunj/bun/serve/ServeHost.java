package dev.bunj.bun.serve;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.loop.EventLoop;
import dev.bunj.core.net.Endpoint;
import dev.bunj.core.net.Network;
import dev.bunj.core.net.Payloads;
import dev.bunj.core.net.http.OutgoingBody;
import dev.bunj.core.net.http.ReceivedHeaders;
import dev.bunj.core.net.websocket.Message;
import dev.bunj.core.net.websocket.WebSocketConnection;
import dev.bunj.core.runtime.ScriptRuntime;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/** {@code Bun.serve}. */
public final class ServeHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        EventLoop loop = runtime.loop();
        exports.function(
                "start",
                args -> new HttpServer(
                        Network.of(runtime), args.get(0), loop.callback(args.get(1)), loop.callback(args.get(2))));
        exports.function("address", args -> server(args).listener().address());
        exports.action("stop", args -> server(args).stop(args.bool(1)));
        exports.action("reference", args -> server(args).handle().setReferenced(args.bool(1)));
        exports.function("closeIdleConnections", args -> server(args).closeIdleConnections());
        exports.function("pendingRequests", args -> server(args).pendingRequests);

        exports.function("url", args -> exchange(args).url());
        exports.function("path", args -> exchange(args).path());
        exports.function(
                "headers", args -> new ReceivedHeaders(exchange(args).request.headers()));
        exports.function(
                "remoteAddress",
                args -> Endpoint.describe(exchange(args).connection.channel.remoteAddress()));
        exports.function("whenAborted", args -> exchange(args).whenAborted(loop.callback(args.get(1))));
        exports.function("isOpen", args -> exchange(args).isOpen());
        exports.action("setTimeout", args -> exchange(args).connection.idleTimer.restart(args.int64(1)));
        exports.action(
                "respond",
                args -> exchange(args).respond(head(args), args.isNullish(4) ? null : Payloads.of(args.get(4))));
        exports.function("startResponse", args -> exchange(args).startResponse(head(args), OutgoingBody.CHUNKED));
        exports.function(
                "sendFile",
                args -> FileResponse.send(
                        exchange(args),
                        args.int32(1),
                        args.string(2),
                        args.stringOrNull(3),
                        args.string(4),
                        args.int64(5),
                        args.int64(6)));
        exports.function("entityTag", args -> entityTag(Payloads.of(args.get(0))));

        exports.function(
                "upgrade", args -> WebSocketUpgrade.accept(exchange(args), args.get(1), loop.callback(args.get(2))));
        exports.action("subscribe", args -> server(args).topics.subscribe(socket(args, 1), args.string(2)));
        exports.action("unsubscribe", args -> server(args).topics.unsubscribe(socket(args, 1), args.string(2)));
        exports.function("subscriberCount", args -> server(args).topics.count(args.string(1)));
        exports.function(
                "publish",
                args -> server(args)
                        .topics
                        .publish(
                                args.string(1),
                                new Message(args.get(2), args.bool(3)),
                                args.isNullish(4) ? null : socket(args, 4)));
    }

    private static String entityTag(ByteBuffer content) {
        Checksum first = new CRC32();
        Checksum second = new CRC32C();
        first.update(content.duplicate());
        second.update(content);
        return '"' + HexFormat.of().toHexDigits(first.getValue() << 32 | second.getValue()) + '"';
    }

    private static ResponseHead head(Arguments args) {
        return new ResponseHead(args.int32(1), args.string(2), args.stringOrNull(3));
    }

    private static HttpServer server(Arguments args) {
        return args.host(0, HttpServer.class);
    }

    private static Exchange exchange(Arguments args) {
        return args.host(0, Exchange.class);
    }

    private static WebSocketConnection socket(Arguments args, int index) {
        return args.host(index, WebSocketConnection.class);
    }
}
