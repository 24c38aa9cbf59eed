package dev.bunj.cli.install.config;

import dev.bunj.core.errors.SourceError;
import dev.bunj.core.formats.Json;
import dev.bunj.core.io.Environment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The settings in .npmrc files. A later file replaces a key of an earlier one. */
final class Npmrc {
    private static final Pattern VARIABLE = Pattern.compile("(\\\\*)\\$\\{([^${}?]+)(\\?)?}");

    private final Map<String, List<String>> values = new LinkedHashMap<>();
    private final Map<String, String> folders = new HashMap<>();

    /** {@code folder} is the file's, which relative paths in it start from. */
    void read(String text, String folder, Environment environment) {
        Map<String, List<String>> own = new LinkedHashMap<>();
        for (String line : text.lines().map(String::strip).toList()) {
            if (line.startsWith("[")) {
                // No setting of npm's is inside a section.
                break;
            }
            int equals = line.indexOf('=');
            String key = expand(unquote(equals < 0 ? line : line.substring(0, equals)), environment);
            if (line.startsWith(";") || line.startsWith("#") || key.isEmpty()) {
                continue;
            }
            String value = equals < 0 ? "true" : expand(unquote(line.substring(equals + 1)), environment);
            if (key.endsWith("[]")) {
                own.computeIfAbsent(key.substring(0, key.length() - 2), _ -> new ArrayList<>())
                        .add(value);
            } else {
                own.put(key, new ArrayList<>(List.of(value)));
            }
        }
        values.putAll(own);
        own.keySet().forEach(key -> folders.put(key, folder));
    }

    Set<String> keys() {
        return values.keySet();
    }

    List<String> all(String key) {
        return values.getOrDefault(key, List.of());
    }

    /** Null if the key is absent or empty. */
    String text(String key) {
        return all(key).isEmpty() || all(key).getLast().isEmpty() ? null : all(key).getLast();
    }

    String folderOf(String key) {
        return folders.get(key);
    }

    boolean isOn(String key, boolean byDefault) {
        return all(key).isEmpty() ? byDefault : isTrue(all(key).getLast());
    }

    static boolean isTrue(String value) {
        return !List.of("false", "null", "undefined", "0").contains(value);
    }

    private static String unquote(String written) {
        String text = written.strip();
        Matcher quoted = Pattern.compile("('[^']*'|\"(?:[^\"\\\\]++|\\\\.)*+\")\\s*([;#].*)?")
                .matcher(text);
        if (!quoted.matches()) {
            return text.replaceFirst("(?<!\\\\)[;#].*", "")
                    .replaceAll("\\\\([;#])", "$1")
                    .strip();
        }
        String inside = quoted.group(1).substring(1, quoted.group(1).length() - 1);
        try {
            return text.startsWith("'") ? inside : (String) Json.parseLenient(".npmrc", quoted.group(1));
        } catch (SourceError _) {
            // Not an escape of JSON's, so the backslash is meant as it stands.
            return inside;
        }
    }

    /** An unset {@code ${NAME}} stays as it is, and an unset {@code ${NAME?}} is empty. A backslash escapes either. */
    private static String expand(String text, Environment environment) {
        return VARIABLE.matcher(text).replaceAll(match -> {
            int backslashes = match.group(1).length();
            String written = match.group().substring(backslashes);
            String value = backslashes % 2 == 1
                    ? written
                    : Objects.requireNonNullElse(
                            environment.get(match.group(2)), match.group(3) == null ? written : "");
            return Matcher.quoteReplacement("\\".repeat(backslashes / 2) + value);
        });
    }
}
