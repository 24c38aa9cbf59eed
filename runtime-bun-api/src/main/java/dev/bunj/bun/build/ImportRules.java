package dev.bunj.bun.build;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.module.transpile.Esbuild;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Resolves the imports that Bun treats in its own way. esbuild resolves all others. */
final class ImportRules {
    static final String OWN_NAMESPACE = "bunj";

    /** Marks a question of ours, which esbuild puts to its plugins too. */
    private static final int ASKED_BY_US = 1;

    /** Bun gives a browser a polyfill of each of these, and an empty module for any other of Node's. */
    private static final Set<String> POLYFILLED = Set.of(
            ("assert buffer console constants crypto domain events http https net os path process punycode querystring"
                            + " stream string_decoder sys timers tty url util zlib")
                    .split(" ", -1));

    private final BuildPlan plan;
    private final Esbuild esbuild;

    ImportRules(BuildPlan plan, Esbuild esbuild) {
        this.plan = plan;
        this.esbuild = esbuild;
    }

    /** In Go's syntax. */
    String filter() {
        return plan.config.target().equals("browser") ? "^[\\w:/]+$" : "^bun(:|$)|\\.(db|sqlite3?)$";
    }

    static boolean isOwnQuestion(Fields request) {
        return Objects.equals(request.get("pluginData"), ASKED_BY_US);
    }

    /** An empty reply leaves the import to esbuild. */
    CompletableFuture<Map<String, Object>> resolve(Fields request) {
        String path = request.text("path");
        String builtin = plan.workspace.catalog().canonicalName(path);
        boolean forBrowser = plan.config.target().equals("browser");
        boolean isExternal = plan.config.options().texts("external").stream().anyMatch(name -> covers(name, path));
        if (path.equals("bun:bundle")) {
            return CompletableFuture.completedFuture(own(path));
        } else if (path.equals("bun")
                || path.startsWith("bun:")
                || Objects.equals(request.object("with").text("type"), "sqlite")) {
            if (forBrowser && !isExternal) {
                throw ScriptError.plain(
                        null,
                        "A browser build cannot import \"" + path + "\". To bundle for Bun, set the target to \"bun\"");
            } else if (request.object("with").get("embed") != null) {
                throw ScriptError.notImplemented("Embedding a database");
            }
            return CompletableFuture.completedFuture(Map.of("path", path, "external", true));
        } else if (forBrowser
                && builtin != null
                && !isExternal
                && !request.text("kind").equals("entry-point")) {
            return resolveForBrowser(request, builtin.substring("node:".length()));
        }
        return CompletableFuture.completedFuture(Map.of());
    }

    private static boolean covers(String external, String path) {
        return external.endsWith("*")
                ? path.startsWith(external.substring(0, external.length() - 1))
                : (path + "/").startsWith(external + "/");
    }

    /** An installed package of the same name stands in for one of Node's modules. */
    private CompletableFuture<Map<String, Object>> resolveForBrowser(Fields request, String name) {
        Map<String, Object> question = new HashMap<>(request.values());
        question.keySet().retainAll(Set.of("key", "importer", "namespace", "resolveDir", "kind"));
        question.putAll(Map.of("command", "resolve", "path", name, "pluginName", "bunj", "pluginData", ASKED_BY_US));
        return esbuild.ask(question).thenApply(answer -> {
            if (answer.get("errors") instanceof List<?> errors && errors.isEmpty()) {
                // esbuild's own answer can also say that a package.json has turned the module off.
                return name.equals(request.text("path")) || Objects.equals(answer.get("external"), true)
                        ? Map.of()
                        : Map.of("path", answer.text("path"));
            } else if (POLYFILLED.contains(name)) {
                return BuildLog.refusal(ScriptError.plain(
                        null,
                        "A browser polyfill of \"" + name + "\" is not implemented in bunj. Install a package of that"
                                + " name, mark it as external, or set the target to \"bun\" or \"node\""));
            }
            return own(name);
        });
    }

    private static Map<String, Object> own(String name) {
        return Map.of("path", name, "namespace", OWN_NAMESPACE, "sideEffects", false);
    }

    /** Of a module in our namespace. {@code feature} stays in a bundle only if it is used other than in a plain call. */
    static String sourceOf(String name, BuildConfig config) {
        return name.equals("bun:bundle")
                ? "export const feature = name => "
                        + JsonText.of(config.options().texts("features")) + ".includes(name);"
                : "module.exports = {};";
    }
}
