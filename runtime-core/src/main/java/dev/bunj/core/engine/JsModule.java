package dev.bunj.core.engine;

import com.oracle.js.parser.ir.Module.ModuleRequest;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.objects.AbstractModuleRecord;
import com.oracle.truffle.js.runtime.objects.CyclicModuleRecord;
import com.oracle.truffle.js.runtime.objects.CyclicModuleRecord.Status;
import com.oracle.truffle.js.runtime.objects.JSModuleData;
import com.oracle.truffle.js.runtime.objects.JSModuleLoader;
import com.oracle.truffle.js.runtime.objects.JSModuleRecord;
import com.oracle.truffle.js.runtime.objects.PromiseCapabilityRecord;
import com.oracle.truffle.js.runtime.objects.Undefined;
import dev.bunj.core.errors.ScriptError;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An ES module. */
public final class JsModule {
    final AbstractModuleRecord record;
    private final String name;
    private JsValue asyncCompletion;

    JsModule(String name, AbstractModuleRecord record) {
        this.name = name;
        this.record = record;
    }

    private JsModule(String name, JSModuleData parsed, JSModuleLoader loader) {
        this.name = name;
        this.record = new JSModuleRecord(parsed, loader, this) {
            @Override
            public Object executeModule(JSRealm realm, PromiseCapabilityRecord capability) {
                if (capability != null) {
                    asyncCompletion = new JsValue(capability.getPromise());
                }
                return super.executeModule(realm, capability);
            }
        };
    }

    static JsModule ofSource(String name, JSModuleData parsed, JSModuleLoader loader) {
        return new JsModule(name, parsed, loader);
    }

    public String name() {
        return name;
    }

    /** Loads what the module imports, links it and starts it. Returns a promise of its end. */
    public JsValue evaluate() {
        return run(false);
    }

    /** Runs the module to its end and returns its namespace, or refuses if that would mean waiting. */
    public JsValue evaluateNow() {
        Status status = record.getStatus();
        boolean finished = status == Status.Evaluated
                && !(record instanceof CyclicModuleRecord cyclic && cyclic.getEvaluationError() != null);
        if (!finished && status != Status.Evaluating) {
            JsPromise.result(run(true));
        }
        return namespace();
    }

    public boolean isLinked() {
        return !(record instanceof CyclicModuleRecord cyclic) || cyclic.isLinked();
    }

    public JsValue namespace() {
        return new JsValue(record.getModuleNamespace(false));
    }

    /** The value of the last statement of a module that has ended. */
    public JsValue completionValue() {
        if (asyncCompletion != null) {
            return JsPromise.result(asyncCompletion);
        }
        Object result = ((CyclicModuleRecord) record).getExecutionResult();
        return result == null ? JsValue.UNDEFINED : new JsValue(result);
    }

    /** Fetches again the values that a synthesized module has handed out. */
    public void refreshExports() {
        ((ValueModuleRecord) record).refresh();
    }

    private JsValue run(boolean mustBeSynchronous) {
        JSRealm realm = JSRealm.get(null);
        List<CyclicModuleRecord> running = new ArrayList<>();
        List<CyclicModuleRecord> awaiting = new ArrayList<>();
        try {
            JsPromise.result(new JsValue(record.loadRequestedModules(realm, Undefined.instance)));
            if (survey(record, new HashSet<>(), running) && mustBeSynchronous) {
                throw ScriptError.type(
                        "ERR_REQUIRE_ASYNC_MODULE",
                        "require() cannot load \"" + name
                                + "\", which uses top-level await. Use \"await import()\" instead.");
            }
            // require() can reach modules that are in mid-run, which the engine would link and start a second time.
            running.forEach(module -> module.setStatus(Status.Evaluated));
            running.stream().filter(CyclicModuleRecord::isAsyncEvaluation).forEach(awaiting::add);
            awaiting.forEach(module -> module.setAsyncEvaluation(false));
            record.link(realm);
            return new JsValue(record.evaluate(realm));
        } catch (AbstractTruffleException e) {
            throw JsException.from(e);
        } finally {
            running.forEach(module -> module.setStatus(Status.Evaluating));
            awaiting.forEach(module -> module.setAsyncEvaluation(true));
        }
    }

    /** Collects the running modules that the graph imports. Returns whether any part of it has to wait. */
    private static boolean survey(
            AbstractModuleRecord node, Set<AbstractModuleRecord> seen, List<CyclicModuleRecord> running) {
        if (!(node instanceof CyclicModuleRecord module)
                || module.getStatus() == Status.Evaluated
                || !seen.add(module)) {
            return false;
        }
        if (module.getStatus() == Status.Evaluating) {
            running.add(module);
            return false;
        }
        boolean waits = module.hasTLA() || module.getStatus() == Status.EvaluatingAsync;
        for (ModuleRequest request : module.getRequestedModules()) {
            waits |= survey(module.getImportedModule(request), seen, running);
        }
        return waits;
    }
}
