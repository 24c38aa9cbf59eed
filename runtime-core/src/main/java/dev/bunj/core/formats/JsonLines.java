package dev.bunj.core.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.bunj.core.engine.JsException;
import dev.bunj.core.engine.JsValue;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The whole JSON values at the start of a text that has one on each line.
 *
 * @param read the place after the last value
 * @param done whether only space is left
 * @param invalid whether what is left is wrong, and not only unfinished
 */
public record JsonLines(List<JsValue> values, int read, boolean done, boolean invalid) {
    private static final int UNFINISHED = -1;
    private static final int INVALID = -2;
    private static final Pattern CUT_TOKEN =
            Pattern.compile("t|tr|tru|f|fa|fal|fals|n|nu|nul|-|-?[\\d.]+([eE][-+]?)?|");

    /** {@code parse} throws for a text that is not exactly one value. */
    public static JsonLines read(String text, Function<String, JsValue> parse) {
        List<JsValue> values = new ArrayList<>();
        int read = 0;
        for (int start = skipSpace(text, 0); start < text.length(); start = skipSpace(text, read)) {
            if (read > 0 && text.lastIndexOf('\n', start) < read) {
                return new JsonLines(values, read, false, true);
            }
            int newline = text.indexOf('\n', start);
            String source =
                    text.substring(start, newline < 0 ? text.length() : newline).stripTrailing();
            JsValue value = attempt(parse, source);
            if (value == null) {
                int length = lengthOfValue(text, start);
                source = text.substring(start, start + Math.max(length, 0));
                value = attempt(parse, source);
                if (value == null) {
                    return new JsonLines(values, read, false, length != UNFINISHED);
                }
            }
            values.add(value);
            read = start + source.length();
        }
        return new JsonLines(values, read, true, false);
    }

    private static JsValue attempt(Function<String, JsValue> parse, String source) {
        try {
            return parse.apply(source);
        } catch (JsException _) {
            return null;
        }
    }

    private static int lengthOfValue(String text, int start) {
        StringReader reader = new StringReader(text);
        try (JsonParser parser = new JsonFactory().createParser(reader)) {
            reader.skip(start);
            parser.nextToken();
            parser.skipChildren().finishToken();
            return (int) parser.currentLocation().getCharOffset();
        } catch (JsonEOFException _) {
            return UNFINISHED;
        } catch (IOException _) {
            return isCutInsideToken(text, start) ? UNFINISHED : INVALID;
        }
    }

    /** Jackson calls some early ends a mistake. Such a text goes wrong no sooner than its last token. */
    private static boolean isCutInsideToken(String text, int start) {
        int token = text.length();
        while (token > start && "[{,: \t\r\n".indexOf(text.charAt(token - 1)) < 0) {
            token--;
        }
        if (!CUT_TOKEN.matcher(text.substring(token)).matches()) {
            return false;
        }
        String before = text.substring(start, token);
        try (JsonParser parser = new JsonFactory().createParser(before)) {
            parser.nextToken();
            parser.skipChildren();
            return before.isEmpty();
        } catch (IOException e) {
            return String.valueOf(e.getMessage()).startsWith("Unexpected end-of-input");
        }
    }

    private static int skipSpace(String text, int from) {
        int at = from;
        while (at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        return at;
    }
}
