package dev.bunj.core.engine;

import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.FrameSlotKind;
import com.oracle.truffle.api.source.Source;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.runtime.Errors;
import com.oracle.truffle.js.runtime.JSArguments;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSPromiseObject;
import com.oracle.truffle.js.runtime.objects.AbstractModuleRecord;
import com.oracle.truffle.js.runtime.objects.CyclicModuleRecord;
import com.oracle.truffle.js.runtime.objects.ExportResolution;
import com.oracle.truffle.js.runtime.objects.JSModuleRecord;
import com.oracle.truffle.js.runtime.objects.Undefined;
import com.oracle.truffle.js.runtime.util.Pair;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A module over existing values. It reads one only when an import names it, so lazy properties stay lazy. */
class ValueModuleRecord extends AbstractModuleRecord {
    private final Map<TruffleString, Integer> slots = new LinkedHashMap<>();
    private final Set<TruffleString> fetched = new HashSet<>();
    private final Function<String, Object> values;

    ValueModuleRecord(JSContext context, String name, List<String> exportNames, Function<String, Object> values) {
        super(
                context,
                Source.newBuilder(JavaScriptLanguage.ID, "", name).cached(false).build(),
                null,
                null);
        this.values = values;
        FrameDescriptor.Builder layout =
                FrameDescriptor.newBuilder(exportNames.size()).defaultValue(Undefined.instance);
        for (String exportName : exportNames) {
            slots.computeIfAbsent(
                    Strings.fromJavaString(exportName), key -> layout.addSlot(FrameSlotKind.Illegal, key, null));
        }
        setFrameDescriptor(layout.build());
        setEnvironment(
                Truffle.getRuntime().createMaterializedFrame(JSArguments.EMPTY_ARGUMENTS_ARRAY, getFrameDescriptor()));
    }

    void refresh() {
        List.copyOf(fetched).forEach(this::fetch);
    }

    void refresh(TruffleString name) {
        fetch(name);
    }

    private void fetch(TruffleString name) {
        try {
            getEnvironment().setObject(slots.get(name), Conversions.toJs(values.apply(Strings.toJavaString(name))));
        } catch (RuntimeException failure) {
            throw JsException.toEngine(failure);
        }
    }

    @Override
    public ExportResolution resolveExport(
            TruffleString name, Set<Pair<? extends AbstractModuleRecord, TruffleString>> seen) {
        if (!slots.containsKey(name)) {
            return ExportResolution.notFound();
        }
        if (fetched.add(name)) {
            fetch(name);
        }
        return ExportResolution.resolved(this, name);
    }

    @Override
    public Collection<TruffleString> getExportedNames(Set<JSModuleRecord> seen) {
        return slots.keySet();
    }

    @Override
    public JSPromiseObject loadRequestedModules(JSRealm realm, Object hostDefined) {
        return done();
    }

    @Override
    public void link(JSRealm realm) {}

    @Override
    public JSPromiseObject evaluate(JSRealm realm) {
        return done();
    }

    private static JSPromiseObject done() {
        JsPromise done = new JsPromise();
        done.resolve(null);
        return (JSPromiseObject) done.value().raw;
    }

    @Override
    public void evaluateSync(JSRealm realm) {}

    @Override
    public Object getModuleSource() {
        throw Errors.createSyntaxError("This module has no source to import");
    }

    @Override
    public CyclicModuleRecord.Status getStatus() {
        return CyclicModuleRecord.Status.Evaluated;
    }
}
