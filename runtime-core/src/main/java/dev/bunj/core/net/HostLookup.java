package dev.bunj.core.net;

import dev.bunj.core.errors.ScriptError;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;

/** The one door to the system's name resolver. */
public final class HostLookup {
    private static final int NOT_FOUND_ERRNO = -3008;

    private HostLookup() {}

    /** Null if the host is a name and not an address. */
    public static InetAddress literal(String host) {
        return NetUtil.createInetAddressFromIpAddressString(host);
    }

    /** Blocks. Null if the address has no name. */
    public static String nameOf(InetAddress address) {
        String name = address.getCanonicalHostName();
        return name.equals(address.getHostAddress()) ? null : name;
    }

    /** Blocks. IPv4 addresses come first. */
    public static List<InetAddress> resolve(String host) {
        try {
            return List.of(InetAddress.getAllByName(host));
        } catch (UnknownHostException _) {
            throw new ScriptError("SystemError", "ENOTFOUND", "getaddrinfo ENOTFOUND " + host)
                    .with("errno", NOT_FOUND_ERRNO)
                    .with("code", "ENOTFOUND")
                    .with("syscall", "getaddrinfo")
                    .with("hostname", host);
        }
    }
}
