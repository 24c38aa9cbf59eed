package dev.bunj.core.module.transpile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.errors.SourceError;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.formats.Json;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.module.Loader;
import dev.bunj.core.module.ModuleOptions;
import dev.bunj.core.module.resolve.ProjectFiles;
import dev.bunj.core.module.syntax.DecoratorMetadata;
import dev.bunj.core.module.syntax.FeatureCalls;
import dev.bunj.core.module.syntax.OriginalNames;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Turns TypeScript, JSX and syntax that the engine lacks into JavaScript that it runs. */
public final class Transpiler implements AutoCloseable {
    private static final String BUNDLE_MODULE = "bun:bundle";

    private final ModuleOptions options;
    private final TransformFlags flags;
    private final TranspileCache cache;
    private final Esbuild esbuild;
    private Recent recent;

    /** The last result, which start-up prepares while the engine is still booting. */
    private record Recent(String source, List<String> flags, Transpiled output) {}

    public Transpiler(FileAccess files, Environment environment, ProjectFiles projectFiles, ModuleOptions options) {
        this.options = options;
        flags = new TransformFlags(environment, projectFiles, options);
        cache = new TranspileCache(files, environment);
        esbuild = new Esbuild();
    }

    /** False for plain JavaScript that the settings would not change. */
    public boolean mustTranspile(String source, Loader loader) {
        if (loader != Loader.JS || source.contains(BUNDLE_MODULE)) {
            return true;
        }
        for (String name : options.defines().keySet()) {
            if (source.contains(name.substring(name.lastIndexOf('.') + 1))) {
                return true;
            }
        }
        for (String name : options.drops()) {
            if (source.contains(name)) {
                return true;
            }
        }
        return false;
    }

    /** Throws a {@link SourceError} for a mistake in the source. */
    public Transpiled transpile(String path, String source, Loader loader, boolean toCommonJs) {
        List<String> transformFlags = flags.forFile(path, source, loader, toCommonJs);
        if (recent != null
                && recent.flags().equals(transformFlags)
                && recent.source().equals(source)) {
            return recent.output();
        }
        boolean withMetadata = flags.emitsDecoratorMetadata(path, loader) && source.indexOf('@') >= 0;
        String input = withMetadata ? DecoratorMetadata.addTo(source) : source;
        String key = TranspileCache.keyOf(input, transformFlags);
        Transpiled output = cache.read(key);
        if (output == null) {
            output = transform(path, source, input, transformFlags);
            cache.write(key, output);
        }
        recent = new Recent(source, transformFlags, output);
        return output;
    }

    private Transpiled transform(String path, String source, String input, List<String> transformFlags) {
        Fields response = esbuild.transform(input, transformFlags);
        if (response.get("errors") instanceof List<?> errors && !errors.isEmpty()) {
            throw describe(path, source, Fields.of(errors.getFirst()));
        }
        if (OriginalNames.hasGeneratedClassName(response.text("code"), input)) {
            response = esbuild.transform(
                    input,
                    Stream.concat(transformFlags.stream(), Stream.of("--keep-names"))
                            .toList());
        }
        String code = response.text("code");
        Fields map = Fields.of(Json.parseLenient(path, response.text("map")));
        String mappings = Objects.requireNonNullElse(map.text("mappings"), "");
        if (source.contains(BUNDLE_MODULE)) {
            checkFeatureCalls(path, source, code, mappings);
        }
        List<String> renamed = map.texts("names");
        return new Transpiled(renamed.isEmpty() ? code : OriginalNames.restore(code, input, renamed), mappings);
    }

    /** Throws for a call of {@code feature()} that a bundler could not evaluate. The code is made from the source. */
    public static void checkFeatureCalls(String path, String source, String code, String mappings) {
        int invalidCall = FeatureCalls.firstInvalid(code);
        if (invalidCall >= 0) {
            int line = (int) code.substring(0, invalidCall + 1).lines().count();
            SourceMap.Position at =
                    new SourceMap(mappings).originalPosition(line, invalidCall - code.lastIndexOf('\n', invalidCall));
            throw new SourceError(
                    "feature() takes exactly one argument, a string literal", path, source, at.line(), at.column());
        }
    }

    private static ScriptError describe(String path, String source, Fields error) {
        Fields location = error.object("location");
        if (!(location.get("line") instanceof Integer line) || !(location.get("column") instanceof Integer bytes)) {
            return new ScriptError("BuildMessage", null, error.text("text"));
        }
        byte[] lineText = location.text("lineText").getBytes(UTF_8);
        int column = new String(lineText, 0, Math.min(bytes, lineText.length), UTF_8).length() + 1;
        return new SourceError(error.text("text"), path, source, line, column);
    }

    @Override
    public void close() {
        esbuild.close();
    }
}
