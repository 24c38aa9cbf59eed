package dev.bunj.cli.install.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.cli.install.support.InstallError;
import dev.bunj.core.io.FilePaths;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An http: or https: URL.
 *
 * @param uri without credentials, so that it can be shown
 * @param authorization null, or a header for the name and password that were written in it
 */
public record WebAddress(URI uri, String authorization) {
    private static final Pattern PARTS = Pattern.compile("(?i)(https?)://(?:([^/?#]*)@)?([^/?#@]+)([^#]*).*");
    private static final String UNSAFE = " \"<>\\^`{|}";

    public static WebAddress parse(String text) {
        Matcher parts = PARTS.matcher(text.strip());
        if (parts.matches()) {
            String scheme = parts.group(1).toLowerCase(Locale.ROOT);
            String host =
                    parts.group(3).toLowerCase(Locale.ROOT).replaceFirst(scheme.equals("http") ? ":80$" : ":443$", "");
            StringBuilder path = new StringBuilder();
            for (byte b : parts.group(4).getBytes(UTF_8)) {
                path.append(
                        b < 0 || UNSAFE.indexOf(b) >= 0 ? "%" + HexFormat.of().toHexDigits(b) : Character.toString(b));
            }
            try {
                String user = parts.group(2);
                return new WebAddress(
                        new URI(scheme + "://" + host + path),
                        user == null ? null : basic(FilePaths.percentDecode(user.contains(":") ? user : user + ":")));
            } catch (URISyntaxException _) {
                // Reported below.
            }
        }
        throw new InstallError("\"" + text.replaceFirst("[^/]*:[^/]*@", "") + "\" is not an http: or https: URL");
    }

    static String basic(byte[] nameAndPassword) {
        return "Basic " + Base64.getEncoder().encodeToString(nameAndPassword);
    }

    public boolean isSecure() {
        return uri.getScheme().equals("https");
    }

    public boolean hasOriginOf(WebAddress other) {
        return isSecure() == other.isSecure() && uri.getRawAuthority().equals(other.uri.getRawAuthority());
    }

    /** With one slash at its end. */
    public String asFolder() {
        return toString().replaceFirst("/*$", "/");
    }

    @Override
    public String toString() {
        return uri.toString();
    }
}
