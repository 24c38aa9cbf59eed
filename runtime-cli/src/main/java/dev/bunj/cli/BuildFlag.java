package dev.bunj.cli;

import java.util.List;

/** The flags of {@code bunj build}, in the order that {@code --help} lists them. */
enum BuildFlag implements CommandFlag {
    OUTDIR("--outdir", "folder", "Write the output into a folder."),
    OUTFILE("--outfile", "file", "Write one entry point's output to a file. With neither flag, it is printed."),
    TARGET("--target", "browser|bun|node", "Where the bundle runs. The default is browser."),
    FORMAT("--format", "esm|cjs|iife", "The module format. The default is esm."),
    SPLITTING("--splitting", null, "Put shared and dynamically imported code into chunks."),
    SOURCEMAP("--sourcemap", "[=linked|inline|external|none]", "Write source maps."),
    PRODUCTION("--production", null, "Set NODE_ENV to production, and minify."),
    MINIFY("--minify", null, "Minify in all three ways."),
    MINIFY_SYNTAX("--minify-syntax", null, "Shorten expressions and statements."),
    MINIFY_WHITESPACE("--minify-whitespace", null, "Remove spaces and comments."),
    MINIFY_IDENTIFIERS("--minify-identifiers", null, "Shorten local names."),
    KEEP_NAMES("--keep-names", null, "Keep the name property of functions and classes."),
    EXTERNAL("-e --external", "name", "Leave an import as it is. It may have a * in it. Repeatable."),
    PACKAGES("--packages", "bundle|external", "Whether packages are bundled."),
    CONDITIONS("--conditions", "name", "Match a custom condition in package exports. Repeatable."),
    DEFINE("-d --define", "name=value", "Replace a global name with a JSON value or another name. Repeatable."),
    ENV("--env", "inline|disable|PREFIX*", "Put the values of process.env variables into the bundle."),
    FEATURE("--feature", "name", "Make feature(name) from bun:bundle true. Repeatable."),
    DROP("--drop", "name", "Remove debugger statements, or the calls of a global such as console. Repeatable."),
    LOADER("-l --loader", ".ext:loader", "Choose the loader of an extension. Repeatable."),
    ROOT("--root", "folder", "The folder that [dir] starts from."),
    ENTRY_NAMING("--entry-naming", "template", "The default is [dir]/[name].[ext]."),
    CHUNK_NAMING("--chunk-naming", "template", "The default is [name]-[hash].[ext]."),
    ASSET_NAMING("--asset-naming", "template", "The default is [name]-[hash].[ext]."),
    PUBLIC_PATH("--public-path", "prefix", "Put a prefix before the paths of chunks and assets."),
    BANNER("--banner", "text", "Put text at the start of each script."),
    FOOTER("--footer", "text", "Put text at the end of each script."),
    METAFILE("--metafile", "[=file]", "Describe the inputs and outputs in JSON. The default is meta.json."),
    NO_BUNDLE("--no-bundle", null, "Transpile the entry points, and leave their imports as they are."),
    IGNORE_DCE_ANNOTATIONS("--ignore-dce-annotations", null, "Ignore @__PURE__ and the sideEffects of packages."),
    TSCONFIG_OVERRIDE(Flag.TSCONFIG_OVERRIDE),
    JSX_RUNTIME(Flag.JSX_RUNTIME),
    JSX_IMPORT_SOURCE(Flag.JSX_IMPORT_SOURCE),
    JSX_FACTORY(Flag.JSX_FACTORY),
    JSX_FRAGMENT(Flag.JSX_FRAGMENT),
    JSX_SIDE_EFFECTS("--jsx-side-effects", null, "Keep JSX whose value is not used."),
    WATCH("--watch", null, "Build again whenever an input changes."),
    CWD(Flag.CWD),
    CONFIG(Flag.CONFIG),
    ENV_FILE(Flag.ENV_FILE),
    NO_ENV_FILE(Flag.NO_ENV_FILE),
    HELP("-h --help", null, "Show this help."),

    /** These tune Bun's output without changing what it does. */
    IGNORED(
            "--no-clear-screen --emit-dce-annotations --css-chunking --no-split-require --no-module-preload"
                    + " --no-deprecated-namespace-object-setters --bun",
            null,
            null),
    IGNORED_WITH_VALUE("--min-chunk-size", "value", null);

    /** Bun's flags that start with one of these are not built. */
    static final List<String> UNBUILT = List.of(
            "--compile",
            "--no-compile",
            "--bytecode",
            "--windows-",
            "--react-",
            "--app",
            "--check",
            "--metafile-md",
            "--allow-unresolved",
            "--reject-unresolved",
            "--server-components");

    @SuppressWarnings("ImmutableEnumChecker") // A Spec holds only strings.
    private final Spec spec;

    BuildFlag(String names, String valueLabel, String description) {
        spec = new Spec(names, valueLabel, description);
    }

    BuildFlag(Flag same) {
        spec = same.spec();
    }

    @Override
    public Spec spec() {
        return spec;
    }
}
