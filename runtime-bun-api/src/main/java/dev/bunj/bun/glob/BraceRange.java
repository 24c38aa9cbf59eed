package dev.bunj.bun.glob;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What stands between the braces of {@code {1..9..2}} or {@code {a..e}}.
 *
 * @param width the length to which numbers are padded with zeros
 */
record BraceRange(long first, long last, long step, int width, boolean letters) {
    private static final Pattern SYNTAX =
            Pattern.compile("(?:(-?\\d{1,18})\\.\\.(-?\\d{1,18})|([A-Za-z])\\.\\.([A-Za-z]))(?:\\.\\.-?(\\d{1,18}))?");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,18}");

    /** Null if the text is something else. */
    static BraceRange parse(String text) {
        Matcher match = SYNTAX.matcher(text);
        if (!match.matches()) {
            return null;
        }
        long step = match.group(5) == null ? 1 : Math.max(1, Long.parseLong(match.group(5)));
        if (match.group(3) != null) {
            return new BraceRange(match.group(3).charAt(0), match.group(4).charAt(0), step, 0, true);
        }
        String from = match.group(1);
        String to = match.group(2);
        int width = isPadded(from) || isPadded(to) ? Math.max(from.length(), to.length()) : 0;
        return new BraceRange(Long.parseLong(from), Long.parseLong(to), step, width, false);
    }

    private static boolean isPadded(String number) {
        return number.matches("-?0\\d+");
    }

    long size() {
        return Math.abs(last - first) / step + 1;
    }

    String get(long index) {
        return show(first + (last < first ? -index : index) * step);
    }

    int longestText() {
        return Math.max(show(first).length(), show(last).length());
    }

    boolean contains(String text) {
        if (!letters && !NUMBER.matcher(text).matches()) {
            return false;
        }
        long value = letters ? text.charAt(0) : Long.parseLong(text);
        long index = Math.abs(value - first) / step;
        return index < size() && get(index).equals(text);
    }

    private String show(long value) {
        if (letters) {
            return Character.toString((int) value);
        }
        return width == 0 ? Long.toString(value) : String.format(Locale.ROOT, "%0" + width + "d", value);
    }
}
