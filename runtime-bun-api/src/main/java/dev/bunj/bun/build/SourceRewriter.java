package dev.bunj.bun.build;

import dev.bunj.core.formats.Fields;
import dev.bunj.core.formats.Json;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.module.Loader;
import dev.bunj.core.module.syntax.BundleEdits;
import dev.bunj.core.module.syntax.DecoratorMetadata;
import dev.bunj.core.module.syntax.FeatureCalls;
import dev.bunj.core.module.syntax.ModuleSyntax;
import dev.bunj.core.module.transpile.Esbuild;
import dev.bunj.core.module.transpile.TransformFlags;
import dev.bunj.core.module.transpile.Transpiler;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Does to one file, before it is bundled, what Bun does and esbuild's bundler does not. It works on esbuild's own output
 * for the file, where names have been resolved by scope, and it keeps the source map.
 */
final class SourceRewriter implements AutoCloseable {
    /** Stands for "this bundle is the program". An {@code import.meta} there would turn CommonJS into an ES module. */
    static final String IS_MAIN = "__bunj_bundle_is_main__";

    private static final Pattern CONSTANT_CONDITION = Pattern.compile("if \\((true|false)\\b|\\b(true|false) [?&|]");

    private final BuildPlan plan;
    private final TransformFlags syntaxFlags;
    private final List<String> drops;
    private final Esbuild esbuild = new Esbuild();

    SourceRewriter(BuildPlan plan) {
        this.plan = plan;
        syntaxFlags = new TransformFlags(
                plan.workspace.environment(), plan.workspace.projectFiles(), plan.workspace.options());
        drops = plan.config.options().texts("drop").stream()
                .filter(name -> !isDroppedByEsbuild(name))
                .toList();
    }

    static boolean isDroppedByEsbuild(String name) {
        return name.equals("console") || name.equals("debugger");
    }

    /** Plain JavaScript, or null if the file needs no change. A mistake in its syntax is left to the bundler to report. */
    synchronized String rewrite(String path, String source, Loader loader) {
        boolean hasFeatures = source.contains("bun:bundle");
        boolean isBrowserPackage = plan.config.target().equals("browser") && path.contains("/node_modules/");
        if (isBrowserPackage && loader == Loader.JS && !hasFeatures && drops.isEmpty()) {
            return null;
        }
        boolean asksIfMain = source.contains("require.main") || source.contains("import.meta.main");
        // Without minifying, esbuild leaves a dead branch in place. In a package, it is not worth a second reading.
        boolean prunes = !plan.config.minifies("syntax")
                && (hasFeatures
                        || (!path.contains("/node_modules/")
                                && plan.defines.keySet().stream().anyMatch(source::contains)));
        boolean hasDecorators = loader.isTypeScript()
                && source.indexOf('@') >= 0
                && ModuleSyntax.of(source).hasDecorators();
        boolean overridesJsx =
                loader != Loader.TS && !plan.workspace.options().jsx().isEmpty() && source.contains("<");
        Map<String, String> defines = definesOf(path, source);
        if (!(hasFeatures || asksIfMain || prunes || hasDecorators || overridesJsx) && defines.isEmpty()) {
            return null;
        }
        if (prunes) {
            defines.putAll(plan.defines);
        }
        List<String> flags = commonFlags(path);
        flags.addAll(syntaxFlags.forSyntax(path, source, loader));
        defines.forEach((name, value) -> flags.add("--define:" + name + "=" + value));
        boolean withMetadata = hasDecorators && syntaxFlags.emitsDecoratorMetadata(path, loader);
        Fields output = esbuild.transform(withMetadata ? DecoratorMetadata.addTo(source) : source, flags);
        if (output.get("errors") instanceof List<?> errors && !errors.isEmpty()) {
            return null;
        }
        String code = output.text("code");
        if (hasFeatures) {
            Transpiler.checkFeatureCalls(
                    path,
                    source,
                    code,
                    Fields.of(Json.parse(path, output.text("map"))).text("mappings"));
            code = FeatureCalls.evaluate(code, Set.copyOf(plan.config.options().texts("features")));
        }
        if (asksIfMain) {
            code = BundleEdits.replaceMainChecks(code, plan.entries.contains(path) ? IS_MAIN : "false");
        }
        code = drops.isEmpty() ? code : BundleEdits.dropCalls(code, drops);
        return prunes && (hasFeatures || CONSTANT_CONDITION.matcher(code).find()) ? withoutDeadCode(path, code) : code;
    }

    private String withoutDeadCode(String path, String code) {
        List<String> flags = commonFlags(path);
        flags.add("--minify-syntax");
        String pruned = esbuild.transform(code, flags).text("code");
        return pruned.isEmpty() ? code : pruned;
    }

    private static List<String> commonFlags(String path) {
        List<String> flags = new ArrayList<>(BuildPlan.LOWERED);
        flags.addAll(List.of(
                "--log-level=silent",
                "--sourcemap=both",
                "--sourcefile=" + FilePaths.name(path),
                "--legal-comments=inline"));
        return flags;
    }

    /** The replacements that only this file gets. */
    private Map<String, String> definesOf(String path, String source) {
        Map<String, String> defines = new TreeMap<>();
        if (path.startsWith("/") && !plan.config.isOff("bundle")) {
            String file = Json.quote(path);
            String folder = Json.quote(FilePaths.parent(path));
            defines.putAll(Map.of("__filename", file, "__dirname", folder));
            if (!plan.config.format().equals("esm")) {
                Map.of(
                                "url", Json.quote(FilePaths.toUrl(path)),
                                "path", file,
                                "filename", file,
                                "dir", folder,
                                "dirname", folder,
                                "file", Json.quote(FilePaths.name(path)))
                        .forEach((name, value) -> defines.put("import.meta." + name, value));
            }
        }
        for (int i = 0; i < drops.size(); i++) {
            defines.put(drops.get(i), BundleEdits.DROP_MARK + i);
        }
        defines.keySet().removeIf(name -> !source.contains(name) || plan.defines.containsKey(name));
        return defines;
    }

    @Override
    public synchronized void close() {
        esbuild.close();
    }
}
