package dev.bunj.core.web.url;

import java.util.Locale;

/** What assigning to a property of {@code URL} does. A value that does not fit is ignored. */
final class UrlSetters {
    private UrlSetters() {}

    static void set(WebUrl url, String property, String value) {
        String text = UrlParser.withoutTabsAndNewlines(value);
        boolean hasServer = !url.hostname().isEmpty() && !url.isFile();
        switch (property) {
            case "protocol" -> setScheme(url, text + ":");
            case "username" -> url.username = hasServer ? PercentEncoding.USERINFO.encode(value) : "";
            case "password" -> url.password = hasServer ? PercentEncoding.USERINFO.encode(value) : "";
            case "host" -> setHost(url, text, true);
            case "hostname" -> setHost(url, text, false);
            case "port" -> {
                if (value.isEmpty()) {
                    url.port = WebUrl.NO_PORT;
                } else if (hasServer) {
                    setPort(url, text);
                }
            }
            case "pathname" -> setPath(url, text);
            case "search" ->
                url.query = value.isEmpty()
                        ? null
                        : UrlParser.encodeQuery(url, text.substring(value.startsWith("?") ? 1 : 0));
            case "hash" ->
                url.fragment = value.isEmpty()
                        ? null
                        : PercentEncoding.FRAGMENT.encode(text.substring(value.startsWith("#") ? 1 : 0));
            default -> throw new IllegalArgumentException(property);
        }
    }

    private static void setScheme(WebUrl url, String text) {
        int colon = UrlParser.schemeEnd(text);
        if (colon < 0) {
            return;
        }
        String scheme = text.substring(0, colon).toLowerCase(Locale.ROOT);
        boolean losesParts = scheme.equals("file") && (url.hasCredentials() || url.port != WebUrl.NO_PORT);
        if (WebUrl.isSpecial(scheme) == url.isSpecial() && !losesParts && !(url.isFile() && url.host.isEmpty())) {
            url.scheme = scheme;
            url.setPort(url.port);
        }
    }

    private static void setHost(WebUrl url, String text, boolean takesPort) {
        String authority = text.split(url.isSpecial() ? "[/?#\\\\]" : "[/?#]", 2)[0];
        int colon = url.isFile() ? -1 : UrlParser.portColon(authority);
        String name = colon < 0 ? authority : authority.substring(0, colon);
        boolean needsHost = colon >= 0 || url.hasCredentials() || url.port != WebUrl.NO_PORT;
        if (url.opaquePath || (colon >= 0 && !takesPort) || (name.isEmpty() && needsHost)) {
            return;
        }
        String host = url.isFile() ? HostParser.parseOfFile(name) : HostParser.parse(name, url.isSpecial());
        if (host != null) {
            url.host = host;
            if (colon >= 0) {
                setPort(url, authority.substring(colon + 1));
            }
        }
    }

    private static void setPort(WebUrl url, String text) {
        UrlParser.readPort(url, text.split("\\D", 2)[0]);
    }

    private static void setPath(WebUrl url, String text) {
        if (!url.opaquePath) {
            String slashed = url.isSpecial() ? text.replace('\\', '/') : text;
            boolean staysEmpty = text.isEmpty() && !url.isSpecial() && url.host != null;
            url.path = staysEmpty ? "" : UrlPaths.append(url, "", slashed.substring(slashed.startsWith("/") ? 1 : 0));
        }
    }
}
