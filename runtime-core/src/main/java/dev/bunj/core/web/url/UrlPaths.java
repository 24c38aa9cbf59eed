package dev.bunj.core.web.url;

/** Paths in their serialized form, with a slash before each segment. */
final class UrlPaths {
    private UrlPaths() {}

    /** Adds the segments of a relative path, and resolves the dots among them. */
    static String append(WebUrl url, String start, String relative) {
        String encoded = PercentEncoding.PATH.encode(relative);
        boolean mayHaveDots = encoded.startsWith(".") || encoded.contains("/.") || encoded.contains("%2");
        StringBuilder path = new StringBuilder(start);
        if (!mayHaveDots && !url.isFile()) {
            return path.append('/').append(encoded).toString();
        }
        String[] segments = encoded.split("/", -1);
        for (int i = 0; i < segments.length; i++) {
            String segment = segments[i];
            String dots = segment.replace("%2e", ".").replace("%2E", ".");
            if (dots.equals("..")) {
                shorten(url, path);
            }
            if (dots.equals(".") || dots.equals("..")) {
                path.append(i == segments.length - 1 ? "/" : "");
            } else if (url.isFile() && path.isEmpty() && startsWithDrive(segment, 0)) {
                path.append('/').append(segment.charAt(0)).append(':');
            } else {
                path.append('/').append(segment);
            }
        }
        return path.toString();
    }

    static String parent(WebUrl url, String path) {
        StringBuilder shortened = new StringBuilder(path);
        shorten(url, shortened);
        return shortened.toString();
    }

    private static void shorten(WebUrl url, StringBuilder path) {
        if (!(url.isFile() && path.length() == 3 && startsWithDrive(path.toString(), 1))) {
            path.setLength(Math.max(0, path.lastIndexOf("/")));
        }
    }

    /** Whether the segment at an index is a Windows drive, such as {@code C:} or {@code C|}. */
    static boolean startsWithDrive(String text, int at) {
        return text.length() >= at + 2
                && isLetter(text.charAt(at))
                && (text.charAt(at + 1) == ':' || text.charAt(at + 1) == '|')
                && (text.length() == at + 2 || text.charAt(at + 2) == '/');
    }

    static boolean isLetter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    }
}
