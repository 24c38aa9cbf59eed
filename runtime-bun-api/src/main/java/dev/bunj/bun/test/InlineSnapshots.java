package dev.bunj.bun.test;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.module.syntax.Lexer;
import dev.bunj.core.posix.NativeText;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Writes snapshots into the calls of one source file. */
final class InlineSnapshots {
    /** A matcher's call, at or after a line and column. {@code place} is the index of the snapshot's argument. */
    record Call(String matcher, int line, int column, int place) {}

    private record Edit(int end, String text) {}

    private final FileAccess files;
    private final String path;
    private final byte[] original;
    private final String source;
    private final NavigableMap<Integer, Edit> edits = new TreeMap<>();

    InlineSnapshots(FileAccess files, String path) {
        this.files = files;
        this.path = path;
        original = files.readBytes(path);
        source = NativeText.decode(original);
    }

    /** The text of a literal whose lines were indented to fit the code around them. */
    static String withoutIndent(String literal) {
        if (!literal.startsWith("\n")
                || !literal.substring(literal.lastIndexOf('\n')).isBlank()) {
            return literal;
        }
        String body = literal.substring(0, literal.lastIndexOf('\n') + 1);
        return body.replace(
                "\n" + indentAt(body, body.length() - body.stripLeading().length()), "\n");
    }

    void put(Call call, String value) {
        int from = offsetOf(call);
        List<Lexer.Token> tokens = Lexer.tokenize(source.substring(from));
        int name = 0;
        while (name + 1 < tokens.size()
                && !(tokens.get(name).is(call.matcher) && tokens.get(name + 1).is("("))) {
            name++;
        }
        int close = closer(tokens, name + 1, call);
        int last = tokens.get(close - 1).is(",") ? close - 2 : close - 1;
        Lexer.Token old = tokens.get(last);
        String indent = indentAt(source, from + tokens.get(name).start());
        boolean isLiteral = old.kind() == Lexer.Kind.STRING
                || (old.kind() == Lexer.Kind.TEMPLATE && old.text().startsWith("`"));
        boolean hasNone =
                last == name + 1 || (call.place == 1 && !tokens.get(last - 1).is(","));
        if (hasNone) {
            String separator = call.place == 1 && last == close - 1 ? ", " : "";
            record(
                    from + tokens.get(close).start(),
                    from + tokens.get(close).start(),
                    separator + literal(value, indent + "  ", indent),
                    call);
        } else if (isLiteral && (last == name + 2 || tokens.get(last - 1).is(","))) {
            String text = old.text().replace("\r", "");
            boolean keepsLayout = text.startsWith("`\n ") || text.startsWith("`\n\t");
            String written = keepsLayout
                    ? literal(value, indentAt(text, 2), indentAt(text, text.length() - 1))
                    : literal(value, indent + "  ", indent);
            record(from + old.start(), from + old.end(), written, call);
        } else {
            throw failure(call, "its argument is not a string literal");
        }
    }

    void save() {
        if (!Arrays.equals(files.readBytes(path), original)) {
            throw ScriptError.plain(
                    null, "The inline snapshots of " + path + " were not written: the file has changed meanwhile");
        }
        StringBuilder text = new StringBuilder(source);
        edits.descendingMap().forEach((start, edit) -> text.replace(start, edit.end, edit.text));
        files.writeAtomically(
                path, NativeText.encode(text.toString()), files.status(path).mode() & 0777);
    }

    private void record(int start, int end, String text, Call call) {
        Edit earlier =
                edits.putIfAbsent(start, new Edit(end, source.contains("\r\n") ? text.replace("\n", "\r\n") : text));
        if (earlier != null && !earlier.text.replace("\r", "").equals(text)) {
            throw failure(call, "it was given different values");
        }
    }

    private int closer(List<Lexer.Token> tokens, int opener, Call call) {
        int depth = 0;
        for (int at = opener; at < tokens.size(); at++) {
            depth += tokens.get(at).is("(") ? 1 : tokens.get(at).is(")") ? -1 : 0;
            if (depth == 0) {
                return at;
            }
        }
        throw failure(call, "the call was not found there");
    }

    private int offsetOf(Call call) {
        int start = 0;
        for (int line = 1; line < call.line; line++) {
            start = source.indexOf('\n', start) + 1;
        }
        return Math.min(source.length(), start + call.column - 1);
    }

    private static String literal(String value, String indent, String lastIndent) {
        boolean isBlock = value.startsWith("\n") && value.endsWith("\n");
        return TemplateText.quote(isBlock ? value.replaceAll("\n(?=[^\n])", "\n" + indent) + lastIndent : value);
    }

    /** Of the line that holds a place. */
    private static String indentAt(String text, int place) {
        int start = text.lastIndexOf('\n', place - 1) + 1;
        int end = start;
        while (end < text.length() && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
            end++;
        }
        return text.substring(start, end);
    }

    private ScriptError failure(Call call, String why) {
        return ScriptError.plain(
                null, "Cannot write the snapshot of " + call.matcher + " at " + path + ":" + call.line + ": " + why);
    }
}
