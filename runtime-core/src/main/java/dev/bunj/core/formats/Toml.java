package dev.bunj.core.formats;

import dev.bunj.core.errors.SourceError;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads TOML into maps, lists, strings, numbers and booleans. A mistake is a {@link SourceError}. */
public final class Toml {
    private static final long LARGEST_EXACT = (1L << 53) - 1;

    private Toml() {}

    public static Map<String, Object> parse(String file, String text) {
        TomlTable table = parseTable(text, file);
        for (Map.Entry<List<String>, Object> entry : table.entryPathSet()) {
            if (entry.getValue() instanceof Long number && (number > LARGEST_EXACT || number < -LARGEST_EXACT)) {
                throw errorAt(
                        file,
                        text,
                        entry.getKey(),
                        number + " is too large for a JavaScript number: write it as a string");
            }
        }
        return convert(table);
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

    private static Map<String, Object> convert(TomlTable table) {
        Map<String, Object> map = new LinkedHashMap<>();
        table.entrySet().forEach(entry -> map.put(entry.getKey(), convertValue(entry.getValue())));
        return map;
    }

    private static Object convertValue(Object value) {
        return switch (value) {
            case TomlTable table -> convert(table);
            case TomlArray array ->
                array.toList().stream().map(Toml::convertValue).toList();
            case OffsetDateTime moment -> java.time.format.DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(moment);
            case LocalDateTime moment -> java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment);
            case LocalTime time -> java.time.format.DateTimeFormatter.ISO_LOCAL_TIME.format(time);
            case LocalDate date -> date.toString();
            default -> value;
        };
    }
}
