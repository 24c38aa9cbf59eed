package dev.bunj.core.module.transpile;

import dev.bunj.core.formats.Fields;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.module.Loader;
import dev.bunj.core.module.ModuleOptions;
import dev.bunj.core.module.resolve.ProjectFiles;
import dev.bunj.core.module.syntax.ModuleSyntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Chooses esbuild's flags for a file, from its tsconfig.json and the runtime's settings. */
public final class TransformFlags {
    private static final List<String> ALWAYS = List.of(
            "--log-level=silent",
            "--sourcemap=external",
            "--sources-content=false",
            "--charset=utf8",
            "--target=esnext",
            "--supported:using=false",
            "--supported:decorators=false",
            "--legal-comments=none",
            "--ignore-annotations");
    private static final List<String> PASSED_SWITCHES =
            List.of("experimentalDecorators", "useDefineForClassFields", "verbatimModuleSyntax");

    private final Environment environment;
    private final ProjectFiles projectFiles;
    private final ModuleOptions options;

    public TransformFlags(Environment environment, ProjectFiles projectFiles, ModuleOptions options) {
        this.environment = environment;
        this.projectFiles = projectFiles;
        this.options = options;
    }

    List<String> forFile(String path, String source, Loader loader, boolean toCommonJs) {
        List<String> flags = new ArrayList<>(ALWAYS);
        flags.addAll(forSyntax(path, source, loader));
        if (toCommonJs) {
            flags.add("--format=cjs");
        }
        options.defines().forEach((name, expression) -> flags.add("--define:" + name + "=" + expression));
        options.drops().forEach(name -> flags.add("--drop:" + name));
        return flags;
    }

    /** Only those that turn TypeScript and JSX into JavaScript. */
    public List<String> forSyntax(String path, String source, Loader loader) {
        Fields compilerOptions = compilerOptions(path);
        List<String> flags = new ArrayList<>();
        // Bun allows JSX in every JavaScript file.
        flags.add("--loader=" + (loader == Loader.JS ? Loader.JSX : loader));
        if (loader.isTypeScript()) {
            flags.add("--tsconfig-raw={\"compilerOptions\":{" + typeScriptOptions(compilerOptions, source) + "}}");
        }
        if (loader != Loader.TS) {
            addJsx(flags, compilerOptions);
        }
        return flags;
    }

    public boolean emitsDecoratorMetadata(String path, Loader loader) {
        Fields compilerOptions = compilerOptions(path);
        return loader.isTypeScript() && Objects.equals(compilerOptions.get("emitDecoratorMetadata"), true);
    }

    private Fields compilerOptions(String path) {
        Map<String, Object> merged = new HashMap<>(projectFiles
                .tsconfigFor(FilePaths.parent(path))
                .compilerOptions()
                .values());
        merged.putAll(options.jsx());
        return new Fields(merged);
    }

    private static String typeScriptOptions(Fields compilerOptions, String source) {
        Map<String, Object> passed = new TreeMap<>();
        for (String name : PASSED_SWITCHES) {
            if (compilerOptions.get(name) instanceof Boolean value) {
                passed.put(name, value);
            }
        }
        if (Objects.equals(compilerOptions.get("emitDecoratorMetadata"), true)) {
            passed.put("experimentalDecorators", true);
        }
        // A field that is defined, and not assigned, would hide the accessor that its decorator puts on the prototype.
        if (Objects.equals(passed.get("experimentalDecorators"), true)
                && ModuleSyntax.of(source).hasDecorators()) {
            passed.putIfAbsent("useDefineForClassFields", false);
        }
        StringJoiner json = new StringJoiner(",");
        passed.forEach((name, value) -> json.add("\"" + name + "\":" + value));
        return json.toString();
    }

    private void addJsx(List<String> flags, Fields compilerOptions) {
        String mode =
                Objects.requireNonNullElse(compilerOptions.text("jsx"), "").toLowerCase(Locale.ROOT);
        flags.add(mode.equals("react") ? "--jsx=transform" : "--jsx=automatic");
        if (!mode.equals("react") && !Objects.equals(environment.get("NODE_ENV"), "production")) {
            flags.add("--jsx-dev");
        }
        addIfSet(flags, "--jsx-factory=", compilerOptions.text("jsxFactory"));
        addIfSet(flags, "--jsx-fragment=", compilerOptions.text("jsxFragmentFactory"));
        addIfSet(flags, "--jsx-import-source=", compilerOptions.text("jsxImportSource"));
    }

    private static void addIfSet(List<String> flags, String flag, String value) {
        if (value != null) {
            flags.add(flag + value);
        }
    }
}
