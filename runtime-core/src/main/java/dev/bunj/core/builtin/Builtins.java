package dev.bunj.core.builtin;

import dev.bunj.core.engine.HostExports;
import dev.bunj.core.engine.HostFunction;
import dev.bunj.core.engine.JsModule;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.engine.ModuleSystem;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.interop.JavaModules;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Loads a runtime's facades and their hosts, each on first use. A facade is named as in {@code node/fs/index}. */
public final class Builtins implements ModuleSystem.Loader {
    /** Starts the name of a facade's module and of its stack frames. */
    public static final String PREFIX = "bunj:";

    private final ScriptRuntime runtime;
    private final Catalog catalog;
    private final Map<String, JsModule> facades = new LinkedHashMap<>();
    private final Map<String, JsValue> hosts = new HashMap<>();
    private final Map<String, JsValue> javaModules = new HashMap<>();

    public Builtins(ScriptRuntime runtime, Catalog catalog) {
        this.runtime = runtime;
        this.catalog = catalog;
    }

    public Catalog catalog() {
        return catalog;
    }

    public void installGlobals() {
        JsValue global = runtime.engine().global();
        global.put("global", global);
        global.put("self", global);
        installProperties(global, "");
    }

    /** Gives an object the properties declared as {@code global Owner.name}. */
    void installProperties(JsValue target, String owner) {
        catalog.propertiesOf(owner).forEach((name, facade) -> {
            boolean isInterface = owner.isEmpty() && Character.isUpperCase(name.charAt(0));
            target.putLazy(name, !isInterface, () -> facade(facade).get(name));
        });
    }

    /** The exports of a facade. */
    public JsValue facade(String name) {
        return parsed(name).evaluateNow();
    }

    /** What {@code require} gives for a built-in module. */
    public JsValue module(String canonicalName) {
        if (catalog.javaAccess().provides(canonicalName)) {
            return javaModules.computeIfAbsent(
                    canonicalName, name -> JavaModules.exportsOf(runtime, catalog.javaAccess(), name));
        }
        String facade = catalog.facadeOfModule(canonicalName);
        if (facade == null) {
            throw ScriptError.notImplemented("The module \"" + canonicalName + "\"");
        }
        return facade(facade).get("default");
    }

    @Override
    public JsModule load(String referrer, String specifier, String type) {
        return parsed(resolve(referrer, specifier));
    }

    @Override
    public void fillImportMeta(String module, JsValue meta) {
        meta.putLazy("host", true, () -> host(catalog.hostClassOf(module.substring(PREFIX.length()))));
        meta.putLazy("load", true, () -> loaderFor(module));
    }

    /** Facades call it on hot paths, so it remembers its answers. */
    private HostFunction loaderFor(String module) {
        Map<String, JsValue> loaded = new HashMap<>();
        return args -> {
            String specifier = args.string(0);
            JsValue exports = loaded.get(specifier);
            if (exports == null) {
                exports = facade(resolve(module, specifier));
                loaded.put(specifier, exports);
            }
            return exports;
        };
    }

    private static String resolve(String referrer, String specifier) {
        if (specifier.startsWith("#")) {
            return specifier.substring(1);
        }
        return FilePaths.resolve(FilePaths.parent("/" + referrer.substring(PREFIX.length())), specifier)
                .substring(1);
    }

    private JsModule parsed(String name) {
        JsModule module = facades.get(name);
        if (module == null) {
            String code = FacadeFiles.find(name + ".js");
            if (code == null) {
                throw new IllegalStateException("The facade " + name + " is missing");
            }
            module = runtime.moduleSystem().parse(PREFIX + name, PREFIX + name, code);
            facades.put(name, module);
            if (Boolean.getBoolean("bunj.traceFacades")) {
                runtime.streams().printError(name + "\n");
            }
        }
        return module;
    }

    private JsValue host(String className) {
        JsValue known = hosts.get(className);
        if (known != null) {
            return known;
        }
        HostExports exports = new HostExports();
        try {
            Class.forName(className)
                    .asSubclass(Host.class)
                    .getConstructor()
                    .newInstance()
                    .export(exports, runtime);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The host " + className + " cannot be made", e);
        }
        hosts.put(className, exports.object());
        return exports.object();
    }
}
