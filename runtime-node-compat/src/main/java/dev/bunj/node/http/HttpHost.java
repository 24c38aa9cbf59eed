package dev.bunj.node.http;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.runtime.ScriptRuntime;

/** The HTTP/1 parser of {@code node:http}. http/host.ts documents its operations. */
public final class HttpHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("methods", _ -> MessageDecoder.METHODS);
        exports.function("open", args -> new MessageParser(args.bool(0), args.int32(1), args.bool(2)));
        exports.function("next", args -> {
            if (!args.isNullish(1)) {
                parser(args).feed(args.bytes(1));
            }
            return parser(args).next();
        });
        exports.action("skipBody", args -> parser(args).skipBody());
        exports.function("takeUnread", args -> parser(args).takeUnread());
        exports.action("finish", args -> parser(args).finish());
    }

    private static MessageParser parser(Arguments args) {
        return args.host(0, MessageParser.class);
    }
}
