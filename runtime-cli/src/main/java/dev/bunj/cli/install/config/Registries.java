package dev.bunj.cli.install.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.cli.install.support.InstallError;
import dev.bunj.core.io.FilePaths;
import java.util.Base64;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Which registry has a package, and which credentials a request may carry. Safe on any thread. */
public final class Registries {
    /** A null URL stands for the default registry's. */
    private record Configured(WebAddress url, String authorization) {}

    private final Npmrc npmrc;
    private final Map<String, Configured> scopes = new HashMap<>();
    private final Map<String, String> credentialKeys = new HashMap<>();
    private final Configured unscoped;
    private final Supplier<String> lastResort;
    private WebAddress found;

    /** {@code chosen} is from a flag or a variable, or null. {@code lastResort} is asked if nothing names a registry. */
    Registries(Npmrc npmrc, InstallBunfig bunfig, String chosen, String token, Supplier<String> lastResort) {
        this.npmrc = npmrc;
        this.lastResort = lastResort;
        for (String key : npmrc.keys()) {
            if (key.startsWith("@") && key.endsWith(":registry")) {
                scopes.put(key.substring(0, key.indexOf(':')), new Configured(parse(npmrc.text(key)), null));
            } else if (key.startsWith("//") && key.lastIndexOf(':') > 0) {
                String place = key.substring(0, key.lastIndexOf(':'));
                credentialKeys.put(comparable(place), place);
            }
        }
        for (String key : bunfig.keysOf("scopes")) {
            String scope = key.startsWith("@") ? key : "@" + key;
            Configured earlier = scopes.get(scope);
            scopes.put(scope, read(bunfig, earlier == null ? null : earlier.url, "scopes", key));
        }
        Configured inFiles = read(bunfig, chosen == null ? parse(npmrc.text("registry")) : null, "registry");
        WebAddress url = chosen == null ? inFiles.url : parse(chosen);
        boolean isSameRegistry = inFiles.url == null || url.hasOriginOf(inFiles.url);
        if (!isSameRegistry) {
            // A scope's credentials were written for the registry in the files.
            scopes.replaceAll((_, scope) -> scope.url == null && scope.authorization != null
                    ? new Configured(inFiles.url, scope.authorization)
                    : scope);
        }
        unscoped =
                new Configured(url, token != null ? "Bearer " + token : isSameRegistry ? inFiles.authorization : null);
    }

    public WebAddress urlFor(String packageName) {
        WebAddress url = configuredFor(packageName).url;
        return url != null ? url : unscoped.url != null ? unscoped.url : askLastResort();
    }

    /** False if no setting of the user's says where a package is, as on a machine where Bun would use its default. */
    public boolean isConfigured(String packageName) {
        return configuredFor(packageName).url != null || unscoped.url != null;
    }

    /** Where a registry usually has a version's archive. */
    public String usualTarball(String name, String version) {
        return urlFor(name).asFolder() + name + "/-/" + FilePaths.name(name) + "-" + version + ".tgz";
    }

    /** The Authorization header for a request, or null. {@code packageName} is null for what is from no registry. */
    public String authorization(WebAddress request, String packageName) {
        if (request.authorization() != null) {
            return request.authorization();
        }
        if (packageName != null && mayHaveCredentials(packageName) && request.hasOriginOf(urlFor(packageName))) {
            WebAddress registry = urlFor(packageName);
            return Stream.of(
                            configuredFor(packageName).authorization,
                            fromNpmrc(registry),
                            registry.authorization(),
                            fromNpmrc(request))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
        }
        boolean isOnRegistry = Stream.concat(Stream.of(unscoped), scopes.values().stream())
                .anyMatch(registry -> registry.url != null && request.hasOriginOf(registry.url));
        return request.isSecure() || isOnRegistry ? fromNpmrc(request) : null;
    }

    /** Spares the question to npm where its answer could not matter. */
    private boolean mayHaveCredentials(String packageName) {
        return isConfigured(packageName)
                || configuredFor(packageName).authorization != null
                || !credentialKeys.isEmpty();
    }

    private Configured configuredFor(String packageName) {
        Configured scope = scopes.get(packageName.substring(0, Math.max(0, packageName.indexOf('/'))));
        return scope == null || (scope.url == null && scope.authorization == null) ? unscoped : scope;
    }

    private synchronized WebAddress askLastResort() {
        if (found == null) {
            found = WebAddress.parse(lastResort.get());
        }
        return found;
    }

    /** The credentials for the longest part of the URL that has any. */
    private String fromNpmrc(WebAddress url) {
        String place = comparable("//" + url.uri().getRawAuthority() + url.uri().getRawPath());
        for (; place.length() > 1; place = place.substring(0, place.lastIndexOf('/'))) {
            String key = credentialKeys.get(place);
            if (key == null) {
                continue;
            }
            if (npmrc.text(key + ":_authToken") != null) {
                return "Bearer " + npmrc.text(key + ":_authToken");
            } else if (npmrc.text(key + ":_auth") != null) {
                return "Basic " + npmrc.text(key + ":_auth");
            } else if (npmrc.text(key + ":username") != null && npmrc.text(key + ":_password") != null) {
                return basic(npmrc.text(key + ":username"), decodePassword(key + ":_password"));
            }
        }
        return null;
    }

    private String decodePassword(String key) {
        try {
            return new String(Base64.getDecoder().decode(npmrc.text(key)), UTF_8);
        } catch (IllegalArgumentException _) {
            throw new InstallError(key + " in .npmrc must be in base64");
        }
    }

    private static String comparable(String place) {
        int path = (place + "/").indexOf('/', 2);
        return place.substring(0, path).toLowerCase(Locale.ROOT).replaceFirst(":(80|443)$", "")
                + place.substring(path).replaceFirst("/+$", "");
    }

    private static Configured read(InstallBunfig bunfig, WebAddress earlier, String... key) {
        boolean isTable = bunfig.get(key) instanceof Map;
        UnaryOperator<String> field = name -> isTable
                ? bunfig.text(Stream.concat(Stream.of(key), Stream.of(name)).toArray(String[]::new))
                : null;
        WebAddress url = parse(isTable ? field.apply("url") : bunfig.text(key));
        String token = field.apply("token");
        String user = field.apply("username");
        String password = field.apply("password");
        String authorization = url == null ? null : url.authorization();
        if (token != null || (user != null && password != null)) {
            authorization = token != null ? "Bearer " + token : basic(user, password);
        }
        return new Configured(url == null ? earlier : url, authorization);
    }

    private static String basic(String user, String password) {
        return WebAddress.basic((user + ":" + password).getBytes(UTF_8));
    }

    private static WebAddress parse(String url) {
        try {
            return url == null ? null : WebAddress.parse(url);
        } catch (InstallError error) {
            throw error.during("It is set as a registry.");
        }
    }
}
