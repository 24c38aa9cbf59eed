package dev.bunj.core.web.url;

import java.util.Locale;

/** Turns the host of a URL into its canonical form, or into null if it is invalid. */
final class HostParser {
    private static final String FORBIDDEN = "\0\t\n\r #/:<>?@[\\]^|";

    private HostParser() {}

    static String parse(String text, boolean special) {
        if (text.startsWith("[")) {
            return text.endsWith("]") ? IpAddresses.canonicalV6(text.substring(1, text.length() - 1)) : null;
        } else if (!special) {
            return text.chars().anyMatch(c -> FORBIDDEN.indexOf(c) >= 0) ? null : PercentEncoding.CONTROLS.encode(text);
        }
        String domain = toAscii(text.indexOf('%') < 0 ? text : PercentEncoding.decode(text));
        if (domain == null || domain.isEmpty()) {
            return null;
        }
        for (int i = 0; i < domain.length(); i++) {
            char c = domain.charAt(i);
            if (!UrlPaths.isLetter(c) && (c < ' ' || c == '%' || c > '~' || FORBIDDEN.indexOf(c) >= 0)) {
                return null;
            }
        }
        return IpAddresses.endsInNumber(domain) ? IpAddresses.canonicalV4(domain) : domain;
    }

    static String parseOfFile(String text) {
        String host = text.isEmpty() ? "" : parse(text, true);
        return "localhost".equals(host) ? "" : host;
    }

    private static String toAscii(String domain) {
        for (int i = 0; i < domain.length(); i++) {
            if (domain.charAt(i) > 0x7F) {
                return InternationalDomains.toAscii(domain);
            }
        }
        String lower = domain.toLowerCase(Locale.ROOT);
        return lower.contains("xn--") ? InternationalDomains.toAscii(lower) : lower;
    }
}
