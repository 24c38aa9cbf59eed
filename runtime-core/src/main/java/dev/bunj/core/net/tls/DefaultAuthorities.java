package dev.bunj.core.net.tls;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.runtime.ScriptRuntime;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.stream.Stream;

/** The authorities that a runtime trusts when a program names none. */
final class DefaultAuthorities {
    private final ScriptRuntime runtime;
    private List<X509Certificate> extra;
    private List<X509Certificate> current;

    private DefaultAuthorities(ScriptRuntime runtime) {
        this.runtime = runtime;
    }

    static DefaultAuthorities of(ScriptRuntime runtime) {
        return runtime.service(DefaultAuthorities.class, DefaultAuthorities::new);
    }

    List<X509Certificate> current() {
        if (current == null) {
            boolean usesSystem = runtime.options().settings().containsKey("use-system-ca")
                    || "1".equals(runtime.environment().get("NODE_USE_SYSTEM_CA"));
            current = Stream.of(bundled(), usesSystem ? system() : List.<X509Certificate>of(), extra())
                    .flatMap(List::stream)
                    .toList();
        }
        return current;
    }

    void replace(List<X509Certificate> authorities) {
        current = authorities.stream().distinct().toList();
    }

    /** The Java runtime's. */
    List<X509Certificate> bundled() {
        try {
            return List.of(Trust.validatorFor(null).getAcceptedIssuers());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    List<X509Certificate> system() {
        String bundle = SystemBundle.find(runtime.files(), runtime.environment());
        return bundle == null ? List.of() : read(bundle);
    }

    List<X509Certificate> extra() {
        if (extra == null) {
            String path = runtime.environment().nonEmpty("NODE_EXTRA_CA_CERTS");
            extra = path == null ? List.of() : read(path);
        }
        return extra;
    }

    private List<X509Certificate> read(String path) {
        try {
            return Pem.certificates(runtime.files().readText(path));
        } catch (ScriptError unreadable) {
            runtime.streams()
                    .printError("Warning: Ignoring extra certs from `" + path + "`, load failed: "
                            + unreadable.getMessage() + "\n");
            return List.of();
        }
    }
}
