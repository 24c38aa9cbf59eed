package dev.bunj.core.engine;

import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSOrdinary;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import java.util.List;

/** Makes many objects that have the same keys, such as the rows of a query. Of two equal keys, the last wins. */
public final class RecordLayout {
    private final JSRealm realm = JSRealm.get(null);
    private final PropertySlot[] slots;
    private final JSDynamicObject prototype;

    /** @param prototype an object, null, or undefined for that of a plain object */
    public RecordLayout(List<String> keys, JsValue prototype) {
        slots = new PropertySlot[keys.size()];
        for (int i = 0; i < slots.length; i++) {
            slots[i] = new PropertySlot(Strings.fromJavaString(keys.get(i)));
        }
        this.prototype = prototype.isUndefined() ? null : (JSDynamicObject) prototype.raw;
    }

    public JsValue create(Object... values) {
        JSObject object = prototype == null
                ? JSOrdinary.create(realm.getContext(), realm)
                : JSOrdinary.createWithPrototype(prototype, realm.getContext());
        for (int i = 0; i < slots.length; i++) {
            slots[i].define(object, Conversions.toJs(values[i]));
        }
        return new JsValue(object);
    }
}
