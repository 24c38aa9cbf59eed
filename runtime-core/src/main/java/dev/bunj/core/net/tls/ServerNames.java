package dev.bunj.core.net.tls;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.net.HostLookup;
import java.net.InetAddress;
import java.security.cert.X509Certificate;
import java.util.List;

/** Whether a certificate is for a host. */
final class ServerNames {
    static final int DNS_NAME = 2;
    static final int IP_ADDRESS = 7;

    private ServerNames() {}

    /** Null if it is. */
    static ScriptError check(String host, X509Certificate certificate) {
        InetAddress address = HostLookup.literal(host);
        List<String> names = Certificates.alternativeNames(certificate, address == null ? DNS_NAME : IP_ADDRESS);
        if (address == null && names.isEmpty()) {
            names = Certificates.commonNames(certificate);
        }
        if (names.stream()
                .anyMatch(name -> address == null ? matches(name, host) : address.equals(HostLookup.literal(name)))) {
            return null;
        }
        return ScriptError.plain(
                        "ERR_TLS_CERT_ALTNAME_INVALID",
                        "Hostname/IP does not match certificate's altnames: " + host + " is not in " + names)
                .with("host", host);
    }

    /** A star stands for one whole label, the first, and never for all of a top-level domain. */
    static boolean matches(String pattern, String host) {
        String name = host.endsWith(".") ? host.substring(0, host.length() - 1) : host;
        if (!pattern.startsWith("*.")) {
            return pattern.equalsIgnoreCase(name);
        }
        int dot = name.indexOf('.');
        return dot > 0 && pattern.indexOf('.', 2) > 0 && pattern.substring(1).equalsIgnoreCase(name.substring(dot));
    }
}
