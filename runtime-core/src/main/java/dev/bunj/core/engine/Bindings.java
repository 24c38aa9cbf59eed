package dev.bunj.core.engine;

import com.oracle.truffle.js.runtime.JSFrameUtil;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSModuleNamespaceObject;
import com.oracle.truffle.js.runtime.objects.AbstractModuleRecord;
import com.oracle.truffle.js.runtime.objects.ExportResolution;

/** Changes what an ES module exports, which JavaScript itself cannot do. */
public final class Bindings {
    private Bindings() {}

    /** The module and everything that imports it see the new value. Returns false if there is no such export. */
    public static boolean overwrite(JsValue namespace, String name, JsValue value) {
        ExportResolution export =
                ((JSModuleNamespaceObject) namespace.raw).getModuleExportsList().get(Strings.fromJavaString(name));
        if (export == null || export.isNamespace() || export.getModule().getEnvironment() == null) {
            return false;
        }
        AbstractModuleRecord owner = export.getModule();
        int slot = JSFrameUtil.findRequiredFrameSlotIndex(owner.getFrameDescriptor(), export.getBindingName());
        owner.getEnvironment().setObject(slot, value.raw);
        return true;
    }
}
