package dev.bunj.core.engine;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.nodes.ScriptNode;
import com.oracle.truffle.js.nodes.function.FunctionRootNode;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import com.oracle.truffle.js.runtime.objects.ScriptOrModule;
import java.util.List;

/** A set of globals of the language's own, in which scripts can run: the runtime's, or a new and bare one. */
public final class Realm {
    final JSRealm realm;

    /** A script that can run any number of times, in any realm. */
    public static final class Script {
        private final ScriptNode node;

        private Script(ScriptNode node) {
            this.node = node;
        }

        /** What the engine names as the referrer of the script's imports. */
        ScriptOrModule referrer() {
            return ((FunctionRootNode) node.getRootNode()).getActiveScriptOrModule();
        }
    }

    private Realm(JSRealm realm) {
        this.realm = realm;
    }

    public static Realm of(JsEngine engine) {
        return new Realm(engine.realm());
    }

    /** With {@code ownJobs}, the realm's promise jobs wait for {@link #runOwnJobs}. */
    public static Realm createIn(JsEngine engine, boolean ownJobs) {
        JSRealm child = engine.realm().createChildRealm();
        for (String name : List.of("dispose", "asyncDispose")) {
            TruffleString key = Strings.fromJavaString(name);
            JSObjectUtil.putDataProperty(
                    child.getSymbolConstructor(),
                    key,
                    JSObject.get(engine.realm().getSymbolConstructor(), key),
                    JSAttributes.notConfigurableNotEnumerableNotWritable());
        }
        LazyProperty.define(
                child.getGlobalObject(),
                Strings.fromJavaString("WebAssembly"),
                false,
                () -> WebAssemblySupport.installIn(engine, child));
        if (ownJobs) {
            RealmJobs.separate(child);
        }
        return new Realm(child);
    }

    public void runOwnJobs() {
        RealmJobs.run(realm);
    }

    /** Throws a {@link ParseFailure} for a mistake. */
    public static Script compile(JsEngine engine, String name, String code) {
        return new Script(engine.parseScript(name, code, "", ""));
    }

    public JsValue global() {
        return new JsValue(realm.getGlobalObject());
    }

    /** Makes a proxy the global object. Only before any script has run in the realm. */
    public void replaceGlobal(JsValue proxy) {
        realm.setGlobalObject((JSDynamicObject) proxy.raw);
    }

    public JsValue run(Script script) {
        try {
            return new JsValue(script.node.run(realm));
        } catch (AbstractTruffleException e) {
            throw JsException.from(e);
        }
    }
}
