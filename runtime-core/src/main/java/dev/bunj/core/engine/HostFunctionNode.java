package dev.bunj.core.engine;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSFunction;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;

/** Makes a {@link HostFunction} a native function of the engine: no reflection, and no interop layer between. */
final class HostFunctionNode extends JavaScriptRootNode {
    private final HostFunction function;

    private HostFunctionNode(JavaScriptLanguage language, HostFunction function) {
        super(language, null, null);
        this.function = function;
    }

    static JSFunctionObject create(JSRealm realm, String name, HostFunction function) {
        return create(realm, name, 0, function);
    }

    static JSFunctionObject create(JSRealm realm, String name, int length, HostFunction function) {
        JSContext context = realm.getContext();
        CallTarget target = new HostFunctionNode(context.getLanguage(), function).getCallTarget();
        return JSFunction.create(
                realm, JSFunctionData.createCallOnly(context, target, length, Strings.fromJavaString(name)));
    }

    /** Also callable with {@code new}, which gives whatever the function returns. */
    static JSFunctionObject createConstructible(JSRealm realm, String name, HostFunction function) {
        JSContext context = realm.getContext();
        CallTarget target = new HostFunctionNode(context.getLanguage(), function).getCallTarget();
        return JSFunction.create(realm, JSFunctionData.create(context, target, 0, Strings.fromJavaString(name)));
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return invoke(function, frame.getArguments());
    }

    /** Even Graal's first tier then inlines it, and need not compile it apart. */
    @Override
    protected boolean isTrivial() {
        return true;
    }

    @TruffleBoundary(transferToInterpreterOnException = false)
    private static Object invoke(HostFunction function, Object[] frameArguments) {
        try {
            return Conversions.toJs(function.call(new Arguments(frameArguments)));
        } catch (RuntimeException | OutOfMemoryError failure) {
            throw JsException.toEngine(failure);
        }
    }
}
