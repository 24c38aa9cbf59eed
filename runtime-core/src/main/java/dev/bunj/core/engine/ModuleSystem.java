package dev.bunj.core.engine;

import com.oracle.js.parser.ir.Module.ModuleRequest;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSException;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.AbstractModuleRecord;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSModuleData;
import com.oracle.truffle.js.runtime.objects.JSModuleLoader;
import com.oracle.truffle.js.runtime.objects.JSModuleRecord;
import com.oracle.truffle.js.runtime.objects.ScriptOrModule;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;

/** Connects the engine's ES modules to a loader outside it. */
public final class ModuleSystem {
    private static final String RETRY_AFTER = "bunj:retryAfter";

    private final JsEngine engine;
    private final Loader loader;
    private final JSModuleLoader staticImports = new StaticImports();

    private final Map<ScriptOrModule, JsValue> importers = new WeakHashMap<>();

    /** Finds modules. A referrer is the name that a module or script was compiled under. */
    public interface Loader {
        /** The type is that of the import's attributes, or null. */
        JsModule load(String referrer, String specifier, String type);

        void fillImportMeta(String module, JsValue meta);
    }

    public ModuleSystem(JsEngine engine, Loader loader) {
        this.engine = engine;
        this.loader = loader;
        JSContext context = engine.realm().getContext();
        context.setImportMetaInitializer((meta, module) -> {
            try {
                if (module.getHostDefined() instanceof JsValue fillMeta) {
                    fillMeta.call(new JsValue(meta));
                } else {
                    loader.fillImportMeta(((JsModule) module.getHostDefined()).name(), new JsValue(meta));
                }
            } catch (RuntimeException failure) {
                throw JsException.toEngine(failure);
            }
        });
        context.setImportModuleDynamicallyCallback(
                (realm, referrer, request) -> (JSDynamicObject) importDynamically(realm, referrer, request).raw);
    }

    /** Hands a script's {@code import()} to a function that returns a promise. Undefined refuses every import. */
    public void setImporter(Realm.Script script, JsValue importer) {
        importers.put(script.referrer(), importer);
    }

    public void setImporter(RealmModule module, JsValue importer) {
        importers.put(module.referrer(), importer);
    }

    private JsValue importDynamically(JSRealm realm, ScriptOrModule referrer, ModuleRequest request) {
        JsValue importer = importers.get(referrer);
        if (importer == null && realm.equals(engine.realm())) {
            return importLater(referrer, request);
        } else if (importer == null || importer.isUndefined()) {
            return refuseImport();
        }
        JsPromise imported = new JsPromise();
        try {
            imported.resolve(importer.call(RealmModule.describe(request)));
        } catch (JsException failure) {
            imported.reject(failure.value());
        }
        return imported.value();
    }

    /**
     * Parses an ES module.
     *
     * @param name what the loader is told as the referrer
     * @param file what stack frames show
     */
    public JsModule parse(String name, String file, String code) {
        return JsModule.ofSource(name, parseSource(engine, file, code), staticImports);
    }

    static JSModuleData parseSource(JsEngine engine, String file, String code) {
        JSContext context = engine.realm().getContext();
        Source source = Source.newBuilder(JavaScriptLanguage.ID, code, file)
                .mimeType(JavaScriptLanguage.MODULE_MIME_TYPE)
                // A debugger steps over built-ins, and does not list them.
                .internal(engine.debugging() != null && file.startsWith("bunj:"))
                .cached(false)
                .build();
        try {
            return context.getEvaluator().parseModule(context, source);
        } catch (JSException e) {
            throw ParseFailure.from(e, 0);
        }
    }

    /** A module of values that exist already. Each is fetched only if something imports it. */
    public JsModule synthesize(String name, List<String> exportNames, Function<String, Object> values) {
        return new JsModule(name, new ValueModuleRecord(engine.realm().getContext(), name, exportNames, values));
    }

    private JsModule load(ScriptOrModule referrer, ModuleRequest request) {
        String from = null;
        if (referrer instanceof JSModuleRecord record && record.getHostDefined() instanceof JsModule module) {
            from = module.name();
        } else if (referrer != null) {
            from = referrer.getSource().getName();
        }
        TruffleString type = request.attributes().get(Strings.TYPE);
        return loader.load(
                from, Strings.toJavaString(request.specifier()), type == null ? null : Strings.toJavaString(type));
    }

    /** Another realm must not reach the runtime's modules, nor its classes through an error. */
    private static JsValue refuseImport() {
        JsValue error = new JsValue(Errors.createTypeError("A dynamic import callback was not specified.")
                .getErrorObject());
        error.put("code", "ERR_VM_DYNAMIC_IMPORT_CALLBACK_MISSING");
        JsPromise refused = new JsPromise();
        refused.reject(error);
        return refused.value();
    }

    private JsValue importLater(ScriptOrModule referrer, ModuleRequest request) {
        JsPromise imported = new JsPromise();
        AsyncFrame frame = engine.currentFrame();
        engine.enqueueMicrotask(() -> importNow(referrer, request, imported, frame));
        return imported.value();
    }

    /**
     * Loading is synchronous. A loader that has to wait throws an error with a promise in {@link #RETRY_AFTER}, and this
     * runs the retry once that has settled. Returns false for any other failure.
     */
    public static boolean retriesLater(Throwable failure, Runnable retry) {
        JsValue thrown = failure instanceof JsException js ? js.value() : JsValue.UNDEFINED;
        if (!thrown.isObject() || !thrown.get(RETRY_AFTER).isPromise()) {
            return false;
        }
        JsPromise.whenSettled(thrown.get(RETRY_AFTER), _ -> retry.run(), _ -> retry.run());
        return true;
    }

    private void importNow(ScriptOrModule referrer, ModuleRequest request, JsPromise imported, AsyncFrame frame) {
        AsyncFrame outer = engine.currentFrame();
        engine.enterFrame(frame);
        try {
            JsModule module = load(referrer, request);
            engine.whenSettled(module.evaluate(), _ -> imported.resolve(module.namespace()), imported::reject);
        } catch (RuntimeException | StackOverflowError failure) {
            if (!retriesLater(failure, () -> importNow(referrer, request, imported, frame))) {
                imported.reject(failure);
            }
        } finally {
            engine.enterFrame(outer);
        }
    }

    private final class StaticImports implements JSModuleLoader {
        @Override
        public AbstractModuleRecord resolveImportedModule(ScriptOrModule referrer, ModuleRequest request) {
            try {
                return load(referrer, request).record;
            } catch (RuntimeException failure) {
                throw JsException.toEngine(failure);
            }
        }
    }
}
