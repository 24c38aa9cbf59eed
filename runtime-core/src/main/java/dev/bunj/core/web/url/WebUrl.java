package dev.bunj.core.web.url;

/** A URL as the WHATWG standard has it. The accessors give what the like-named properties of {@code URL} give. */
public final class WebUrl {
    static final int NO_PORT = -1;

    String scheme = "";
    String username = "";
    String password = "";
    String host;
    int port = NO_PORT;
    String path = "";
    boolean opaquePath;
    String query;
    String fragment;

    WebUrl() {}

    /** Null if the input, or a base that is not null, is no URL. */
    public static WebUrl parse(String input, String base) {
        WebUrl parsedBase = base == null ? null : UrlParser.parse(base, null);
        return base != null && parsedBase == null ? null : UrlParser.parse(input, parsedBase);
    }

    /** Null if the reference is no URL. */
    public WebUrl resolve(String reference) {
        return UrlParser.parse(reference, this);
    }

    /** Without its colon. */
    public String scheme() {
        return scheme;
    }

    public String username() {
        return username;
    }

    public String password() {
        return password;
    }

    /** An IPv6 address keeps its brackets. */
    public String hostname() {
        return host == null ? "" : host;
    }

    public String host() {
        return port == NO_PORT ? hostname() : host + ":" + port;
    }

    /** -1 for the scheme's default. */
    public int port() {
        return port;
    }

    /** -1 if the scheme has no default. */
    public int portOrDefault() {
        return port == NO_PORT ? defaultPort() : port;
    }

    public String pathname() {
        return path;
    }

    public String search() {
        return query == null || query.isEmpty() ? "" : "?" + query;
    }

    public String hash() {
        return fragment == null || fragment.isEmpty() ? "" : "#" + fragment;
    }

    /** The target of an HTTP request for this URL. */
    public String pathAndQuery() {
        return query == null ? path : path + "?" + query;
    }

    public boolean hasCredentials() {
        return !username.isEmpty() || !password.isEmpty();
    }

    public String origin() {
        if (scheme.equals("blob")) {
            WebUrl inner = parse(path, null);
            return inner != null && (inner.scheme.equals("http") || inner.scheme.equals("https"))
                    ? inner.origin()
                    : "null";
        }
        return defaultPort() == NO_PORT ? "null" : scheme + "://" + host();
    }

    public String href() {
        return fragment == null ? hrefWithoutFragment() : hrefWithoutFragment() + "#" + fragment;
    }

    public String hrefWithoutFragment() {
        StringBuilder text = new StringBuilder(scheme).append(':');
        if (host != null) {
            text.append("//");
            if (hasCredentials()) {
                text.append(username)
                        .append(password.isEmpty() ? "" : ":")
                        .append(password)
                        .append('@');
            }
            text.append(host());
        } else if (path.startsWith("//")) {
            // Or else the path would be read back as a host.
            text.append("/.");
        }
        return text.append(pathAndQuery()).toString();
    }

    @Override
    public String toString() {
        return href();
    }

    boolean isFile() {
        return scheme.equals("file");
    }

    boolean isSpecial() {
        return isSpecial(scheme);
    }

    static boolean isSpecial(String scheme) {
        return defaultPort(scheme) != NO_PORT || scheme.equals("file");
    }

    void setPort(int number) {
        port = number == defaultPort() ? NO_PORT : number;
    }

    private int defaultPort() {
        return defaultPort(scheme);
    }

    private static int defaultPort(String scheme) {
        return switch (scheme) {
            case "http", "ws" -> 80;
            case "https", "wss" -> 443;
            case "ftp" -> 21;
            default -> NO_PORT;
        };
    }
}
