package dev.bunj.core.module;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.builtin.Builtins;
import dev.bunj.core.engine.JsException;
import dev.bunj.core.engine.JsModule;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.engine.ModuleSystem;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.module.resolve.ImportKind;
import dev.bunj.core.module.resolve.PackageJson;
import dev.bunj.core.module.resolve.Resolution;
import dev.bunj.core.module.syntax.ModuleSyntax;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The registry of a runtime's ES modules. CommonJS modules live in module/commonjs.ts, where programs can patch them. */
public final class ModuleLoader implements ModuleSystem.Loader {
    private static final String COMMON_JS_FACADE = "core/module/commonjs";
    private static final String META_FACADE = "core/module/import-meta";

    private final ScriptRuntime runtime;
    private final Workspace workspace;
    private final ModuleCompiler compiler;
    private final ModuleOverrides overrides;
    private final Map<String, JsModule> registry = new HashMap<>();
    private final Map<String, JsModule> builtinModules = new HashMap<>();
    private final Map<String, Compiled.CommonJs> compiledAhead = new HashMap<>();
    private final Set<String> commonJsPaths = new HashSet<>();
    private final Set<String> ownFiles = new HashSet<>();
    private Consumer<String> fileListener;
    private final ModulePlugins plugins = new ModulePlugins();
    private String mainPath;

    public ModuleLoader(ScriptRuntime runtime) {
        this.runtime = runtime;
        this.workspace = runtime.options().workspace();
        this.compiler = new ModuleCompiler(runtime);
        this.overrides = new ModuleOverrides(runtime);
    }

    public ModuleOverrides overrides() {
        return overrides;
    }

    /** The module of a file or a built-in, if it is loaded. */
    JsModule imported(String name) {
        return registry.getOrDefault(name, builtinModules.get(name));
    }

    public ModuleCompiler compiler() {
        return compiler;
    }

    public ModulePlugins plugins() {
        return plugins;
    }

    public String mainPath() {
        return mainPath;
    }

    public void setMainPath(String path) {
        mainPath = path;
    }

    @Override
    public JsModule load(String referrer, String specifier, String type) {
        if (referrer != null && referrer.startsWith(Builtins.PREFIX)) {
            return runtime.builtins().load(referrer, specifier, type);
        }
        String from = referrer != null && referrer.startsWith("/") ? pathOf(referrer) : null;
        if (specifier.equals(ModuleCompiler.SCOPE_SPECIFIER) && from != null) {
            JsValue scopeValue = runtime.builtins().facade(META_FACADE).get("commonJsScopeValue");
            return runtime.moduleSystem()
                    .synthesize(specifier, ModuleSyntax.COMMON_JS_NAMES, name -> scopeValue.call(from, name));
        }
        if (specifier.startsWith("data:")) {
            return registered(specifier, () -> loadDataUrl(specifier));
        }
        JsModule replacement = overrides.find(specifier, from);
        if (replacement != null) {
            return replacement;
        }
        Resolution target = resolve(specifier, from, ImportKind.IMPORT);
        if (target.isBuiltin()) {
            return builtinModule(target.path());
        }
        String name = target.query().isEmpty() ? target.path() : target.path() + '\0' + target.query();
        Loader forced = target.query().equals("?raw") ? Loader.TEXT : type == null ? null : Loader.named(type);
        if (forced == null && type != null) {
            throw ScriptError.type(
                    "ERR_IMPORT_ATTRIBUTE_UNSUPPORTED",
                    "Import attribute \"type\" with value \"" + type + "\" is not supported");
        }
        Loader natural = loaderFor(target.path(), Loader.FILE);
        if (forced == null || forced == natural || (forced == Loader.JSON && natural == Loader.JSONC)) {
            return registered(name, () -> instantiate(name, target.path(), natural, true));
        }
        return registered(name + '\0' + forced, () -> instantiate(name, target.path(), forced, false));
    }

    Resolution resolve(String specifier, String referrer, ImportKind kind) {
        String plugged = plugins.resolve(specifier, referrer, kind == ImportKind.REQUIRE);
        return plugged == null ? workspace.resolver().resolve(specifier, referrer, kind) : new Resolution(plugged, "");
    }

    public JsModule loadFile(String path) {
        return registered(path, () -> instantiate(path, path, loaderFor(path, Loader.TSX), true));
    }

    /** Loads code as if it were the file at a path. */
    public JsModule loadCode(String path, String code) {
        return registered(path, () -> adopt(path, compiler.compile(path, path, code, Loader.TSX)));
    }

    @Override
    public void fillImportMeta(String module, JsValue meta) {
        if (module.startsWith(Builtins.PREFIX)) {
            runtime.builtins().fillImportMeta(module, meta);
            return;
        }
        String path = pathOf(module);
        String query = module.length() == path.length() ? "" : module.substring(path.length() + 1);
        String url = path.startsWith("/") ? FilePaths.toUrl(path) + query : path;
        runtime.builtins().facade(META_FACADE).get("fillImportMeta").call(meta, path, url, module.equals(mainPath));
    }

    /** What {@code require} finds in a file: CommonJS to run, or else a finished value. */
    Map<String, Object> require(String path) {
        noteFile(path);
        Compiled.CommonJs commonJs = compiledAhead.remove(path);
        if (commonJs == null && (!registry.containsKey(path) || commonJsPaths.contains(path))) {
            commonJs = requireFromPlugin(path);
        }
        if (commonJs == null && plugins.hasSupplied(path) && registry.containsKey(path)) {
            return Map.of("namespace", registry.get(path).evaluateNow());
        }
        Loader loader = loaderFor(
                path,
                registry.containsKey(path) && !path.equals(mainPath) && !commonJsPaths.contains(path)
                        ? Loader.FILE
                        : Loader.TSX);
        if (commonJs == null && !loader.isCode()) {
            return Map.of("value", DataFiles.read(runtime, path, loader));
        }
        if (commonJs == null && (!registry.containsKey(path) || commonJsPaths.contains(path))) {
            switch (compiler.compile(path, path, workspace.files().readText(path), loader)) {
                case Compiled.CommonJs compiled -> commonJs = compiled;
                case Compiled.EsModule(JsModule module) -> registry.put(path, module);
                case Compiled.Script _ -> throw new IllegalStateException("Only evaluated code is a script");
            }
        }
        if (commonJs == null) {
            return Map.of("namespace", registry.get(path).evaluateNow());
        }
        commonJsPaths.add(path);
        return Map.of("code", commonJs.code(), "wrapper", commonJs.wrapper());
    }

    /** Null unless a plugin supplies CommonJS. Any other module of a plugin's is registered. */
    private Compiled.CommonJs requireFromPlugin(String path) {
        Compiled compiled = compileFromPlugin(path, path, true);
        if (compiled instanceof Compiled.EsModule(JsModule module)) {
            registry.put(path, module);
        }
        return compiled instanceof Compiled.CommonJs commonJs ? commonJs : null;
    }

    /** Null for a file that no plugin loads. */
    private Compiled compileFromPlugin(String name, String path, boolean forRequire) {
        ModulePlugins.Supplied supplied = plugins.supply(path, forRequire);
        if (supplied == null) {
            return null;
        }
        return supplied.code() == null
                ? new Compiled.EsModule(exporting(
                        name, supplied.exports(), () -> supplied.exports().get("default")))
                : compiler.compile(name, path, supplied.code(), supplied.loader());
    }

    /** Forgets a file, so that its next import reads it again. */
    public void evict(String path) {
        registry.remove(path);
        commonJsPaths.remove(path);
    }

    /** Has a listener told of each file before it is read. */
    public void reportFilesTo(Consumer<String> listener) {
        fileListener = listener;
    }

    /** Forgets the program's own modules. Installed packages keep their state. */
    public void forgetFiles() {
        JsValue forget = commonJs().get("forgetFile");
        for (String path : ownFiles) {
            forget.call(path);
        }
        registry.keySet().removeIf(name -> ownFiles.contains(pathOf(name)));
        commonJsPaths.removeAll(ownFiles);
    }

    private void noteFile(String path) {
        if (fileListener != null && !path.contains("/node_modules/")) {
            ownFiles.add(path);
            fileListener.accept(path);
        }
    }

    void refreshBuiltinExports() {
        builtinModules.values().forEach(JsModule::refreshExports);
    }

    private JsModule registered(String key, Supplier<JsModule> maker) {
        JsModule module = registry.get(key);
        if (module == null) {
            module = maker.get();
            // A cycle through require() has imported this CommonJS file half-run. Those imports now get the rest.
            JsModule early = registry.put(key, module);
            if (early != null && commonJsPaths.contains(key)) {
                early.refreshExports();
            }
        }
        return module;
    }

    private JsModule instantiate(String name, String path, Loader loader, boolean sharedWithRequire) {
        noteFile(path);
        Compiled plugged = compileFromPlugin(name, path, false);
        if (plugged != null) {
            return adopt(name, plugged);
        }
        if (!loader.isCode()) {
            boolean cached =
                    sharedWithRequire && name.equals(path) && (loader == Loader.JSON || loader == Loader.JSONC);
            JsValue value = cached ? commonJs().get("requireFile").call(path) : DataFiles.read(runtime, path, loader);
            JsValue named = loader == Loader.SQLITE ? JsValue.of(Map.of("db", value)) : value;
            return exporting(name, value.isArray() ? JsValue.UNDEFINED : named, () -> value);
        }
        if (commonJsPaths.contains(path) && name.equals(path)) {
            return importCommonJs(path, true);
        }
        return adopt(name, compiler.compile(name, path, workspace.files().readText(path), loader));
    }

    private JsModule adopt(String name, Compiled compiled) {
        if (compiled instanceof Compiled.CommonJs commonJs) {
            compiledAhead.put(pathOf(name), commonJs);
            try {
                return importCommonJs(pathOf(name), name.equals(pathOf(name)));
            } finally {
                compiledAhead.remove(pathOf(name));
            }
        }
        return ((Compiled.EsModule) compiled).module();
    }

    /** As in Bun, CommonJS runs while the graph loads: only then are the names of its exports known. */
    private JsModule importCommonJs(String path, boolean cached) {
        JsValue module = commonJs().get("loadForImport").call(path, cached);
        JsValue exports = module.get("exports");
        return exporting(path, exports, () -> {
            JsValue current = module.get("exports");
            boolean transpiled = current.isObject()
                    && current.get("__esModule").asBoolean()
                    && current.keys(false).contains("default")
                    && !workspace
                            .projectFiles()
                            .packageAround(FilePaths.parent(path))
                            .map(PackageJson::type)
                            .orElse("")
                            .equals("module");
            return transpiled ? current.get("default") : current;
        });
    }

    private JsModule builtinModule(String name) {
        JsModule module = builtinModules.get(name);
        if (module == null) {
            JsValue exports = runtime.builtins().module(name);
            boolean hasOwnDefault =
                    exports.isObject() && exports.get("__esModule").asBoolean();
            module = exporting(name, exports, () -> hasOwnDefault ? exports.get("default") : exports);
            builtinModules.put(name, module);
        }
        return module;
    }

    /** A module whose named exports are an object's properties. */
    private JsModule exporting(String name, JsValue properties, Supplier<JsValue> defaultExport) {
        List<String> names = properties.isObject() ? properties.keys(true) : new ArrayList<>();
        if (name.startsWith("/")
                && properties.isObject()
                && !properties.get("__esModule").asBoolean()) {
            // Such as the static methods of a class.
            Set<String> hidden = new LinkedHashSet<>(properties.keys(false));
            names.forEach(hidden::remove);
            hidden.stream().filter(properties::holdsValue).forEach(names::add);
        }
        names.remove("__esModule");
        names.add("default");
        return runtime.moduleSystem().synthesize(name, names, export -> {
            try {
                return export.equals("default") ? defaultExport.get() : properties.get(export);
            } catch (JsException thrown) {
                // A getter that throws must not stop an import of the whole namespace.
                if (name.startsWith("/")) {
                    return null;
                }
                throw thrown;
            }
        });
    }

    private JsModule loadDataUrl(String url) {
        int comma = url.indexOf(',');
        if (comma < 0) {
            throw ScriptError.type("ERR_INVALID_URL", "The data: URL has no comma before its content");
        }
        String header = url.substring(0, comma);
        byte[] content = FilePaths.percentDecode(url.substring(comma + 1));
        String text =
                new String(header.endsWith(";base64") ? Base64.getMimeDecoder().decode(content) : content, UTF_8);
        if (header.contains("json")) {
            JsValue value = runtime.engine().parseJson(text);
            return exporting(url, value, () -> value);
        }
        String path = FilePaths.child(workspace.files().workingFolder(), "[data " + registry.size() + "].mjs");
        return adopt(path, compiler.compile(path, path, text, Loader.JS));
    }

    private Loader loaderFor(String path, Loader fallback) {
        Loader loader = Loader.forPath(path, workspace.options().loaders());
        return loader == null ? fallback : loader;
    }

    private JsValue commonJs() {
        return runtime.builtins().facade(COMMON_JS_FACADE);
    }

    /** A module's name is its path, then a NUL and a query if it was imported with one. */
    private static String pathOf(String name) {
        int end = name.indexOf('\0');
        return end < 0 ? name : name.substring(0, end);
    }
}
