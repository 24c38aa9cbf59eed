package dev.bunj.bun.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.builtin.Host;
import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.JsEngine;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.errors.SourceError;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.formats.Json5;
import dev.bunj.core.formats.JsonLines;
import dev.bunj.core.formats.Toml;
import dev.bunj.core.formats.Yaml;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.List;
import java.util.function.BiFunction;

public final class FormatsHost implements Host {
    @Override
    public void export(HostExports exports, ScriptRuntime runtime) {
        JsEngine engine = runtime.engine();
        export(exports, "YAML", Yaml::parse);
        export(exports, "TOML", (file, text) -> Toml.parseWithTemporal(engine, file, text));
        export(exports, "JSON5", Json5::parse);
        export(exports, "JSONC", Json5::parseWithQuotedKeys);
        exports.function("JSONL", args -> {
            // Bytes are read as one character each, so that places in the text are places in the bytes.
            JsonLines lines = args.get(0).isString()
                    ? JsonLines.read(args.string(0), engine::parseJson)
                    : JsonLines.read(
                            ISO_8859_1.decode(args.bytes(0)).toString(),
                            source -> engine.parseJson(new String(source.getBytes(ISO_8859_1), UTF_8)));
            return List.of(lines.values(), lines.read(), lines.done(), lines.invalid());
        });
    }

    private static void export(HostExports exports, String format, BiFunction<String, String, Object> parser) {
        exports.function(format, args -> {
            try {
                return parser.apply(format, args.string(0));
            } catch (SourceError error) {
                Object line = Fields.of(error.properties().get("position")).get("line");
                String problem = error.getMessage().replaceFirst("^Invalid \\w+: ", "");
                throw new ScriptError(
                        "SyntaxError", null, format + " Parse error: " + problem + " (line " + line + ")");
            }
        });
    }
}
