package dev.bunj.core.module;

import dev.bunj.core.engine.JsModule;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.module.resolve.ImportKind;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Modules that a program has replaced, such as a test's mocks. They need not exist. */
public final class ModuleOverrides {
    private final ScriptRuntime runtime;
    private final Map<String, Supplier<JsValue>> pending = new HashMap<>();
    private final Map<String, JsModule> made = new HashMap<>();

    ModuleOverrides(ScriptRuntime runtime) {
        this.runtime = runtime;
    }

    /** What identifies the module that a specifier leads to, or would lead to if it existed. */
    public String nameOf(String specifier, String referrer, ImportKind kind) {
        try {
            return runtime.options()
                    .workspace()
                    .resolver()
                    .resolve(specifier, referrer, kind)
                    .path();
        } catch (ScriptError _) {
            String folder = referrer == null ? runtime.files().workingFolder() : FilePaths.parent(referrer);
            return specifier.startsWith(".") ? FilePaths.resolve(folder, specifier) : specifier;
        }
    }

    /** The next import of the module gets an object's properties. The object is asked for only then. */
    public void replace(String name, Supplier<JsValue> exports) {
        pending.put(name, exports);
    }

    /** The namespace of a module that something has imported already, or null. */
    public JsValue importedNamespace(String name) {
        JsModule module =
                made.containsKey(name) ? made.get(name) : runtime.modules().imported(name);
        return module == null || !module.isLinked() ? null : module.namespace();
    }

    /** Null if the module is not replaced. */
    JsModule find(String specifier, String referrer) {
        if (pending.isEmpty() && made.isEmpty()) {
            return null;
        }
        String name = nameOf(specifier, referrer, ImportKind.IMPORT);
        // Taken out first, so that what makes the replacement can import the original.
        Supplier<JsValue> maker = pending.remove(name);
        if (maker != null) {
            try {
                JsValue exports = maker.get();
                made.put(name, runtime.moduleSystem().synthesize(name, exports.keys(true), exports::get));
            } catch (RuntimeException failure) {
                pending.put(name, maker);
                throw failure;
            }
        }
        return made.get(name);
    }
}
