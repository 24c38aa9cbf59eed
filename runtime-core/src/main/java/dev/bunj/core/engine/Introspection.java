package dev.bunj.core.engine;

import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.JSRuntime;
import com.oracle.truffle.js.runtime.builtins.JSArgumentsObject;
import com.oracle.truffle.js.runtime.builtins.JSArrayBufferObject;
import com.oracle.truffle.js.runtime.builtins.JSArrayObject;
import com.oracle.truffle.js.runtime.builtins.JSAsyncGeneratorObject;
import com.oracle.truffle.js.runtime.builtins.JSBigIntObject;
import com.oracle.truffle.js.runtime.builtins.JSBooleanObject;
import com.oracle.truffle.js.runtime.builtins.JSCollectionIteratorObject;
import com.oracle.truffle.js.runtime.builtins.JSDataViewObject;
import com.oracle.truffle.js.runtime.builtins.JSDateObject;
import com.oracle.truffle.js.runtime.builtins.JSErrorObject;
import com.oracle.truffle.js.runtime.builtins.JSFunction;
import com.oracle.truffle.js.runtime.builtins.JSFunctionData;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.builtins.JSGeneratorObject;
import com.oracle.truffle.js.runtime.builtins.JSMapIteratorObject;
import com.oracle.truffle.js.runtime.builtins.JSMapObject;
import com.oracle.truffle.js.runtime.builtins.JSModuleNamespaceObject;
import com.oracle.truffle.js.runtime.builtins.JSNumberObject;
import com.oracle.truffle.js.runtime.builtins.JSPromise;
import com.oracle.truffle.js.runtime.builtins.JSPromiseObject;
import com.oracle.truffle.js.runtime.builtins.JSProxyObject;
import com.oracle.truffle.js.runtime.builtins.JSRegExpObject;
import com.oracle.truffle.js.runtime.builtins.JSSetIteratorObject;
import com.oracle.truffle.js.runtime.builtins.JSSetObject;
import com.oracle.truffle.js.runtime.builtins.JSStringObject;
import com.oracle.truffle.js.runtime.builtins.JSSymbolObject;
import com.oracle.truffle.js.runtime.builtins.JSTypedArrayObject;
import com.oracle.truffle.js.runtime.builtins.JSWeakMapObject;
import com.oracle.truffle.js.runtime.builtins.JSWeakRefObject;
import com.oracle.truffle.js.runtime.builtins.JSWeakSetObject;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import com.oracle.truffle.js.runtime.objects.PropertyDescriptor;
import com.oracle.truffle.js.runtime.util.JSHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the engine knows of a value and JavaScript cannot ask, or can be lied to about. */
public final class Introspection {
    private Introspection() {}

    /** The built-in class that really made a value, whatever its prototype says. */
    public static String kindOf(JsValue value) {
        return switch (value.raw) {
            case JSArrayObject _ -> "Array";
            case JSFunctionObject _ -> "Function";
            case JSErrorObject _ -> "Error";
            case JSTypedArrayObject _ -> "TypedArray";
            case JSMapObject _ -> "Map";
            case JSSetObject _ -> "Set";
            case JSDateObject _ -> "Date";
            case JSRegExpObject _ -> "RegExp";
            case JSPromiseObject _ -> "Promise";
            case JSProxyObject _ -> "Proxy";
            case JSArrayBufferObject.Shared _ -> "SharedArrayBuffer";
            case JSArrayBufferObject _ -> "ArrayBuffer";
            case JSDataViewObject _ -> "DataView";
            case JSArgumentsObject _ -> "Arguments";
            case JSWeakMapObject _ -> "WeakMap";
            case JSWeakSetObject _ -> "WeakSet";
            case JSWeakRefObject _ -> "WeakRef";
            case JSMapIteratorObject _ -> "MapIterator";
            case JSSetIteratorObject _ -> "SetIterator";
            case JSGeneratorObject _, JSAsyncGeneratorObject _ -> "Generator";
            case JSModuleNamespaceObject _ -> "Module";
            case JSNumberObject _ -> "Number";
            case JSStringObject _ -> "String";
            case JSBooleanObject _ -> "Boolean";
            case JSBigIntObject _ -> "BigInt";
            case JSSymbolObject _ -> "Symbol";
            case JSDynamicObject _ when value.isObject() -> "Object";
            default -> "primitive";
        };
    }

    public static String functionKind(JsValue value) {
        if (!(value.raw instanceof JSFunctionObject function)) {
            return "Function";
        }
        JSFunctionData data = JSFunction.getFunctionData(function);
        if (data.isClassConstructor()) {
            return "class";
        }
        return (data.isAsync() ? "Async" : "") + (data.isGenerator() ? "Generator" : "") + "Function";
    }

    public static Map<String, Object> promiseState(JsValue value) {
        JSPromiseObject promise = (JSPromiseObject) value.raw;
        if (promise.getPromiseState() == JSPromise.PENDING) {
            return Map.of("state", "pending");
        }
        String state = promise.getPromiseState() == JSPromise.FULFILLED ? "fulfilled" : "rejected";
        return Map.of("state", state, "result", new JsValue(promise.getPromiseResult()));
    }

    /** The target and the handler, which are both null once the proxy is revoked. */
    public static List<JsValue> proxyParts(JsValue value) {
        JSProxyObject proxy = (JSProxyObject) value.raw;
        JsValue handler = new JsValue(proxy.getProxyHandler());
        return List.of(handler.isNullish() ? JsValue.NULL : new JsValue(proxy.getProxyTarget()), handler);
    }

    /** What an iterator of a Map or a Set has yet to give, without advancing it. */
    public static Map<String, Object> iteratorPreview(JsValue value) {
        JSCollectionIteratorObject iterator = (JSCollectionIteratorObject) value.raw;
        int kind = iterator.getIterationKind();
        boolean givesPairs = kind == JSRuntime.ITERATION_KIND_KEY_PLUS_VALUE;
        List<Object> items = new ArrayList<>();
        if (!JSRuntime.isNullOrUndefined(iterator.getIteratedObject())) {
            JSHashMap.Cursor cursor = iterator.getNextIndex().copy();
            while (cursor.advance()) {
                JsValue key = new JsValue(cursor.getKey());
                JsValue item = iterator instanceof JSSetIteratorObject ? key : new JsValue(cursor.getValue());
                if (givesPairs) {
                    items.add(List.of(key, item));
                } else {
                    items.add(kind == JSRuntime.ITERATION_KIND_KEY ? key : item);
                }
            }
        }
        return Map.of("givesPairs", givesPairs, "items", items);
    }

    /** The own keys that are not array indexes. It takes no longer for an array of millions. */
    public static List<JsValue> namedKeys(JsValue value, boolean enumerableOnly) {
        JSDynamicObject object = (JSDynamicObject) value.raw;
        List<Object> all = JSObject.ownPropertyKeys(object);
        List<JsValue> named = new ArrayList<>();
        for (int i = all.size() - 1; i >= 0; i--) {
            Object key = all.get(i);
            if (key instanceof TruffleString text && JSRuntime.isArrayIndexString(text)) {
                break;
            }
            PropertyDescriptor property = enumerableOnly ? JSObject.getOwnProperty(object, key) : null;
            if (property == null || property.getEnumerable()) {
                named.add(new JsValue(key));
            }
        }
        return named.reversed();
    }
}
