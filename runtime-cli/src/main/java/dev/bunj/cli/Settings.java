package dev.bunj.cli;

import dev.bunj.bun.build.DefineValues;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.module.Loader;
import dev.bunj.core.module.ModuleOptions;
import dev.bunj.core.module.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The settings of a run: those of bunfig.toml, overridden by the flags. */
final class Settings {
    private static final List<Flag> READ_BY_FACADES = List.of(
            Flag.PORT,
            Flag.MAX_HTTP_HEADER_SIZE,
            Flag.CONSOLE_DEPTH,
            Flag.UNHANDLED_REJECTIONS,
            Flag.NO_WARNINGS,
            Flag.NO_DEPRECATION,
            Flag.THROW_DEPRECATION,
            Flag.TRACE_WARNINGS,
            Flag.TITLE,
            Flag.TLS_MIN_V1_0,
            Flag.TLS_MIN_V1_1,
            Flag.TLS_MIN_V1_2,
            Flag.TLS_MIN_V1_3,
            Flag.TLS_MAX_V1_2,
            Flag.TLS_MAX_V1_3,
            Flag.USE_SYSTEM_CA,
            Flag.EXPOSE_GC,
            Flag.WATCH,
            Flag.HOT,
            Flag.NO_CLEAR_SCREEN);

    private final CommandLineFlags flags;
    private final Bunfig bunfig;
    private final FileAccess files;

    Settings(CommandLineFlags flags, Bunfig bunfig, FileAccess files) {
        this.flags = flags;
        this.bunfig = bunfig;
        this.files = files;
        requireChoice(Flag.UNHANDLED_REJECTIONS, "throw|strict|warn|warn-with-error-code|none");
        requireChoice(Flag.JSX_RUNTIME, "automatic|classic");
        requireChoice(Flag.DROP, "console|debugger");
        for (Flag flag : List.of(Flag.CONSOLE_DEPTH, Flag.PORT, Flag.MAX_HTTP_HEADER_SIZE)) {
            if (flags.has(flag) && !flags.last(flag).matches("\\d{1,9}")) {
                throw invalid(flag, flags.last(flag), "a whole number");
            }
        }
    }

    boolean loadsDefaultEnvFiles() {
        return bunfig.loadsEnvFiles() && !flags.has(Flag.NO_ENV_FILE) && !flags.has(Flag.ENV_FILE);
    }

    List<String> namedEnvFiles() {
        return flags.allSplit(Flag.ENV_FILE);
    }

    boolean isSilent() {
        return flags.has(Flag.SILENT) || bunfig.isSetForScripts("silent");
    }

    boolean replacesNode() {
        return flags.has(Flag.BUN) || bunfig.isSetForScripts("bun");
    }

    List<String> preloads() {
        List<String> preloads = new ArrayList<>(bunfig.preloads());
        preloads.addAll(flags.all(Flag.PRELOAD));
        return preloads;
    }

    Map<String, Object> forFacades() {
        Map<String, Object> settings = new HashMap<>(bunfig.forFacades());
        for (Flag flag : READ_BY_FACADES) {
            if (flags.has(flag)) {
                settings.put(flag.key(), flag.valueLabel() == null ? true : flags.last(flag));
            }
        }
        return settings;
    }

    Workspace workspace(Environment environment) {
        return new Workspace(
                files,
                environment,
                moduleOptions(),
                warning -> StandardStreams.OF_PROCESS.printError(warning.describe("warning")),
                ClassPath.access(files, flags.all(Flag.CLASSPATH)));
    }

    ModuleOptions moduleOptions() {
        String tsconfig = flags.has(Flag.TSCONFIG_OVERRIDE) ? files.realPath(flags.last(Flag.TSCONFIG_OVERRIDE)) : null;
        return new ModuleOptions(
                flags.allSplit(Flag.CONDITIONS),
                defines(),
                Set.copyOf(flags.all(Flag.FEATURE)),
                flags.all(Flag.DROP),
                loaders(),
                jsx(),
                tsconfig,
                flags.has(Flag.PRESERVE_SYMLINKS));
    }

    private Map<String, String> defines() {
        Map<String, String> defines = new TreeMap<>(bunfig.defines());
        defines.putAll(pairs(Flag.DEFINE));
        defines.replaceAll((_, value) -> DefineValues.toExpression(value));
        return defines;
    }

    private Map<String, Loader> loaders() {
        Map<String, Loader> loaders = new HashMap<>(bunfig.loaders());
        pairs(Flag.LOADER).forEach((extension, name) -> {
            if (!extension.startsWith(".") || Loader.named(name) == null) {
                throw invalid(
                        Flag.LOADER,
                        extension + ":" + name,
                        ".ext:loader, with a loader from " + List.of(Loader.values()));
            }
            loaders.put(extension, Loader.named(name));
        });
        return loaders;
    }

    private Map<String, Object> jsx() {
        Map<String, Object> jsx = new HashMap<>(bunfig.jsx());
        if (flags.has(Flag.JSX_RUNTIME)) {
            jsx.put("jsx", flags.last(Flag.JSX_RUNTIME).equals("classic") ? "react" : "react-jsx");
        }
        Map.of(
                        Flag.JSX_FACTORY,
                        "jsxFactory",
                        Flag.JSX_FRAGMENT,
                        "jsxFragmentFactory",
                        Flag.JSX_IMPORT_SOURCE,
                        "jsxImportSource")
                .forEach((flag, option) -> {
                    if (flags.has(flag)) {
                        jsx.put(option, flags.last(flag));
                    }
                });
        return jsx;
    }

    /** Values such as {@code name=value} or {@code name:value}. */
    private Map<String, String> pairs(Flag flag) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (String pair : flags.all(flag)) {
            String[] parts = pair.split("[=:]", 2);
            if (parts.length < 2 || parts[0].isEmpty()) {
                throw invalid(flag, pair, flag.valueLabel());
            }
            pairs.put(parts[0], parts[1]);
        }
        return pairs;
    }

    private void requireChoice(Flag flag, String choices) {
        for (String value : flags.all(flag)) {
            if (!value.matches(choices)) {
                throw invalid(flag, value, "one of " + choices.replace("|", ", "));
            }
        }
    }

    static ScriptError invalid(Flag flag, String value, String expected) {
        return ScriptError.plain(
                null, "Invalid value \"" + value + "\" for --" + flag.key() + ": expected " + expected);
    }
}
