package dev.bunj.core.engine;

import com.oracle.truffle.api.object.HiddenKey;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;

/** Ties a Java object to a JavaScript object, where no program can see it. */
public final class Attachments {
    private static final HiddenKey KEY = new HiddenKey("attachment");

    private Attachments() {}

    public static void attach(JsValue object, Object attachment) {
        JSObjectUtil.putHiddenProperty((JSDynamicObject) object.raw, KEY, attachment);
    }

    /** Null for any value that has none. */
    public static Object of(JsValue value) {
        return value.raw instanceof JSObject object ? JSObjectUtil.getHiddenProperty(object, KEY) : null;
    }
}
