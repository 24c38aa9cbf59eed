package dev.bunj.core.engine;

import com.oracle.js.parser.ir.Module.ModuleRequest;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSException;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.AbstractModuleRecord;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSModuleLoader;
import com.oracle.truffle.js.runtime.objects.JSModuleRecord;
import com.oracle.truffle.js.runtime.objects.ScriptOrModule;
import java.util.List;
import java.util.function.Function;

/** Connects the engine's ES modules to a loader outside it. */
public final class ModuleSystem {
    private static final String RETRY_AFTER = "bunj:retryAfter";

    private final JsEngine engine;
    private final Loader loader;
    private final JSModuleLoader staticImports = new StaticImports();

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
                loader.fillImportMeta(((JsModule) module.getHostDefined()).name(), new JsValue(meta));
            } catch (RuntimeException failure) {
                throw JsException.toEngine(failure);
            }
        });
        context.setImportModuleDynamicallyCallback((realm, referrer, request) ->
                (JSDynamicObject) (realm.equals(engine.realm()) ? importLater(referrer, request) : refuseImport()).raw);
    }

    /**
     * Parses an ES module.
     *
     * @param name what the loader is told as the referrer
     * @param file what stack frames show
     */
    public JsModule parse(String name, String file, String code) {
        JSContext context = engine.realm().getContext();
        Source source = Source.newBuilder(JavaScriptLanguage.ID, code, file)
                .mimeType(JavaScriptLanguage.MODULE_MIME_TYPE)
                // A debugger steps over built-ins, and does not list them.
                .internal(engine.debugging() != null && file.startsWith("bunj:"))
                .cached(false)
                .build();
        try {
            return JsModule.ofSource(name, context.getEvaluator().parseModule(context, source), staticImports);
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
