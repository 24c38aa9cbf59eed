package dev.bunj.core.net.http;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.net.Payloads;
import dev.bunj.core.runtime.ScriptRuntime;

/** The headers and bodies of HTTP messages, for Headers, Request and Response. */
public final class MessagesHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("headerName", args -> HeaderText.checkedName(args.string(0)));
        exports.function("headerValue", args -> HeaderText.checkedValue(args.string(0), args.string(1)));
        exports.function("isToken", args -> HeaderText.isToken(args.string(0)));
        exports.function(
                "receivedValue", args -> args.host(0, ReceivedHeaders.class).get(args.string(1)));
        exports.function(
                "receivedList", args -> args.host(0, ReceivedHeaders.class).flatten());
        exports.function("readChunk", args -> args.host(0, IncomingBody.class).readChunk());
        exports.function("readAll", args -> args.host(0, IncomingBody.class).readAll(args.bool(1)));
        exports.action("cancel", args -> args.host(0, IncomingBody.class).cancel());
        exports.function("write", args -> args.host(0, OutgoingBody.class).write(Payloads.of(args.get(1))));
        exports.action("end", args -> args.host(0, OutgoingBody.class).end());
        exports.action("abort", args -> args.host(0, OutgoingBody.class).abort());
        exports.action(
                "whenClosed",
                args -> args.host(0, OutgoingBody.class)
                        .whenClosed(runtime.loop().callback(args.get(1))));
    }
}
