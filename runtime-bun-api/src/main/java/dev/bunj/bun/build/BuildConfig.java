package dev.bunj.bun.build;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.formats.Json;
import dev.bunj.core.io.Environment;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * The options of a build, under the names that {@code Bun.build} gives them. The command line adds {@code outfile} and
 * {@code bundle}. A wrong one is refused when the configuration is made.
 */
public record BuildConfig(Fields options) {
    private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_$][\\w$]*");
    private static final List<String> UNBUILT =
            List.of("compile", "bytecode", "check", "reactFastRefresh", "reactCompiler");
    private static final Map<String, List<String>> CHOICES = Map.of(
            "target", List.of("browser", "bun", "node"),
            "format", List.of("esm", "cjs", "iife"),
            "packages", List.of("bundle", "external"));
    private static final List<String> SOURCE_MAPS = List.of("none", "linked", "inline", "external");
    private static final List<String> TEXTS =
            List.of("outdir", "root", "publicPath", "banner", "footer", "tsconfig", "env");
    private static final List<String> LISTS = List.of("entrypoints", "external", "drop", "features");
    private static final Set<String> LOADERS =
            Set.of("js jsx ts tsx json jsonc json5 toml yaml xml text file wasm napi css html sqlite base64 dataurl md"
                    .split(" ", -1));

    public BuildConfig {
        for (String name : UNBUILT) {
            if (isGiven(options.get(name))) {
                throw ScriptError.notImplemented("The build option \"" + name + "\"");
            }
        }
        if (options.get("allowUnresolved") != null
                && !options.texts("allowUnresolved").contains("*")) {
            throw ScriptError.notImplemented("The build option \"allowUnresolved\"");
        }
        CHOICES.forEach((name, choices) -> requireChoice(name, options.get(name), choices));
        if (!(options.get("sourcemap") instanceof Boolean)) {
            requireChoice("sourcemap", options.get("sourcemap"), SOURCE_MAPS);
        }
        requireChoice("jsx.runtime", options.object("jsx").get("runtime"), List.of("automatic", "classic"));
        for (String name : TEXTS) {
            require(!isGiven(options.get(name)) || options.text(name) != null || name.equals("env"), name, "a string");
        }
        for (String name : LISTS) {
            boolean isList = options.get(name) instanceof List<?> list
                    && list.size() == options.texts(name).size();
            require(isList || !isGiven(options.get(name)), name, "an array of strings");
        }
        require(!options.texts("entrypoints").isEmpty(), "entrypoints", "an array of strings");
        String env = Objects.requireNonNullElse(options.text("env"), "inline");
        require(env.matches("inline|disable|.*\\*"), "env", "\"inline\", \"disable\" or a prefix that ends in *");
        options.object("define").values().forEach((name, value) -> {
            require(value instanceof String, "define[\"" + name + "\"]", "a string of JSON or a name");
        });
        options.object("loader").values().forEach((extension, name) -> {
            require(extension.startsWith("."), "the loader's extension \"" + extension + "\"", "written with its dot");
            requireChoice(
                    "the loader of " + extension,
                    name,
                    LOADERS.stream().sorted().toList());
        });
    }

    private static boolean isGiven(Object value) {
        return value != null && !value.equals(false) && !value.equals(JsValue.NULL);
    }

    private static void requireChoice(String name, Object value, List<String> choices) {
        require(!isGiven(value) || choices.contains(value), name, "one of " + String.join(", ", choices));
    }

    private static void require(boolean holds, String name, String expected) {
        if (!holds) {
            throw ScriptError.type("ERR_INVALID_ARG_TYPE", "Expected " + name + " to be " + expected);
        }
    }

    boolean isOn(String name) {
        return isGiven(options.get(name));
    }

    boolean isOff(String name) {
        return Objects.equals(options.get(name), false);
    }

    /** Null if it is absent or empty. */
    String text(String name) {
        return Objects.equals(options.text(name), "") ? null : options.text(name);
    }

    String target() {
        return Objects.requireNonNullElse(text("target"), "browser");
    }

    String format() {
        return Objects.requireNonNullElse(text("format"), "esm");
    }

    boolean writes() {
        return text("outdir") != null || text("outfile") != null;
    }

    String sourceMaps() {
        if (Objects.equals(options.get("sourcemap"), true)) {
            return writes() ? "linked" : "inline";
        }
        return Objects.requireNonNullElse(text("sourcemap"), "none");
    }

    boolean minifies(String aspect) {
        return Objects.equals(options.get("minify"), true)
                || isGiven(options.object("minify").get(aspect));
    }

    String naming(String kind, String standard) {
        String given = kind.equals("entry") && text("naming") != null
                ? text("naming")
                : options.object("naming").text(kind);
        return Objects.requireNonNullElse(given, standard).replace("[target]", target());
    }

    /** The expression that replaces each name, the inlined variables included. */
    Map<String, String> defines(Environment environment) {
        Map<String, String> defines = new TreeMap<>();
        String env = Objects.equals(options.get("env"), true) ? "inline" : Objects.toString(text("env"), "");
        if (!env.equals("disable")) {
            defines.put(
                    "process.env.NODE_ENV",
                    Json.quote(Objects.toString(environment.nonEmpty("NODE_ENV"), "development")));
        }
        defines.put("process.browser", Boolean.toString(target().equals("browser")));
        if (env.equals("inline") || env.endsWith("*")) {
            String prefix = env.equals("inline") ? "" : env.substring(0, env.length() - 1);
            environment.snapshot().forEach((name, value) -> {
                if (name.startsWith(prefix) && IDENTIFIER.matcher(name).matches()) {
                    defines.put("process.env." + name, Json.quote(value));
                }
            });
        }
        options.object("define")
                .values()
                .forEach((name, value) -> defines.put(name, DefineValues.toExpression((String) value)));
        return defines;
    }

    /** As tsconfig.json names them. */
    Map<String, Object> jsxOptions() {
        Fields jsx = options.object("jsx");
        Map<String, Object> named = new LinkedHashMap<>();
        if (jsx.text("runtime") != null) {
            named.put("jsx", jsx.text("runtime").equals("classic") ? "react" : "react-jsx");
        }
        Map.of("factory", "jsxFactory", "fragment", "jsxFragmentFactory", "importSource", "jsxImportSource")
                .forEach((name, option) -> {
                    if (jsx.text(name) != null) {
                        named.put(option, jsx.text(name));
                    }
                });
        return named;
    }
}
