package dev.bunj.core.formats;

import dev.bunj.core.engine.JsEngine;
import dev.bunj.core.errors.SourceError;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads TOML into maps, lists, strings, numbers and booleans. A mistake is a {@link SourceError}. */
public final class Toml {
    private static final long LARGEST_EXACT = (1L << 53) - 1;

    private final String file;
    private final String text;
    private final BiFunction<String, String, Object> times;

    /** {@code times} is given the name of a Temporal class, and a text that it reads. */
    private Toml(String file, String text, BiFunction<String, String, Object> times) {
        this.file = file;
        this.text = text;
        this.times = times;
    }

    /** Dates and times become strings. */
    public static Map<String, Object> parse(String file, String text) {
        return new Toml(file, text, (_, written) -> written).convert(parseTable(text, file));
    }

    public static Map<String, Object> parseWithTemporal(JsEngine engine, String file, String text) {
        BiFunction<String, String, Object> times = (type, written) ->
                engine.global().get("Temporal").get(type).get("from").call(written);
        return new Toml(file, text, times).convert(parseTable(text, file));
    }

    /** An error at the line where a top-level or dotted key is set. */
    public static SourceError errorAt(String file, String text, List<String> key, String message) {
        TomlPosition at = parseTable(text, file).inputPositionOf(key);
        return new SourceError(message, file, text, at == null ? 1 : at.line(), at == null ? 1 : at.column());
    }

    private static TomlTable parseTable(String text, String file) {
        TomlParseResult result = org.tomlj.Toml.parse(text);
        if (result.hasErrors()) {
            TomlParseError error = result.errors().getFirst();
            int line = (int) Math.min(error.position().line(), text.lines().count());
            throw new SourceError(
                    "Invalid TOML: " + error.getMessage(),
                    file,
                    text,
                    line,
                    error.position().column());
        }
        return result;
    }

    private Map<String, Object> convert(TomlTable table) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            map.put(entry.getKey(), convertValue(entry.getValue(), table.inputPositionOf(List.of(entry.getKey()))));
        }
        return map;
    }

    private Object convertValue(Object value, TomlPosition at) {
        return switch (value) {
            case TomlTable table -> convert(table);
            case TomlArray array ->
                array.toList().stream().map(item -> convertValue(item, at)).toList();
            case Long number
            when number > LARGEST_EXACT || number < -LARGEST_EXACT ->
                throw new SourceError(
                        number + " is too large for a JavaScript number: write it as a string",
                        file,
                        text,
                        at.line(),
                        at.column());
            case OffsetDateTime moment -> times.apply("Instant", DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(moment));
            case LocalDateTime moment ->
                times.apply("PlainDateTime", DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment));
            case LocalTime time -> times.apply("PlainTime", DateTimeFormatter.ISO_LOCAL_TIME.format(time));
            case LocalDate date -> times.apply("PlainDate", date.toString());
            default -> value;
        };
    }
}
