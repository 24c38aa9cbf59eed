package dev.bunj.core.formats;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code .env} files as Bun does. A line that is no assignment is skipped. */
public final class DotEnv {
    private static final Pattern ASSIGNMENT =
            Pattern.compile("[ \\t]*(?:export[ \\t]+)?([\\w.-]+)[ \\t]*(?:=|:(?=\\s))[ \\t]*");

    private DotEnv() {}

    /** The assignments in order, with their references to other variables not yet expanded. */
    public static Map<String, String> parse(String content) {
        String text = content.replace("\r\n", "\n").replace('\r', '\n');
        Map<String, String> variables = new LinkedHashMap<>();
        Matcher assignment = ASSIGNMENT.matcher(text);
        for (int at = 0; at < text.length(); at = endOfLine(text, at) + 1) {
            if (!assignment.region(at, text.length()).lookingAt()) {
                continue;
            }
            int start = assignment.end();
            int closing = closingQuote(text, start);
            if (closing > 0) {
                String quoted = text.substring(start + 1, closing);
                variables.put(assignment.group(1), text.charAt(start) == '"' ? unescape(quoted) : quoted);
                at = closing;
            } else {
                String line = text.substring(start, endOfLine(text, start));
                int comment = line.indexOf('#');
                variables.put(assignment.group(1), (comment < 0 ? line : line.substring(0, comment)).strip());
            }
        }
        return variables;
    }

    /** Replaces {@code $NAME}, {@code ${NAME}} and {@code ${NAME:-fallback}}. The lookup gives null for an unset name. */
    public static String expand(String value, UnaryOperator<String> lookup) {
        StringBuilder out = new StringBuilder();
        int at = 0;
        while (at < value.length()) {
            char c = value.charAt(at++);
            if (c == '\\' && value.startsWith("$", at)) {
                out.append(value.charAt(at++));
                continue;
            }
            boolean braced = value.startsWith("{", at);
            int nameStart = braced ? at + 1 : at;
            int nameEnd = c == '$' ? endOfName(value, nameStart) : nameStart;
            int end = c == '$' && braced ? closingBrace(value, nameEnd) : nameEnd;
            if (nameEnd == nameStart || end < 0) {
                out.append(c);
                continue;
            }
            String found = lookup.apply(value.substring(nameStart, nameEnd));
            if (found == null && braced && value.startsWith(":-", nameEnd)) {
                found = expand(value.substring(nameEnd + 2, end), lookup);
            }
            out.append(found == null ? "" : found);
            at = braced ? end + 1 : end;
        }
        return out.toString();
    }

    private static int closingQuote(String text, int start) {
        if (start >= text.length() || "\"'`".indexOf(text.charAt(start)) < 0) {
            return -1;
        }
        int at = start + 1;
        while (at < text.length() && text.charAt(at) != text.charAt(start)) {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        if (at >= text.length()) {
            return -1;
        }
        String rest = text.substring(at + 1, endOfLine(text, at)).strip();
        return rest.isEmpty() || rest.startsWith("#") ? at : -1;
    }

    private static String unescape(String quoted) {
        StringBuilder out = new StringBuilder();
        int at = 0;
        while (at < quoted.length()) {
            char c = quoted.charAt(at++);
            if (c == '\\' && at < quoted.length()) {
                char escaped = quoted.charAt(at++);
                out.append(escaped == 'n' ? "\n" : escaped == 'r' ? "\r" : "\\" + escaped);
            } else {
                out.append(c);
            }
        }
        return out.toString();
    }

    private static int endOfName(String value, int start) {
        int at = start;
        while (at < value.length()
                && value.charAt(at) < 0x80
                && (Character.isLetterOrDigit(value.charAt(at)) || value.charAt(at) == '_')) {
            at++;
        }
        return at;
    }

    private static int closingBrace(String value, int from) {
        int depth = 1;
        for (int at = from; at < value.length(); at++) {
            depth += value.charAt(at) == '{' ? 1 : value.charAt(at) == '}' ? -1 : 0;
            if (depth == 0) {
                return at;
            }
        }
        return -1;
    }

    private static int endOfLine(String text, int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end;
    }
}
