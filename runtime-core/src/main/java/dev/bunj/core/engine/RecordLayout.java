package dev.bunj.core.engine;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.js.nodes.access.CreateDataPropertyNode;
import com.oracle.truffle.js.nodes.access.CreateObjectNode;
import com.oracle.truffle.js.runtime.JSContext;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.JavaScriptRootNode;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.objects.JSObject;
import java.util.List;

/** Makes many objects that have the same keys, such as the rows of a query. Of two equal keys, the last wins. */
public final class RecordLayout {
    private final CallTarget maker;

    /** @param prototype an object, null, or undefined for that of a plain object */
    public RecordLayout(List<String> keys, JsValue prototype) {
        JSRealm realm = JSRealm.get(null);
        maker = new Maker(realm, keys, prototype.isUndefined() ? realm.getObjectPrototype() : prototype.raw)
                .getCallTarget();
    }

    public JsValue create(Object... values) {
        return new JsValue(createFrom(Conversions.toJsAll(values), 0));
    }

    /** Takes the engine's own values. */
    Object createFrom(Object[] values, int first) {
        return maker.call(values, first);
    }

    /** A function of the engine's, so that Graal compiles it as it would an object literal. */
    private static final class Maker extends JavaScriptRootNode {
        private final JSRealm realm;
        private final Object prototype;

        @Child
        private CreateObjectNode creation;

        @Children
        private final CreateDataPropertyNode[] properties;

        Maker(JSRealm realm, List<String> keys, Object prototype) {
            super(realm.getContext().getLanguage());
            this.realm = realm;
            this.prototype = prototype;
            JSContext context = realm.getContext();
            creation = CreateObjectNode.createOrdinaryWithPrototype(context);
            properties = new CreateDataPropertyNode[keys.size()];
            for (int i = 0; i < properties.length; i++) {
                properties[i] = CreateDataPropertyNode.create(context, Strings.fromJavaString(keys.get(i)));
            }
        }

        @Override
        @ExplodeLoop
        public Object execute(VirtualFrame frame) {
            Object[] values = (Object[]) frame.getArguments()[0];
            int first = (int) frame.getArguments()[1];
            JSObject object = creation.executeWithPrototype(realm, prototype);
            for (int i = 0; i < properties.length; i++) {
                properties[i].executeVoid(object, values[first + i]);
            }
            return object;
        }
    }
}
