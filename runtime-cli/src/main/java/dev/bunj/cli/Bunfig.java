package dev.bunj.cli;

import dev.bunj.core.errors.SourceError;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.formats.Toml;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.module.Loader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The runtime's settings in bunfig.toml. A value of the wrong type is an error that names its line. */
final class Bunfig {
    private static final Map<String, String> JSX_OPTIONS = Map.of(
            "jsx",
            "jsx",
            "jsxFactory",
            "jsxFactory",
            "jsxFragment",
            "jsxFragmentFactory",
            "jsxImportSource",
            "jsxImportSource");

    private final String path;
    private final String text;
    private final Fields root;

    private Bunfig(String path, String text, Fields root) {
        this.path = path;
        this.text = text;
        this.root = root;
    }

    /** Reads the chosen file, which must exist, or if that is null ./bunfig.toml, which need not. */
    static Bunfig load(FileAccess files, String chosen) {
        String path = FilePaths.resolve(files.workingFolder(), chosen == null ? "bunfig.toml" : chosen);
        if (chosen == null && !files.isFile(path)) {
            return new Bunfig(path, "", Fields.of(null));
        }
        String text = ConfigText.read(files, path);
        return new Bunfig(path, text, new Fields(Toml.parse(path, text)));
    }

    List<String> preloads() {
        return texts("preload");
    }

    List<String> texts(String... key) {
        Object value = typed(Object.class, "", key);
        List<?> items = value == null ? List.of() : value instanceof List<?> list ? list : List.of(value);
        if (!items.stream().allMatch(String.class::isInstance)) {
            throw invalid("a string or an array of strings", key);
        }
        return items.stream().map(String.class::cast).toList();
    }

    boolean loadsEnvFiles() {
        Boolean loads = root.get("env") instanceof Map
                ? typed(Boolean.class, "true or false", "env", "file")
                : typed(Boolean.class, "true or false", "env");
        return loads == null || loads;
    }

    Map<String, String> defines() {
        Map<String, String> defines = new HashMap<>();
        for (String name : table("define")) {
            defines.put(name, typed(String.class, "a string", "define", name));
        }
        return defines;
    }

    Map<String, Loader> loaders() {
        Map<String, Loader> loaders = new HashMap<>();
        for (String extension : table("loader")) {
            Loader loader = Loader.named(typed(String.class, "a string", "loader", extension));
            if (loader == null || !extension.startsWith(".")) {
                throw invalid(
                        "an extension with its dot, set to one of " + List.of(Loader.values()), "loader", extension);
            }
            loaders.put(extension, loader);
        }
        return loaders;
    }

    Map<String, Object> jsx() {
        Map<String, Object> jsx = new HashMap<>();
        JSX_OPTIONS.forEach((key, option) -> jsx.compute(option, (_, _) -> typed(String.class, "a string", key)));
        return jsx;
    }

    Map<String, Object> forFacades() {
        Map<String, Object> settings = new HashMap<>();
        settings.compute("serve.port", (_, _) -> typed(Long.class, "a whole number", "serve", "port"));
        settings.compute("console-depth", (_, _) -> typed(Long.class, "a whole number", "console", "depth"));
        return settings;
    }

    /** A switch in the {@code [run]} table. */
    boolean isSetForScripts(String name) {
        return Objects.equals(typed(Boolean.class, "true or false", "run", name), true);
    }

    private Set<String> table(String name) {
        return Fields.of(typed(Map.class, "a table", name)).values().keySet();
    }

    /** Null if the key is not set. */
    <T> T typed(Class<T> type, String expected, String... key) {
        Object value = root.values();
        for (String part : key) {
            value = Fields.of(value).get(part);
        }
        if (value != null && !type.isInstance(value)) {
            throw invalid(expected, key);
        }
        return type.cast(value);
    }

    private SourceError invalid(String expected, String... key) {
        return Toml.errorAt(path, text, List.of(key), "\"" + key[key.length - 1] + "\" must be " + expected);
    }
}
