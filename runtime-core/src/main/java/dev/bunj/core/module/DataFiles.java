package dev.bunj.core.module;

import dev.bunj.core.engine.JsEngine;
import dev.bunj.core.engine.JsException;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.errors.SourceError;
import dev.bunj.core.formats.Json;
import dev.bunj.core.formats.Json5;
import dev.bunj.core.formats.Toml;
import dev.bunj.core.formats.Yaml;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.Map;

/** The value of a module that is data and not code. */
final class DataFiles {
    private DataFiles() {}

    static JsValue read(ScriptRuntime runtime, String path, Loader loader) {
        FileAccess files = runtime.files();
        return JsValue.of(
                switch (loader) {
                    case JSON -> strictJson(runtime.engine(), path, files.readText(path));
                    case JSONC -> Json.parseLenient(path, files.readText(path));
                    case JSON5 -> Json5.parse(path, files.readText(path));
                    case TOML -> Toml.parseWithTemporal(runtime.engine(), path, files.readText(path));
                    case YAML -> Yaml.parse(path, files.readText(path));
                    case TEXT -> files.readText(path);
                    case FILE -> path;
                    case SQLITE ->
                        runtime.builtins().module("bun:sqlite").get("Database").construct(path);
                    // Style sheets matter only to a bundler.
                    case CSS -> Map.of();
                    case NAPI ->
                        throw ScriptError.plain(
                                "ERR_DLOPEN_FAILED",
                                "Cannot load " + path + ": native addons are not implemented in bunj");
                    case JS, JSX, TS, TSX -> throw new IllegalArgumentException(loader + " is code");
                });
    }

    private static JsValue strictJson(JsEngine engine, String path, String text) {
        try {
            return engine.parseJson(text);
        } catch (JsException withoutPosition) {
            try {
                Json.parse(path, text);
            } catch (SourceError located) {
                throw located.with("name", "SyntaxError");
            }
            throw withoutPosition;
        }
    }
}
