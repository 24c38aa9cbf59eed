package dev.bunj.bun.build;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.formats.Json;
import dev.bunj.core.formats.Json5;
import dev.bunj.core.formats.Toml;
import dev.bunj.core.formats.Yaml;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.TypedText;
import dev.bunj.core.io.Utf8;
import dev.bunj.core.module.Loader;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Answers esbuild's request for each input, with Bun's choice of loaders. */
final class InputLoader {
    private static final Map<String, String> ESBUILD_LOADERS =
            Map.of(".js", "js", ".mjs", "js", ".cjs", "js", ".ts", "ts", ".json", "json");

    private final BuildPlan plan;
    private final SourceRewriter rewriter;
    private final Set<String> files = ConcurrentHashMap.newKeySet();

    InputLoader(BuildPlan plan, SourceRewriter rewriter) {
        this.plan = plan;
        this.rewriter = rewriter;
    }

    Set<String> filesRead() {
        return Set.copyOf(files);
    }

    String loaderOf(Fields request) {
        String path = request.text("path");
        String standard = request.text("namespace").equals("file") ? plan.loaderOf(path) : "js";
        return Objects.requireNonNullElse(request.object("with").text("type"), standard);
    }

    /** @param supplied a plugin's {@code contents} and {@code loader}, if it has any */
    Map<String, Object> load(Fields request, Fields supplied) {
        String path = request.text("path");
        String namespace = request.text("namespace");
        boolean isFile = namespace.equals("file");
        if (namespace.equals(ImportRules.OWN_NAMESPACE)) {
            return reply(Utf8.encode(ImportRules.sourceOf(path, plan.config)), "js", plan.folder);
        }
        byte[] given = (byte[]) supplied.get("contents");
        if (given == null && !(isFile && path.startsWith("/"))) {
            return Map.of();
        } else if (isFile) {
            files.add(path);
        }
        String loader = Objects.requireNonNullElse(supplied.text("loader"), loaderOf(request));
        if (given != null && supplied.text("loader") == null && loader.equals("file")) {
            loader = "js";
        }
        byte[] bytes = given == null ? plan.workspace.files().readBytes(path) : given;
        Map<String, Object> reply = convert(path, bytes, loader, isFile ? FilePaths.parent(path) : plan.folder);
        // Only esbuild knows whether a package's "browser" field has turned the file off, and only if it loads it
        // itself.
        boolean isPlain = given == null
                && request.object("with").values().isEmpty()
                && reply.get("contents").equals(bytes)
                && loader.equals(ESBUILD_LOADERS.get(FilePaths.extension(path)));
        return isPlain ? Map.of() : reply;
    }

    private Map<String, Object> convert(String path, byte[] bytes, String loader, String folder) {
        return switch (loader) {
            case "js", "jsx", "ts", "tsx" -> {
                String code = rewriter.rewrite(path, TypedText.decode(bytes), Loader.named(loader));
                yield code != null
                        ? reply(Utf8.encode(code), "js", folder)
                        : reply(bytes, loader.equals("js") ? "jsx" : loader, folder);
            }
            case "json5" -> data(Json5.parse(path, TypedText.decode(bytes)), folder);
            case "jsonc" -> data(Json.parseLenient(path, TypedText.decode(bytes)), folder);
            case "toml" -> data(Toml.parse(path, TypedText.decode(bytes)), folder);
            case "yaml" -> data(Yaml.read(path, TypedText.decode(bytes)), folder);
            case "css" -> reply(bytes, path.endsWith(".module.css") ? "local-css" : "css", folder);
            case "json", "text", "file", "base64", "dataurl" -> reply(bytes, loader, folder);
            case "wasm" -> reply(bytes, "file", folder);
            case "napi" -> reply(bytes, "copy", folder);
            case "macro" -> throw ScriptError.notImplemented("Running a macro");
            default -> throw ScriptError.notImplemented("Bundling " + path + " with the loader \"" + loader + "\"");
        };
    }

    private static Map<String, Object> data(Object value, String folder) {
        return reply(Utf8.encode(JsonText.of(value)), "json", folder);
    }

    private static Map<String, Object> reply(byte[] contents, String loader, String folder) {
        return Map.of("contents", contents, "loader", loader, "resolveDir", folder);
    }
}
