package dev.bunj.core.module;

import dev.bunj.core.engine.JsValue;
import java.util.HashSet;
import java.util.Set;

/** Lets {@code Bun.plugin} resolve and supply modules. A module that is no file has a made-up path. */
public final class ModulePlugins {
    private final Set<String> suppliedPaths = new HashSet<>();
    private JsValue hooks;

    /** Either code with its loader, or else the module's exports. */
    record Supplied(String code, Loader loader, JsValue exports) {}

    /** Takes an object with the methods {@code resolve} and {@code supply}. */
    public void use(JsValue facade) {
        hooks = facade;
    }

    /** A path or the name of a built-in module. Null if no plugin has an answer. */
    String resolve(String specifier, String referrer, boolean forRequire) {
        JsValue found = hooks == null ? JsValue.UNDEFINED : hooks.get("resolve").call(specifier, referrer, forRequire);
        return found.isNullish() ? null : found.asString();
    }

    boolean hasSupplied(String path) {
        return suppliedPaths.contains(path);
    }

    /** Null for a file that no plugin loads. */
    Supplied supply(String path, boolean forRequire) {
        JsValue module = hooks == null ? JsValue.UNDEFINED : hooks.get("supply").call(path, forRequire);
        if (module.isNullish()) {
            return null;
        }
        suppliedPaths.add(path);
        return module.get("code").isString()
                ? new Supplied(
                        module.get("code").asString(),
                        Loader.named(module.get("loader").asString()),
                        null)
                : new Supplied(null, null, module.get("exports"));
    }
}
