package dev.bunj.cli;

import java.util.List;
import java.util.Locale;

/** The flags of {@code bunj run}, in the order that {@code --help} lists them. */
enum Flag implements CommandFlag {
    EVAL("-e --eval", "code", "Run code. It may use TypeScript, JSX, imports, require and top-level await."),
    PRINT("-p --print", "code", "Run code and print the value of its last expression, awaiting a promise."),
    PRELOAD("-r --preload --require --import", "module", "Load a module before the program. Repeatable."),
    WATCH("--watch", null, "Start again whenever a file that the program loaded changes."),
    HOT("--hot", null, "Run the modules again in the same process when one changes. Globals and servers stay."),
    NO_CLEAR_SCREEN("--no-clear-screen", null, "Do not clear the terminal before each run of --watch or --hot."),
    INSPECT("--inspect", "[host:port]", "Accept a Chrome DevTools debugger, by default on 127.0.0.1:9229."),
    INSPECT_WAIT("--inspect-wait", "[host:port]", "The same, and run nothing until it has attached."),
    INSPECT_BRK("--inspect-brk", "[host:port]", "The same, and pause at the first statement."),
    CLASSPATH("--classpath", "jars", "Jars and folders for java: imports, separated by colons. Repeatable."),
    CWD("--cwd", "folder", "Change to a folder first."),
    CONFIG("-c --config", "file", "Read settings from a file other than ./bunfig.toml."),
    ENV_FILE("--env-file", "file", "Load variables from a file, in place of the .env files. Repeatable."),
    NO_ENV_FILE("--no-env-file", null, "Load no .env file."),
    DEFINE("-d --define", "name=value", "Replace a global name with a JSON value or another name. Repeatable."),
    FEATURE("--feature", "name", "Make feature(name) from bun:bundle true. Repeatable."),
    DROP("--drop", "console|debugger", "Remove console calls or debugger statements. Repeatable."),
    CONDITIONS("--conditions", "name", "Match a custom condition in package exports. Repeatable."),
    LOADER(
            "-l --loader",
            ".ext:loader",
            "Load an extension with js, jsx, ts, tsx, json, jsonc, toml, yaml, text or file."),
    TSCONFIG_OVERRIDE("--tsconfig-override", "file", "Use this file in place of the nearest tsconfig.json."),
    PRESERVE_SYMLINKS("--preserve-symlinks", null, "Resolve modules without following symbolic links."),
    JSX_RUNTIME("--jsx-runtime", "automatic|classic", "Choose how JSX is compiled."),
    JSX_IMPORT_SOURCE("--jsx-import-source", "package", "The package that has the automatic JSX runtime."),
    JSX_FACTORY("--jsx-factory", "function", "The function that classic JSX calls."),
    JSX_FRAGMENT("--jsx-fragment", "name", "The fragment of classic JSX."),
    IF_PRESENT("--if-present", null, "Exit with 0 if the file or script does not exist."),
    SILENT("--silent", null, "Do not print a script's command before running it."),
    BUN("-b --bun", null, "Make `node` in a script mean bunj."),
    PORT("--port", "number", "The port that Bun.serve listens on if the program names none."),
    MAX_HTTP_HEADER_SIZE(
            "--max-http-header-size", "bytes", "The most that a request's headers may hold (default 16384)."),
    CONSOLE_DEPTH("--console-depth", "levels", "How deep console.log prints nested objects (default 2)."),
    UNHANDLED_REJECTIONS(
            "--unhandled-rejections", "mode", "One of throw, strict, warn, warn-with-error-code and none."),
    NO_WARNINGS("--no-warnings", null, "Print no process warnings."),
    NO_DEPRECATION("--no-deprecation", null, "Print no deprecation warnings."),
    THROW_DEPRECATION("--throw-deprecation", null, "Turn deprecation warnings into errors."),
    TRACE_WARNINGS("--trace-warnings --trace-deprecation", null, "Print the stack of each warning."),
    TITLE("--title", "text", "Set process.title."),
    TLS_MIN_V1_0("--tls-min-v1.0", null, "Make TLS 1.0 the default minimum of node:tls."),
    TLS_MIN_V1_1("--tls-min-v1.1", null, "Make TLS 1.1 the default minimum of node:tls."),
    TLS_MIN_V1_2("--tls-min-v1.2", null, "Make TLS 1.2 the default minimum of node:tls."),
    TLS_MIN_V1_3("--tls-min-v1.3", null, "Make TLS 1.3 the default minimum of node:tls."),
    TLS_MAX_V1_2("--tls-max-v1.2", null, "Make TLS 1.2 the default maximum of node:tls."),
    TLS_MAX_V1_3("--tls-max-v1.3", null, "Make TLS 1.3 the default maximum of node:tls."),
    USE_SYSTEM_CA("--use-system-ca --use-openssl-ca", null, "Also trust the system's certificate authorities."),
    EXPOSE_GC("--expose-gc", null, "Define the global gc()."),
    VERSION("-v --version", null, "Print the version of Bun that bunj follows."),
    REVISION("--revision", null, "Print that version together with bunj's own."),
    HELP("-h --help", null, "Print this help."),
    /** Flags that ask for what bunj does anyway, or that only tune Bun's engine. */
    IGNORED(
            "--no-install --prefer-offline --smol --no-addons --no-macros --enable-source-maps"
                    + " --use-bundled-ca --no-use-system-ca --experimental-vm-modules"
                    + " --experimental-strip-types --experimental-transform-types --no-opt --harmony",
            null,
            null),
    /** Sizes for V8, which programs pass when they start {@code process.execPath}. */
    IGNORED_WITH_VALUE("--max-old-space-size --max_old_space_size --max-semi-space-size --stack-size", "size", null);

    private final String names;
    private final String valueLabel;
    private final String description;

    Flag(String names, String valueLabel, String description) {
        this.names = names;
        this.valueLabel = valueLabel;
        this.description = description;
    }

    /** Null if no flag is spelled that way. */
    static Flag named(String spelling) {
        for (Flag flag : values()) {
            if (List.of(flag.names()).contains(spelling)) {
                return flag;
            }
        }
        return null;
    }

    @Override
    public Spec spec() {
        return new Spec(names, valueLabel, description);
    }

    String[] names() {
        return spec().names();
    }

    /** The long name without its dashes. */
    String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Null for a flag that takes no value. */
    String valueLabel() {
        return valueLabel;
    }
}
