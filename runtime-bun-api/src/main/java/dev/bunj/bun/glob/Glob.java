package dev.bunj.bun.glob;

/** A pattern in the syntax of {@code Bun.Glob}. {@link GlobScan} finds the files that match one. */
public final class Glob {
    private final Piece pattern;
    private final boolean negated;

    private Glob(String text, boolean negated) {
        this.pattern = GlobParser.parse(text);
        this.negated = negated;
    }

    /** Each leading {@code !} inverts the result. */
    public static Glob compile(String text) {
        int marks = 0;
        while (text.startsWith("!", marks) && !text.startsWith("!(", marks)) {
            marks++;
        }
        return new Glob(text.substring(marks), marks % 2 == 1);
    }

    /** For a part of a pattern, where a leading {@code !} is an ordinary character. */
    static Glob ofName(String text) {
        return new Glob(text, false);
    }

    /** Wildcards match a leading dot too. */
    public boolean matches(String path) {
        return pattern.endsFrom(path, 0).get(path.length()) != negated;
    }

    /** A pattern that matches only this text. */
    public static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            escaped.append("\\*?[]{}(),!".indexOf(c) >= 0 ? "\\" : "").append(c);
        }
        return escaped.toString();
    }

    /** The reverse of {@link #escape}. */
    public static String unescape(String pattern) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < pattern.length(); i++) {
            if (pattern.charAt(i) == '\\' && i + 1 < pattern.length()) {
                i++;
            }
            text.append(pattern.charAt(i));
        }
        return text.toString();
    }

    /** Whether the pattern can match anything but its own text. */
    public static boolean hasWildcards(String pattern) {
        for (int i = 0; i < pattern.length(); i++) {
            if (pattern.charAt(i) == '\\') {
                i++;
            } else if ("*?[{(".indexOf(pattern.charAt(i)) >= 0) {
                return true;
            }
        }
        return false;
    }
}
