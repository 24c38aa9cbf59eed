package dev.bunj.core.engine;

import com.oracle.js.parser.ir.Module.ModuleRequest;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSPromiseObject;
import com.oracle.truffle.js.runtime.objects.AbstractModuleRecord;
import com.oracle.truffle.js.runtime.objects.CyclicModuleRecord;
import com.oracle.truffle.js.runtime.objects.JSModuleData;
import com.oracle.truffle.js.runtime.objects.JSModuleLoader;
import com.oracle.truffle.js.runtime.objects.JSModuleRecord;
import com.oracle.truffle.js.runtime.objects.PromiseCapabilityRecord;
import com.oracle.truffle.js.runtime.objects.Undefined;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** An ES module that a program compiles and links for itself, in any realm. */
public final class RealmModule {
    private final JSRealm realm;
    private final AbstractModuleRecord record;

    private RealmModule(JSRealm realm, AbstractModuleRecord record) {
        this.realm = realm;
        this.record = record;
    }

    /** Throws a {@link ParseFailure} for a mistake. */
    public static RealmModule parse(Realm in, String name, String code, JsValue fillMeta) {
        JSModuleData parsed = ModuleSystem.parseSource(JsEngine.of(in.realm), name, code);
        JSModuleLoader unlinked = (_, request) -> {
            throw Errors.createError("The request for '" + request.specifier() + "' has not been linked");
        };
        return new RealmModule(in.realm, new JSModuleRecord(parsed, unlinked, fillMeta) {
            @Override
            public Object executeModule(JSRealm current, PromiseCapabilityRecord capability) {
                return super.executeModule(in.realm, capability);
            }
        });
    }

    /** {@code start} runs each time that a graph's evaluation reaches the module. */
    public static RealmModule synthesize(
            Realm in, String name, List<String> exportNames, Function<String, Object> values, JsValue start) {
        return new RealmModule(in.realm, new ValueModuleRecord(in.realm.getContext(), name, exportNames, values) {
            @Override
            public JSPromiseObject evaluate(JSRealm current) {
                evaluateSync(current);
                return super.evaluate(current);
            }

            @Override
            public void evaluateSync(JSRealm current) {
                try {
                    start.call();
                } catch (RuntimeException failure) {
                    throw JsException.toEngine(failure);
                }
            }
        });
    }

    /** What the engine names as the referrer of the module's {@code import()}. */
    JSModuleData referrer() {
        return ((JSModuleRecord) record).getModuleData();
    }

    public void refreshExport(String name) {
        ((ValueModuleRecord) record).refresh(Strings.fromJavaString(name));
    }

    public List<Map<String, Object>> requests() {
        return source().getRequestedModules().stream()
                .map(RealmModule::describe)
                .toList();
    }

    static Map<String, Object> describe(ModuleRequest request) {
        JsValue attributes = JsValue.newObject();
        request.attributes().forEach((key, value) -> attributes.put(key.toString(), value.toString()));
        String phase = request.phase().name().toLowerCase(Locale.ROOT);
        return Map.of("specifier", request.specifier().toString(), "attributes", attributes, "phase", phase);
    }

    /** Answers the request at an index of {@link #requests}. */
    public void provide(int index, RealmModule dependency) {
        source().addLoadedModule(realm, source().getRequestedModules().get(index), dependency.record);
    }

    public void instantiate() {
        guarded(() -> {
            JsPromise.result(new JsValue(record.loadRequestedModules(realm, Undefined.instance)));
            record.link(realm);
            return Undefined.instance;
        });
    }

    /** Returns a promise of the module's end. */
    public JsValue evaluate() {
        return guarded(() -> record.evaluate(realm));
    }

    public JsValue namespace() {
        return guarded(() -> record.getModuleNamespace(false));
    }

    public boolean hasTopLevelAwait() {
        return record instanceof CyclicModuleRecord cyclic && cyclic.hasTLA();
    }

    /** In the words of {@code node:vm}. */
    public String status() {
        if (source().getEvaluationError() != null) {
            return "errored";
        }
        return switch (record.getStatus()) {
            case New, Unlinked -> "unlinked";
            case Linking -> "linking";
            case Linked -> "linked";
            case Evaluating -> "evaluating";
            case EvaluatingAsync, Evaluated -> "evaluated";
        };
    }

    public Throwable error() {
        return source().getEvaluationError();
    }

    private CyclicModuleRecord source() {
        return (CyclicModuleRecord) record;
    }

    private static JsValue guarded(Supplier<Object> step) {
        try {
            return new JsValue(step.get());
        } catch (AbstractTruffleException e) {
            throw JsException.from(e);
        }
    }
}
