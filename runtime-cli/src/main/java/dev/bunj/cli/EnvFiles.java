package dev.bunj.cli;

import dev.bunj.core.formats.DotEnv;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Adds the variables of {@code .env} files to an environment. Those that it has already always win. */
public final class EnvFiles {
    /** Without .env.local: a developer's own overrides would make tests differ between machines. */
    static final List<String> FOR_TESTS = List.of(".env", ".env.test", ".env.test.local");

    private EnvFiles() {}

    /** Later files win over earlier ones. A file that does not exist is skipped, as in Bun. */
    public static void load(FileAccess files, Environment environment, List<String> named, boolean withDefaults) {
        Map<String, String> loaded = new LinkedHashMap<>();
        for (String file : withDefaults ? defaults(environment) : named) {
            if (files.isFile(file)) {
                loaded.putAll(DotEnv.parse(ConfigText.read(files, file)));
            }
        }
        loaded.keySet().removeIf(name -> environment.get(name) != null);
        for (String name : loaded.keySet()) {
            environment.set(name, expanded(name, loaded, environment, new HashSet<>()));
        }
    }

    private static String expanded(
            String name, Map<String, String> loaded, Environment environment, Set<String> expanding) {
        String known = environment.get(name);
        if (known != null || !loaded.containsKey(name) || !expanding.add(name)) {
            return known;
        }
        String value = DotEnv.expand(loaded.get(name), other -> expanded(other, loaded, environment, expanding));
        expanding.remove(name);
        return value;
    }

    private static List<String> defaults(Environment environment) {
        String mode = Objects.requireNonNullElse(
                environment.nonEmpty("BUN_ENV"), String.valueOf(environment.get("NODE_ENV")));
        return switch (mode) {
            case "test" -> FOR_TESTS;
            case "production" -> List.of(".env", ".env.production", ".env.local", ".env.production.local");
            default -> List.of(".env", ".env.development", ".env.local", ".env.development.local");
        };
    }
}
