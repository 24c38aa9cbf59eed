package dev.bunj.core.net.tls;

import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import java.util.List;
import java.util.stream.Stream;

/** The file of certificate authorities that the operating system keeps. */
public final class SystemBundle {
    private static final List<String> USUAL_PLACES =
            List.of("/etc/ssl/certs/ca-certificates.crt", "/etc/pki/tls/certs/ca-bundle.crt", "/etc/ssl/cert.pem");

    private SystemBundle() {}

    /** Null if there is none. */
    public static String find(FileAccess files, Environment environment) {
        return Stream.concat(Stream.ofNullable(environment.nonEmpty("SSL_CERT_FILE")), USUAL_PLACES.stream())
                .filter(files::isFile)
                .findFirst()
                .orElse(null);
    }
}
