package dev.bunj.node.dns;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.net.HostLookup;
import dev.bunj.core.runtime.ScriptRuntime;
import io.netty.util.NetUtil;
import java.util.List;

/** Names and addresses from the system's resolver. */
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
    }

    private static List<String> addresses(String name) {
        return HostLookup.resolve(name).stream()
                .map(NetUtil::toAddressString)
                .distinct()
                .toList();
    }
}
