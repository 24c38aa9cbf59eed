package dev.bunj.bun.shell;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.formats.Json;
import java.util.HashMap;
import java.util.Map;

/**
 * The source of a script, with its interpolated values kept apart. Each stands in the source as a NUL, which the source
 * cannot otherwise hold, so the parser never reads a value's characters.
 */
public final class Template {
    static final char VALUE = '\0';

    private final StringBuilder source = new StringBuilder();
    private final Map<Integer, Object> values = new HashMap<>();

    public Template source(String text) {
        source.append(withoutNul(text));
        return this;
    }

    public Template text(String text) {
        return value(withoutNul(text));
    }

    /** Something to redirect to or from, by its place in the list that {@link Shell#run} is given. */
    public Template object(int index) {
        return value(index);
    }

    /** Throws a {@link ScriptError} for a mistake in the syntax. */
    public Command parse() {
        return new Parser(new Cursor(source.toString(), values)).script();
    }

    private Template value(Object value) {
        values.put(source.length(), value);
        source.append(VALUE);
        return this;
    }

    private static String withoutNul(String text) {
        if (text.indexOf(VALUE) >= 0) {
            throw ScriptError.type(
                    "ERR_INVALID_ARG_VALUE",
                    "The shell argument must be a string without null bytes. Received " + Json.quote(text));
        }
        return text;
    }
}
