package dev.bunj.cli;

import dev.bunj.bun.build.BuildConfig;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.formats.Fields;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Puts the flags of {@code bunj build}, over the settings of bunfig.toml, into the options of {@code Bun.build}. */
final class BuildFlagOptions {
    private static final Map<BuildFlag, String> TEXTS = Map.ofEntries(
            Map.entry(BuildFlag.OUTDIR, "outdir"),
            Map.entry(BuildFlag.OUTFILE, "outfile"),
            Map.entry(BuildFlag.TARGET, "target"),
            Map.entry(BuildFlag.FORMAT, "format"),
            Map.entry(BuildFlag.PACKAGES, "packages"),
            Map.entry(BuildFlag.ENV, "env"),
            Map.entry(BuildFlag.ROOT, "root"),
            Map.entry(BuildFlag.PUBLIC_PATH, "publicPath"),
            Map.entry(BuildFlag.BANNER, "banner"),
            Map.entry(BuildFlag.FOOTER, "footer"),
            Map.entry(BuildFlag.TSCONFIG_OVERRIDE, "tsconfig"));

    private final ParsedFlags<BuildFlag> flags;

    private BuildFlagOptions(ParsedFlags<BuildFlag> flags) {
        this.flags = flags;
    }

    static BuildConfig read(ParsedFlags<BuildFlag> flags, Bunfig bunfig) {
        return new BuildConfig(new Fields(new BuildFlagOptions(flags).options(bunfig)));
    }

    private Map<String, Object> options(Bunfig bunfig) {
        Map<String, Object> options = texts(TEXTS);
        options.put("entrypoints", flags.operands());
        options.put("external", flags.allSplit(BuildFlag.EXTERNAL));
        options.put("conditions", flags.allSplit(BuildFlag.CONDITIONS));
        options.put("features", flags.all(BuildFlag.FEATURE));
        options.put("drop", flags.all(BuildFlag.DROP));
        options.put("splitting", flags.has(BuildFlag.SPLITTING));
        options.put("bundle", !flags.has(BuildFlag.NO_BUNDLE));
        options.put("ignoreDCEAnnotations", flags.has(BuildFlag.IGNORE_DCE_ANNOTATIONS));
        String sourceMaps = flags.last(BuildFlag.SOURCEMAP);
        options.put("sourcemap", Objects.equals(sourceMaps, "") ? true : sourceMaps);
        boolean all = flags.has(BuildFlag.MINIFY) || flags.has(BuildFlag.PRODUCTION);
        options.put(
                "minify",
                Map.of(
                        "syntax", all || flags.has(BuildFlag.MINIFY_SYNTAX),
                        "whitespace", all || flags.has(BuildFlag.MINIFY_WHITESPACE),
                        "identifiers", all || flags.has(BuildFlag.MINIFY_IDENTIFIERS),
                        "keepNames", flags.has(BuildFlag.KEEP_NAMES)));
        Map<String, Object> naming = texts(Map.of(
                BuildFlag.ENTRY_NAMING, "entry", BuildFlag.CHUNK_NAMING, "chunk", BuildFlag.ASSET_NAMING, "asset"));
        naming.putIfAbsent("chunk", "[name]-[hash].[ext]");
        options.put("naming", naming);
        options.put("define", pairs(BuildFlag.DEFINE, bunfig.defines()));
        options.put("loader", pairs(BuildFlag.LOADER, bunfig.loaders()));
        options.put("jsx", jsx(new Fields(bunfig.jsx())));
        return options;
    }

    private Map<String, Object> jsx(Fields configured) {
        Map<String, Object> jsx = texts(Map.of(
                BuildFlag.JSX_RUNTIME, "runtime",
                BuildFlag.JSX_FACTORY, "factory",
                BuildFlag.JSX_FRAGMENT, "fragment",
                BuildFlag.JSX_IMPORT_SOURCE, "importSource"));
        if (configured.text("jsx") != null) {
            jsx.putIfAbsent("runtime", configured.text("jsx").equals("react") ? "classic" : "automatic");
        }
        jsx.putIfAbsent("factory", configured.text("jsxFactory"));
        jsx.putIfAbsent("fragment", configured.text("jsxFragmentFactory"));
        jsx.putIfAbsent("importSource", configured.text("jsxImportSource"));
        jsx.put("sideEffects", flags.has(BuildFlag.JSX_SIDE_EFFECTS));
        return jsx;
    }

    private Map<String, Object> texts(Map<BuildFlag, String> names) {
        Map<String, Object> values = new HashMap<>();
        names.forEach((flag, name) -> values.put(name, flags.last(flag)));
        return values;
    }

    private Map<String, Object> pairs(BuildFlag flag, Map<String, ?> configured) {
        Map<String, Object> pairs = new HashMap<>();
        configured.forEach((name, value) -> pairs.put(name, value.toString()));
        for (String pair : flags.all(flag)) {
            String[] parts = pair.split("[=:]", 2);
            if (parts.length < 2 || parts[0].isEmpty()) {
                throw ScriptError.plain(
                        null,
                        "Invalid value \"" + pair + "\": expected "
                                + flag.spec().valueLabel());
            }
            pairs.put(parts[0], parts[1]);
        }
        return pairs;
    }
}
