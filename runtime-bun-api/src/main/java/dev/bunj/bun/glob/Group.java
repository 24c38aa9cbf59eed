package dev.bunj.bun.glob;

import java.util.ArrayList;
import java.util.List;

/**
 * The choices between a bracket and its partner, as in {@code {a,b}} or {@code (a|b)}.
 *
 * @param end the place after the partner
 */
record Group(List<String> choices, int end) {
    /** Null if the bracket has no partner. With {@code skipsClasses}, what is between square brackets does not count. */
    static Group at(String text, int open, boolean skipsClasses) {
        char opener = text.charAt(open);
        char divider = opener == '{' ? ',' : '|';
        char closer = opener == '{' ? '}' : ')';
        List<String> choices = new ArrayList<>();
        int start = open + 1;
        int depth = 1;
        for (int at = start; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '\\') {
                at++;
            } else if (c == '[' && skipsClasses) {
                at = Math.max(at, endOfClass(text, at));
            } else if (c == opener) {
                depth++;
            } else if (depth == 1 && (c == divider || c == closer)) {
                choices.add(text.substring(start, at));
                start = at + 1;
            }
            if (c == closer && --depth == 0) {
                return new Group(choices, at + 1);
            }
        }
        return null;
    }

    /** The place of the {@code ]} that closes a class of characters, or -1. */
    static int endOfClass(String text, int open) {
        int first = text.startsWith("!", open + 1) || text.startsWith("^", open + 1) ? open + 2 : open + 1;
        for (int at = first; at < text.length(); at++) {
            if (text.charAt(at) == '\\') {
                at++;
            } else if (text.charAt(at) == ']' && at > first) {
                return at;
            }
        }
        return -1;
    }

    /** Null unless the braces hold a range. */
    BraceRange range() {
        return choices.size() == 1 ? BraceRange.parse(choices.getFirst()) : null;
    }
}
