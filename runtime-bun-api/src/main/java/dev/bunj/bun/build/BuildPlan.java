package dev.bunj.bun.build;

import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.module.Loader;
import dev.bunj.core.module.ModuleOptions;
import dev.bunj.core.module.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A configuration worked out against the files and the environment, and put into esbuild's flags. */
final class BuildPlan {
    /** esbuild insists on an extension. This one is taken off again. */
    static final String NO_EXTENSION = ".bunj-no-extension";

    static final List<String> LOWERED = List.of("--supported:using=false", "--supported:decorators=false");

    final BuildConfig config;
    final Map<String, String> defines;
    final Workspace workspace;
    final String folder;
    final String outputFolder;
    /** The real path of each that is a file, and any other as it was given, for a plugin to resolve. */
    final List<String> entries = new ArrayList<>();

    private final String tsconfig;
    private final boolean developmentJsx;

    BuildPlan(BuildConfig config, FileAccess files, Environment environment) {
        this.config = config;
        folder = files.workingFolder();
        defines = config.defines(environment);
        String outfile = config.text("outfile");
        String outdir = FilePaths.resolve(folder, Objects.requireNonNullElse(config.text("outdir"), "."));
        outputFolder = outfile == null ? outdir : FilePaths.parent(FilePaths.resolve(outdir, outfile));
        String given = config.text("tsconfig");
        tsconfig = given == null ? null : files.realPath(files.isFolder(given) ? given + "/tsconfig.json" : given);
        developmentJsx = config.options().object("jsx").get("development") instanceof Boolean chosen
                ? chosen
                : !Objects.equals(environment.get("NODE_ENV"), "production")
                        && !Objects.equals(defines.get("process.env.NODE_ENV"), "\"production\"");
        workspace = new Workspace(
                files,
                new Environment(Map.of("NODE_ENV", developmentJsx ? "development" : "production")),
                new ModuleOptions(
                        List.of(), Map.of(), Set.of(), List.of(), Map.of(), config.jsxOptions(), tsconfig, false),
                // esbuild reports a malformed tsconfig.json itself.
                _ -> {});
        for (String entry : config.options().texts("entrypoints")) {
            entries.add(Objects.requireNonNullElse(workspace.resolver().findEntry(entry), entry));
        }
    }

    List<String> flags() {
        List<String> flags = new ArrayList<>(List.of(
                "--log-level=silent",
                "--log-limit=0",
                "--metafile",
                // The check that matters is made when the files are written.
                "--allow-overwrite",
                "--outdir=" + outputFolder,
                "--format=" + config.format(),
                "--platform=" + (config.target().equals("browser") ? "browser" : "node"),
                "--resolve-extensions=.tsx,.ts,.jsx,.js,.mts,.mjs,.cts,.cjs,.json,.css",
                "--legal-comments=inline",
                "--loader:.js=jsx",
                "--jsx=automatic"));
        flags.addAll(LOWERED);
        addResolution(flags);
        addNaming(flags);
        defines.forEach((name, value) -> flags.add("--define:" + name + "=" + value));
        for (String aspect : List.of("whitespace", "syntax", "identifiers")) {
            addIf(flags, config.minifies(aspect), "--minify-" + aspect);
        }
        addIf(flags, Objects.equals(config.options().object("minify").get("keepNames"), true), "--keep-names");
        for (String name : config.options().texts("drop")) {
            addIf(flags, SourceRewriter.isDroppedByEsbuild(name), "--drop:" + name);
        }
        addIf(flags, developmentJsx, "--jsx-dev");
        addIf(flags, Objects.equals(config.options().object("jsx").get("sideEffects"), true), "--jsx-side-effects");
        addIf(flags, config.isOn("splitting"), "--splitting");
        addIf(flags, config.isOn("ignoreDCEAnnotations"), "--ignore-annotations");
        addIf(flags, config.isOff("treeShaking"), "--tree-shaking=false");
        addIf(flags, !config.sourceMaps().equals("none"), "--sourcemap=external");
        addValue(flags, "--banner:js=", config.text("banner"));
        addValue(flags, "--footer:js=", config.text("footer"));
        addValue(flags, "--public-path=", config.text("publicPath"));
        addValue(flags, "--tsconfig=", tsconfig);
        return flags;
    }

    private void addResolution(List<String> flags) {
        if (config.isOff("bundle")) {
            return;
        }
        flags.add("--bundle");
        List<String> conditions = new ArrayList<>(config.options().texts("conditions"));
        addIf(conditions, !config.target().equals("node"), config.target().equals("bun") ? "bun" : "module");
        flags.add("--conditions=" + String.join(",", conditions));
        addIf(flags, Objects.equals(config.text("packages"), "external"), "--packages=external");
        config.options().texts("external").forEach(name -> flags.add("--external:" + name));
    }

    private void addNaming(List<String> flags) {
        String outfile = config.text("outfile");
        String entry = outfile == null ? config.naming("entry", "[dir]/[name].[ext]") : FilePaths.name(outfile);
        String extension = entry.endsWith(".[ext]") ? ".[ext]" : FilePaths.extension(entry);
        if (extension.contains("]") && !extension.equals(".[ext]")) {
            extension = "";
        }
        boolean isStyle = entries.stream().allMatch(path -> path.endsWith(".css"));
        addIf(
                flags,
                !extension.equals(".[ext]") && (isStyle || !extension.equals(".css")),
                "--out-extension:" + (isStyle ? ".css=" : ".js=") + (extension.isEmpty() ? NO_EXTENSION : extension));
        flags.add("--entry-names=" + template(entry.substring(0, entry.length() - extension.length())));
        flags.add("--chunk-names=" + template(config.naming("chunk", "chunk-[hash]")));
        flags.add("--asset-names=" + template(config.naming("asset", "[name]-[hash]")));
        if (config.text("root") != null) {
            flags.add("--outbase=" + workspace.files().realPath(config.text("root")));
        }
    }

    /** esbuild adds the extension itself. */
    private static String template(String naming) {
        return naming.replaceAll("\\[hash\\d+]", "[hash]").replaceAll("\\.(\\[ext]|[cm]?js)$", "");
    }

    private static void addIf(List<String> flags, boolean wanted, String flag) {
        if (wanted) {
            flags.add(flag);
        }
    }

    private static void addValue(List<String> flags, String flag, String value) {
        addIf(flags, value != null, flag + value);
    }

    /** The name of the loader that Bun would use. */
    String loaderOf(String path) {
        String extension = FilePaths.extension(path);
        String configured = config.options().object("loader").text(extension);
        if (configured != null) {
            return configured;
        }
        Loader loader = Loader.forPath(path, Map.of());
        return extension.equals(".html") ? "html" : loader == null ? "file" : loader.toString();
    }
}
