package dev.bunj.bun.glob;

import dev.bunj.core.errors.ScriptError;
import java.util.ArrayList;
import java.util.List;

/** Brace expansion: {@code a{b,c}} is {@code ab} and {@code ac}. Backslash escapes are honoured and kept. */
public final class Braces {
    private static final int MOST_RESULTS = 65_536;

    private Braces() {}

    /** As a shell does. Braces around a single choice stay. */
    public static List<String> expand(String text) {
        return expand(text, false);
    }

    /** Expands only the braces that hold a slash, so that each result can be split into names. */
    static List<String> expandPaths(String pattern) {
        return expand(pattern, true);
    }

    private static List<String> expand(String text, boolean pathsOnly) {
        List<String> results = List.of("");
        int done = 0;
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) == '\\') {
                at++;
                continue;
            }
            Group group = text.charAt(at) == '{' ? Group.at(text, at, pathsOnly) : null;
            if (group != null
                    && (pathsOnly
                            ? text.substring(at, group.end()).contains("/")
                            : group.choices().size() > 1)) {
                List<String> choices = new ArrayList<>();
                for (String choice : group.choices()) {
                    choices.addAll(expand(choice, pathsOnly));
                    requireFew(choices.size());
                }
                results = join(results, text.substring(done, at), choices);
                done = group.end();
                at = done - 1;
            }
        }
        return join(results, text.substring(done), List.of(""));
    }

    private static List<String> join(List<String> heads, String middle, List<String> tails) {
        requireFew((long) heads.size() * tails.size());
        List<String> joined = new ArrayList<>();
        heads.forEach(head -> tails.forEach(tail -> joined.add(head + middle + tail)));
        return joined;
    }

    private static void requireFew(long count) {
        if (count > MOST_RESULTS) {
            throw ScriptError.plain(null, "Too many brace expansions (" + count + " > " + MOST_RESULTS + ")");
        }
    }
}
