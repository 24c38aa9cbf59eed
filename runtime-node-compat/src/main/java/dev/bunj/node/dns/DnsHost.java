package dev.bunj.node.dns;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.net.HostLookup;
import dev.bunj.core.runtime.ScriptRuntime;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/** Names and addresses from the system's resolver, and records from name servers. */
public final class DnsHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        exports.function("familyOf", args -> {
            String text = args.string(0);
            return NetUtil.isValidIpV4Address(text)
                    ? 4
                    : !text.startsWith("[") && NetUtil.isValidIpV6Address(text) ? 6 : 0;
        });
        exports.action("lookup", args -> {
            String name = args.string(0);
            runtime.loop().background().thenCall(() -> addresses(name), args.get(1));
        });
        exports.action("nameOf", args -> {
            InetAddress address = HostLookup.literal(args.string(0));
            runtime.loop().background().thenCall(() -> HostLookup.nameOf(address), args.get(1));
        });
        exports.function(
                "canonical",
                args -> NetUtil.bytesToIpAddress(NetUtil.createByteArrayFromIpAddressString(args.string(0))));
        exports.function("reverseName", args -> Records.reverseName(HostLookup.literal(args.string(0))));
        exports.function("systemFile", args -> {
            String path = "/etc/" + args.string(0);
            return runtime.files().isFile(path) ? runtime.files().readText(path) : "";
        });
        Queries queries = new Queries(runtime.loop());
        exports.function(
                "query", args -> queries.start(exchange(args.get(0)), args.string(1), args.string(2), args.get(3)));
        exports.action("cancel", args -> args.host(0, Thread.class).interrupt());
    }

    private static Exchange exchange(JsValue settings) {
        return new Exchange(
                settings.get("servers").elements().stream()
                        .map(server -> new InetSocketAddress(
                                HostLookup.literal(server.get(0).asString()),
                                server.get(1).asInt()))
                        .toList(),
                settings.get("sources").asStrings().stream()
                        .map(HostLookup::literal)
                        .toList(),
                settings.get("timeout").asInt(),
                settings.get("longestTimeout").asInt(),
                settings.get("tries").asInt());
    }

    private static List<String> addresses(String name) {
        return HostLookup.resolve(name).stream()
                .map(NetUtil::toAddressString)
                .distinct()
                .toList();
    }
}
