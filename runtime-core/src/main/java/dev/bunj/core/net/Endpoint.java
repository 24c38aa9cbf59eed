package dev.bunj.core.net;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.SystemError;
import io.netty.util.NetUtil;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Where to listen or connect: a host and port, or else a Unix socket's path or abstract name.
 *
 * @param host a name or an address. For listening, null means every address.
 */
public record Endpoint(String host, int port, String unix) {
    /** Reads the properties {@code host}, {@code port} and {@code unix}. */
    public static Endpoint of(JsValue options) {
        JsValue host = options.get("host");
        JsValue unix = options.get("unix");
        return new Endpoint(
                host.isNullish() ? null : host.asString(),
                options.get("port").asInt(),
                unix.isNullish() ? null : unix.asString());
    }

    /** An address as programs see it. Null for one that is not on the Internet. */
    public static Map<String, Object> describe(SocketAddress address) {
        if (!(address instanceof InetSocketAddress inet)) {
            return null;
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("address", NetUtil.toAddressString(inet.getAddress()));
        fields.put("family", inet.getAddress() instanceof Inet6Address ? "IPv6" : "IPv4");
        fields.put("port", inet.getPort());
        return fields;
    }

    /** An error in Node's words, such as "connect ECONNREFUSED 127.0.0.1:80". */
    ScriptError failure(Errno errno, String syscall) {
        String place = unix != null ? unix : Objects.requireNonNullElse(host, "::") + (port > 0 ? ":" + port : "");
        String cause = syscall.equals("listen") ? ": " + errno.description() : "";
        return new SystemError(errno, syscall, syscall + " " + errno + cause + " " + place)
                .with("address", unix != null ? unix : Objects.requireNonNullElse(host, "::"))
                .with("port", unix == null && port > 0 ? port : null);
    }
}
