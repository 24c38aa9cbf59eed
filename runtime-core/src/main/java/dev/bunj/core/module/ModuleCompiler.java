package dev.bunj.core.module;

import dev.bunj.core.engine.Debugging;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.engine.ParseFailure;
import dev.bunj.core.errors.SourceError;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.module.resolve.PackageJson;
import dev.bunj.core.module.syntax.LastExpression;
import dev.bunj.core.module.syntax.ModuleSyntax;
import dev.bunj.core.module.transpile.SourceMap;
import dev.bunj.core.module.transpile.Transpiled;
import dev.bunj.core.module.transpile.Transpiler;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.LinkedHashSet;
import java.util.Set;

/** Decides whether code is an ES module or CommonJS, transpiles it if it needs that, and has the engine parse it. */
public final class ModuleCompiler {
    /** The specifier through which an ES module gets its {@code require}, {@code __dirname} and the like. */
    static final String SCOPE_SPECIFIER = "bunj:scope";

    private static final String COMMON_JS_PARAMETERS = "exports,require,module,__filename,__dirname";

    private final ScriptRuntime runtime;
    private final Workspace workspace;

    /** Where the code came from. {@code name} identifies the instance, and may add a query to the path. */
    private record Origin(String name, String path, String source, Loader loader, boolean evaluated) {}

    ModuleCompiler(ScriptRuntime runtime) {
        this.runtime = runtime;
        this.workspace = runtime.options().workspace();
    }

    Compiled compile(String name, String path, String source, Loader loader) {
        return compile(new Origin(name, path, source, loader, false));
    }

    /** Code from the command line. If it is not an ES module it becomes a script, which has a value. */
    public Compiled compileEvaluated(String path, String source, boolean needsValue) {
        String preserved = needsValue ? LastExpression.preserve(source) : null;
        if (preserved != null) {
            try {
                Transpiled output = workspace.transpiler().transpile(path, preserved, Loader.TSX, false);
                return parse(new Origin(path, path, source, Loader.TSX, true), output, ModuleSyntax.of(output.code()));
            } catch (SourceError | ParseFailure _) {
                // The last statement is no expression, or the code has a mistake, which is reported below.
            }
        }
        return compile(new Origin(path, path, source, Loader.TSX, true));
    }

    JsValue wrapCommonJs(String path, String code) {
        return runtime.engine().compileFunction(path, code, COMMON_JS_PARAMETERS);
    }

    private Compiled compile(Origin origin) {
        Transpiler transpiler = workspace.transpiler();
        if (!transpiler.mustTranspile(origin.source(), origin.loader())) {
            ModuleSyntax syntax = ModuleSyntax.of(origin.source());
            if (!syntax.hasDecorators() && !syntax.mixesFormats()) {
                try {
                    return parse(origin, new Transpiled(origin.source(), null), syntax);
                } catch (ParseFailure _) {
                    // Perhaps JSX or `using`. If it is a real mistake, esbuild describes it better.
                }
            }
        }
        Transpiled output = transpiler.transpile(origin.path(), origin.source(), origin.loader(), false);
        ModuleSyntax syntax = ModuleSyntax.of(output.code());
        if (syntax.mixesFormats()) {
            output = transpiler.transpile(origin.path(), origin.source(), origin.loader(), true);
            syntax = ModuleSyntax.of(output.code());
        }
        try {
            return parse(origin, output, syntax);
        } catch (ParseFailure failure) {
            SourceMap.Position at = output.originalPosition(failure.line(), failure.column());
            throw new SourceError(failure.getMessage(), origin.path(), origin.source(), at.line(), at.column());
        }
    }

    private Compiled parse(Origin origin, Transpiled given, ModuleSyntax syntax) {
        Debugging debugging = runtime.engine().debugging();
        boolean pauses = debugging != null
                && debugging.pausesAtStart()
                && origin.path().equals(runtime.modules().mainPath());
        Transpiled output = pauses ? given.pausingFirst() : given;
        runtime.stackTraces().register(origin.path(), origin.source(), output);
        if (syntax.isEsModule()) {
            return parseEsModule(origin, output, syntax);
        }
        // Top-level await, `return`, `with` and the like show only when one of the two formats refuses them.
        boolean commonJs = prefersCommonJs(origin.path(), syntax);
        try {
            return commonJs ? parseCommonJs(origin, output) : parseEsModule(origin, output, syntax);
        } catch (ParseFailure first) {
            try {
                return commonJs ? parseEsModule(origin, output, syntax) : parseCommonJs(origin, output);
            } catch (ParseFailure _) {
                throw first;
            }
        }
    }

    private boolean prefersCommonJs(String path, ModuleSyntax syntax) {
        if (syntax.usesExports()) {
            return true;
        }
        String type = switch (FilePaths.extension(path)) {
            case ".mjs", ".mts" -> "module";
            case ".cjs", ".cts" -> "commonjs";
            default ->
                workspace
                        .projectFiles()
                        .packageAround(FilePaths.parent(path))
                        .map(PackageJson::type)
                        .orElse("");
        };
        return type.equals("commonjs") || (!type.equals("module") && syntax.hintsAtCommonJs());
    }

    private String sourceMapComment(Origin origin, Transpiled output) {
        return runtime.engine().debugging() == null ? "" : output.sourceMapComment(origin.path(), origin.source());
    }

    private Compiled parseCommonJs(Origin origin, Transpiled output) {
        String code = output.code().concat(sourceMapComment(origin, output));
        if (origin.evaluated()) {
            // The block keeps its declarations from hiding globals that other modules use.
            return new Compiled.Script(runtime.engine().compileScript(origin.path(), code, "{", "\n}"));
        }
        return new Compiled.CommonJs(code, wrapCommonJs(origin.path(), code));
    }

    private Compiled parseEsModule(Origin origin, Transpiled output, ModuleSyntax syntax) {
        Set<String> scope = new LinkedHashSet<>(syntax.commonJsNames());
        while (true) {
            // Imports are hoisted, so one at the end serves the whole module and moves none of its positions.
            String suffix =
                    scope.isEmpty() ? "" : "\n;import{" + String.join(",", scope) + "}from\"" + SCOPE_SPECIFIER + "\";";
            try {
                String code = output.code() + suffix + sourceMapComment(origin, output);
                return new Compiled.EsModule(runtime.moduleSystem().parse(origin.name(), origin.path(), code));
            } catch (ParseFailure failure) {
                // The module declares one of the names itself, in a way that the scan did not see.
                if (!scope.removeIf(name -> failure.getMessage().contains(name))) {
                    throw failure;
                }
            }
        }
    }
}
