package dev.bunj.core.engine;

import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.nodes.ScriptNode;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import java.util.List;

/** A set of globals of the language's own, in which scripts can run: the runtime's, or a new and bare one. */
public final class Realm {
    private final JSRealm realm;

    /** A script that can run any number of times, in any realm. */
    public static final class Script {
        private final ScriptNode node;

        private Script(ScriptNode node) {
            this.node = node;
        }
    }

    private Realm(JSRealm realm) {
        this.realm = realm;
    }

    public static Realm of(JsEngine engine) {
        return new Realm(engine.realm());
    }

    public static Realm createIn(JsEngine engine) {
        JSRealm child = engine.realm().createChildRealm();
        for (String name : List.of("dispose", "asyncDispose")) {
            TruffleString key = Strings.fromJavaString(name);
            JSObjectUtil.putDataProperty(
                    child.getSymbolConstructor(),
                    key,
                    JSObject.get(engine.realm().getSymbolConstructor(), key),
                    JSAttributes.notConfigurableNotEnumerableNotWritable());
        }
        return new Realm(child);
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
