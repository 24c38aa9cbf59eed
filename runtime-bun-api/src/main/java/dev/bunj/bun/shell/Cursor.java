package dev.bunj.bun.shell;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.formats.Json;
import java.util.Map;

/** A place in a {@link Template}. */
final class Cursor {
    static final int END = -1;

    private final String source;
    private final Map<Integer, Object> values;
    private int at;

    Cursor(String source, Map<Integer, Object> values) {
        this.source = source;
        this.values = values;
    }

    int peek() {
        return peek(0);
    }

    int peek(int ahead) {
        return at + ahead < source.length() ? source.charAt(at + ahead) : END;
    }

    char next() {
        return source.charAt(at++);
    }

    /** The text or the object's index that is interpolated here, or null. */
    Object value() {
        return values.get(at);
    }

    boolean sees(String text) {
        return source.startsWith(text, at);
    }

    boolean take(String text) {
        boolean found = sees(text);
        at += found ? text.length() : 0;
        return found;
    }

    boolean seesWord(String word) {
        return sees(word) && endsWord(peek(word.length()));
    }

    boolean takeWord(String word) {
        return seesWord(word) && take(word);
    }

    static boolean endsWord(int c) {
        return c == END || " \t\n;&|<>()".indexOf(c) >= 0;
    }

    /** Skips spaces, continued lines and a comment, but no line's end. */
    void skipBlanks() {
        boolean moved = true;
        while (moved) {
            moved = take(" ") || take("\t") || take("\\\n");
        }
        if (peek() == '#') {
            while (peek() != END && peek() != '\n') {
                at++;
            }
        }
    }

    void skipBlankLines() {
        do {
            skipBlanks();
        } while (take("\n"));
    }

    ScriptError expected(String what) {
        String found = peek() == END
                ? "the end of the script"
                : peek() == Template.VALUE ? "an interpolated value" : Json.quote(Character.toString(peek()));
        return error("Expected " + what + " but found " + found);
    }

    ScriptError error(String message) {
        long line = source.chars().limit(at).filter(c -> c == '\n').count() + 1;
        return ScriptError.plain(null, message + " (line " + line + " of the shell script)");
    }
}
