package dev.bunj.core.module;

import dev.bunj.core.io.FilePaths;
import java.util.Locale;
import java.util.Map;

/** A way of turning a file into a module. */
public enum Loader {
    JS,
    JSX,
    TS,
    TSX,
    JSON,
    JSONC,
    JSON5,
    CSS,
    TOML,
    YAML,
    TEXT,
    FILE,
    SQLITE,
    NAPI;

    /** Null if no loader has that name. */
    public static Loader named(String name) {
        for (Loader loader : values()) {
            if (loader.toString().equals(name)) {
                return loader;
            }
        }
        return name.equals("wasm") ? FILE : null;
    }

    /** Null for an extension that has no loader of its own. */
    public static Loader forPath(String path, Map<String, Loader> configured) {
        String extension = FilePaths.extension(path);
        if (configured.containsKey(extension)) {
            return configured.get(extension);
        }
        return switch (extension) {
            case ".js", ".mjs", ".cjs" -> JS;
            case ".jsx" -> JSX;
            case ".ts", ".mts", ".cts" -> TS;
            case ".tsx", "" -> TSX;
            case ".json" -> allowsComments(FilePaths.name(path)) ? JSONC : JSON;
            case ".jsonc" -> JSONC;
            case ".json5" -> JSON5;
            case ".css" -> CSS;
            case ".toml" -> TOML;
            case ".yaml", ".yml" -> YAML;
            case ".txt", ".text" -> TEXT;
            case ".node" -> NAPI;
            default -> null;
        };
    }

    private static boolean allowsComments(String name) {
        return name.equals("package.json") || name.startsWith("tsconfig.") || name.startsWith("jsconfig.");
    }

    public boolean isCode() {
        return this == JS || this == JSX || this == TS || this == TSX;
    }

    public boolean isTypeScript() {
        return this == TS || this == TSX;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
