package dev.bunj.core.web.url;

import java.util.Locale;

/** The URL standard's parser. It cuts the text into parts, where the standard walks it one character at a time. */
final class UrlParser {
    private static final int HIGHEST_PORT = 65_535;

    private final WebUrl url = new WebUrl();
    private final WebUrl base;
    private String query;
    private boolean hasFragment;

    private UrlParser(WebUrl base) {
        this.base = base;
    }

    static WebUrl parse(String input, WebUrl base) {
        UrlParser parser = new UrlParser(base);
        return parser.read(withoutTabsAndNewlines(input.trim())) ? parser.url : null;
    }

    static String withoutTabsAndNewlines(String text) {
        return text.replace("\t", "").replace("\n", "").replace("\r", "");
    }

    private boolean read(String input) {
        String rest = input;
        int hash = rest.indexOf('#');
        hasFragment = hash >= 0;
        if (hasFragment) {
            url.fragment = PercentEncoding.FRAGMENT.encode(rest.substring(hash + 1));
            rest = rest.substring(0, hash);
        }
        int question = rest.indexOf('?');
        if (question >= 0) {
            query = rest.substring(question + 1);
            rest = rest.substring(0, question);
        }
        int colon = schemeEnd(rest);
        boolean valid = colon < 0
                ? readWithoutScheme(rest)
                : readAfterScheme(rest.substring(0, colon), rest.substring(colon + 1));
        if (query != null) {
            url.query = encodeQuery(url, query);
        }
        return valid;
    }

    static String encodeQuery(WebUrl url, String text) {
        return (url.isSpecial() ? PercentEncoding.SPECIAL_QUERY : PercentEncoding.QUERY).encode(text);
    }

    /** The place of the colon that ends a scheme, or -1. */
    static int schemeEnd(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!UrlPaths.isLetter(c) && (i == 0 || !(isDigit(c) || c == '+' || c == '-' || c == '.'))) {
                return c == ':' && i > 0 ? i : -1;
            }
        }
        return -1;
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private boolean readAfterScheme(String scheme, String rest) {
        url.scheme = scheme.toLowerCase(Locale.ROOT);
        if (url.isSpecial()) {
            String slashed = rest.replace('\\', '/');
            if (url.isFile()) {
                return readFile(slashed);
            }
            return (base != null && base.scheme.equals(url.scheme)) ? readRelative(slashed) : readAuthority(slashed, 0);
        } else if (rest.startsWith("//")) {
            return readAuthority(rest, 2);
        } else if (rest.startsWith("/")) {
            url.path = UrlPaths.append(url, "", rest.substring(1));
        } else {
            url.opaquePath = true;
            // Only a space before a query or a fragment is left at the end, and it must outlive them.
            url.path = PercentEncoding.CONTROLS.encode(
                    rest.endsWith(" ") ? rest.substring(0, rest.length() - 1) + "%20" : rest);
        }
        return true;
    }

    private boolean readWithoutScheme(String rest) {
        if (base == null) {
            return false;
        }
        url.scheme = base.scheme;
        if (base.opaquePath) {
            url.opaquePath = true;
            followBasePath("");
            return rest.isEmpty() && query == null && hasFragment;
        }
        String slashed = url.isSpecial() ? rest.replace('\\', '/') : rest;
        return url.isFile() ? readFile(slashed) : readRelative(slashed);
    }

    private boolean readRelative(String rest) {
        if (rest.startsWith("//")) {
            return readAuthority(rest, 2);
        }
        url.username = base.username;
        url.password = base.password;
        url.host = base.host;
        url.port = base.port;
        if (rest.startsWith("/")) {
            url.path = UrlPaths.append(url, "", rest.substring(1));
        } else {
            followBasePath(rest);
        }
        return true;
    }

    private void followBasePath(String relative) {
        if (relative.isEmpty()) {
            url.path = base.path;
            url.query = base.query;
        } else {
            url.path = UrlPaths.append(url, UrlPaths.parent(url, base.path), relative);
        }
    }

    private boolean readAuthority(String rest, int from) {
        int start = from;
        while (url.isSpecial() && rest.startsWith("/", start)) {
            start++;
        }
        int slash = rest.indexOf('/', start);
        String authority = rest.substring(start, slash < 0 ? rest.length() : slash);
        int at = authority.lastIndexOf('@');
        if (at >= 0) {
            String[] credentials = authority.substring(0, at).split(":", 2);
            url.username = PercentEncoding.USERINFO.encode(credentials[0]);
            url.password = credentials.length == 1 ? "" : PercentEncoding.USERINFO.encode(credentials[1]);
            authority = authority.substring(at + 1);
        }
        int colon = portColon(authority);
        String host = colon < 0 ? authority : authority.substring(0, colon);
        if (host.isEmpty() && (at >= 0 || colon >= 0 || url.isSpecial())) {
            return false;
        }
        url.host = HostParser.parse(host, url.isSpecial());
        if (slash >= 0) {
            url.path = UrlPaths.append(url, "", rest.substring(slash + 1));
        } else if (url.isSpecial()) {
            url.path = "/";
        }
        return url.host != null && (colon < 0 || readPort(url, authority.substring(colon + 1)));
    }

    static int portColon(String hostAndPort) {
        return hostAndPort.indexOf(':', hostAndPort.startsWith("[") ? Math.max(0, hostAndPort.indexOf(']')) : 0);
    }

    /** Leaves the URL as it is if the text is empty or no port. */
    static boolean readPort(WebUrl url, String digits) {
        int port = 0;
        for (int i = 0; i < digits.length(); i++) {
            port = port * 10 + digits.charAt(i) - '0';
            if (!isDigit(digits.charAt(i)) || port > HIGHEST_PORT) {
                return false;
            }
        }
        if (!digits.isEmpty()) {
            url.setPort(port);
        }
        return true;
    }

    private boolean readFile(String rest) {
        if (rest.startsWith("//")) {
            return readFileHost(rest.substring(2));
        }
        boolean inherits = base != null && base.isFile();
        url.host = inherits ? base.host : "";
        if (rest.startsWith("/")) {
            boolean keepsDrive =
                    inherits && !UrlPaths.startsWithDrive(rest, 1) && UrlPaths.startsWithDrive(base.path, 1);
            url.path = UrlPaths.append(url, keepsDrive ? base.path.substring(0, 3) : "", rest.substring(1));
        } else if (inherits && !UrlPaths.startsWithDrive(rest, 0)) {
            followBasePath(rest);
        } else {
            url.path = UrlPaths.append(url, "", rest);
        }
        return true;
    }

    private boolean readFileHost(String rest) {
        String[] parts = UrlPaths.startsWithDrive(rest, 0) ? new String[] {"", rest} : rest.split("/", 2);
        url.host = HostParser.parseOfFile(parts[0]);
        url.path = UrlPaths.append(url, "", parts.length == 1 ? "" : parts[1]);
        return url.host != null;
    }
}
