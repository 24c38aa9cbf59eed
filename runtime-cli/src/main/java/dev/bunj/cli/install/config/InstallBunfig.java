package dev.bunj.cli.install.config;

import dev.bunj.cli.install.support.InstallLog;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.formats.Toml;
import dev.bunj.core.io.Environment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code [install]} tables of bunfig.toml files. The last file that has a key wins. */
final class InstallBunfig {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}|^\\$(\\w+)$");

    private record Source(String path, String text, Fields root) {
        Object get(List<String> keys) {
            Object value = root.values();
            for (String key : keys) {
                value = Fields.of(value).get(key);
            }
            return value;
        }
    }

    private final List<Source> newestFirst = new ArrayList<>();
    private final Environment environment;
    private final InstallLog log;

    InstallBunfig(Environment environment, InstallLog log) {
        this.environment = environment;
        this.log = log;
    }

    void read(String path, String text) {
        newestFirst.addFirst(new Source(path, text, new Fields(Toml.parse(path, text))));
    }

    /** Null if absent, like the other single values. */
    Object get(String... key) {
        return typed(Object.class, "a value", key);
    }

    boolean isOn(boolean byDefault, String... key) {
        return Objects.requireNonNullElse(typed(Boolean.class, "true or false", key), byDefault);
    }

    /** {@code $NAME} stands for a variable, and for nothing if that is unset. */
    String text(String... key) {
        String text = typed(String.class, "a string", key);
        if (text == null) {
            return null;
        }
        String expanded = VARIABLE.matcher(text).replaceAll(match -> {
            String name = match.group(match.group(1) == null ? 2 : 1);
            if (environment.get(name) == null) {
                log.warn("bunfig.toml refers to $" + name + ", which is not set");
            }
            return Matcher.quoteReplacement(Objects.requireNonNullElse(environment.get(name), ""));
        });
        return expanded.isEmpty() ? null : expanded;
    }

    List<String> texts(String key) {
        return new Fields(Collections.singletonMap(key, get(key))).texts(key);
    }

    Set<String> keysOf(String table) {
        Set<String> keys = new LinkedHashSet<>();
        for (Source source : newestFirst) {
            keys.addAll(source.root.object("install").object(table).values().keySet());
        }
        return keys;
    }

    private <T> T typed(Class<T> type, String expected, String... key) {
        List<String> keys = new ArrayList<>(List.of(key));
        keys.addFirst("install");
        for (Source source : newestFirst) {
            Object value = source.get(keys);
            if (type.isInstance(value)) {
                return type.cast(value);
            } else if (value != null) {
                throw Toml.errorAt(source.path, source.text, keys, "\"" + keys.getLast() + "\" must be " + expected);
            } else if (keys.size() > 2
                    && isCredentialHolder(keys)
                    && source.get(keys.subList(0, keys.size() - 1)) != null) {
                // One file's token must not be paired with another file's registry.
                return null;
            }
        }
        return null;
    }

    private static boolean isCredentialHolder(List<String> keys) {
        return keys.get(1).equals("registry") || (keys.get(1).equals("scopes") && keys.size() > 3);
    }
}
