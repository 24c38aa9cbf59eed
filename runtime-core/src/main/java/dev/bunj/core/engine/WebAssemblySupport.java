package dev.bunj.core.engine;

import com.oracle.truffle.api.interop.InteropException;
import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.nodes.LanguageInfo;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.runtime.JSAgentWaiterList;
import com.oracle.truffle.js.runtime.JSErrorType;
import com.oracle.truffle.js.runtime.JSRealm;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSConstructor;
import com.oracle.truffle.js.runtime.builtins.JSFunction;
import com.oracle.truffle.js.runtime.builtins.JSSharedArrayBuffer;
import com.oracle.truffle.js.runtime.builtins.wasm.JSWebAssembly;
import com.oracle.truffle.js.runtime.builtins.wasm.JSWebAssemblyGlobal;
import com.oracle.truffle.js.runtime.builtins.wasm.JSWebAssemblyInstance;
import com.oracle.truffle.js.runtime.builtins.wasm.JSWebAssemblyMemory;
import com.oracle.truffle.js.runtime.builtins.wasm.JSWebAssemblyMemoryGrowCallback;
import com.oracle.truffle.js.runtime.builtins.wasm.JSWebAssemblyMemoryNotifyCallback;
import com.oracle.truffle.js.runtime.builtins.wasm.JSWebAssemblyMemoryObject;
import com.oracle.truffle.js.runtime.builtins.wasm.JSWebAssemblyMemoryWaitCallback;
import com.oracle.truffle.js.runtime.builtins.wasm.JSWebAssemblyModule;
import com.oracle.truffle.js.runtime.builtins.wasm.JSWebAssemblyModuleObject;
import com.oracle.truffle.js.runtime.builtins.wasm.JSWebAssemblyTable;
import com.oracle.truffle.js.runtime.objects.JSAttributes;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import com.oracle.truffle.js.runtime.objects.JSObjectUtil;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;

/**
 * Connects a running realm to GraalWasm. The option {@code js.webassembly} would do that while the realm is made, at
 * a cost to every program's start, so this fills in the same fields of the realm when a program first asks.
 */
public final class WebAssemblySupport {
    /** A field of the realm, and the member of GraalWasm's embedding API that it holds. */
    private static final Map<String, String> OPERATIONS = Map.ofEntries(
            Map.entry("wasmTableAlloc", "table_alloc"),
            Map.entry("wasmTableGrow", "table_grow"),
            Map.entry("wasmTableRead", "table_read"),
            Map.entry("wasmTableWrite", "table_write"),
            Map.entry("wasmTableLength", "table_size"),
            Map.entry("wasmFuncType", "func_type"),
            Map.entry("wasmIsFunc", "is_func"),
            Map.entry("wasmMemAlloc", "mem_alloc"),
            Map.entry("wasmMemGrow", "mem_grow"),
            Map.entry("wasmMemAsByteBuffer", "mem_as_byte_buffer"),
            Map.entry("wasmGlobalAlloc", "global_alloc"),
            Map.entry("wasmGlobalRead", "global_read"),
            Map.entry("wasmGlobalWrite", "global_write"),
            Map.entry("wasmModuleInstantiate", "module_instantiate"),
            Map.entry("wasmModuleExports", "module_exports"),
            Map.entry("wasmModuleImports", "module_imports"),
            Map.entry("wasmCustomSections", "custom_sections"),
            Map.entry("wasmInstanceExport", "instance_export"),
            Map.entry("wasmEmbedderDataGet", "embedder_data_get"),
            Map.entry("wasmEmbedderDataSet", "embedder_data_set"),
            Map.entry("wasmRefNull", "ref_null"));

    private WebAssemblySupport() {}

    /** Returns the {@code WebAssembly} namespace. */
    public static JsValue install(JsEngine engine) {
        JSRealm realm = engine.realm();
        try {
            connect(realm);
            return createNamespace(realm);
        } catch (InteropException | ReflectiveOperationException e) {
            throw new IllegalStateException("GraalWasm does not fit this version of GraalJS", e);
        }
    }

    /** The binary that a {@code WebAssembly.Module} was compiled from. */
    public static byte[] binaryOf(JsValue module) {
        return ((JSWebAssemblyModuleObject) module.raw)
                .getWASMSource()
                .getBytes()
                .toByteArray();
    }

    /** A shared {@code WebAssembly.Memory}, as any thread may hold it. */
    public static final class SharedMemory {
        private final Object memory;
        private final JSAgentWaiterList waiters;

        private SharedMemory(Object memory, JSAgentWaiterList waiters) {
            this.memory = memory;
            this.waiters = waiters;
        }
    }

    /** Null for a memory that is not shared. */
    public static SharedMemory share(JsValue value) {
        if (!(value.raw instanceof JSWebAssemblyMemoryObject memory) || !memory.isShared()) {
            return null;
        }
        JSRealm realm = JSRealm.get(null);
        JSAgentWaiterList waiters =
                JSSharedArrayBuffer.getWaiterList(memory.getBufferObject(realm.getContext(), realm));
        return new SharedMemory(memory.getWASMMemory(), waiters);
    }

    public static JsValue attach(SharedMemory shared) {
        JSRealm realm = JSRealm.get(null);
        JSWebAssemblyMemoryObject memory = JSWebAssemblyMemory.create(realm.getContext(), realm, shared.memory, true);
        JSSharedArrayBuffer.setWaiterList(memory.getBufferObject(realm.getContext(), realm), shared.waiters);
        return new JsValue(memory);
    }

    /** A namespace of its own for another realm of the engine. */
    static JsValue installIn(JsEngine engine, JSRealm child) {
        // Reading the global connects the main realm.
        var _ = engine.global().get("WebAssembly");
        try {
            for (String name : OPERATIONS.keySet()) {
                set(child, name, field(name).get(engine.realm()));
            }
            return createNamespace(child);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("GraalWasm does not fit this version of GraalJS", e);
        }
    }

    private static void connect(JSRealm realm) throws InteropException, ReflectiveOperationException {
        LanguageInfo language = realm.getEnv().getInternalLanguages().get(JavaScriptLanguage.WASM_LANGUAGE_ID);
        realm.getEnv().initializeLanguage(language);
        Object api = realm.getEnv().importSymbol("WebAssembly");
        InteropLibrary interop = InteropLibrary.getUncached();
        for (Map.Entry<String, String> operation : OPERATIONS.entrySet()) {
            set(realm, operation.getKey(), interop.readMember(api, operation.getValue()));
        }
        Map<String, Object> callbacks = Map.of(
                "mem_set_grow_callback", new JSWebAssemblyMemoryGrowCallback(realm),
                "mem_set_notify_callback", new JSWebAssemblyMemoryNotifyCallback(realm, realm.getContext()),
                "mem_set_wait_callback", new JSWebAssemblyMemoryWaitCallback(realm, realm.getContext()));
        for (Map.Entry<String, Object> callback : callbacks.entrySet()) {
            interop.execute(interop.readMember(api, callback.getKey()), callback.getValue());
        }
    }

    private static JsValue createNamespace(JSRealm realm) throws ReflectiveOperationException {
        JSDynamicObject namespace = JSWebAssembly.create(realm);
        set(realm, "webAssemblyObject", namespace);
        for (JSErrorType type : List.of(JSErrorType.CompileError, JSErrorType.LinkError, JSErrorType.RuntimeError)) {
            define(namespace, type.name(), realm.getErrorConstructor(type));
        }
        for (JSConstructor type : List.of(
                JSWebAssemblyModule.createConstructor(realm),
                JSWebAssemblyInstance.createConstructor(realm),
                JSWebAssemblyMemory.createConstructor(realm),
                JSWebAssemblyTable.createConstructor(realm),
                JSWebAssemblyGlobal.createConstructor(realm))) {
            String name = Strings.toJavaString(JSFunction.getName(type.getFunctionObject()));
            set(realm, "webAssembly" + name + "Constructor", type.getFunctionObject());
            set(realm, "webAssembly" + name + "Prototype", type.getPrototype());
            define(namespace, name, type.getFunctionObject());
        }
        return new JsValue(namespace);
    }

    private static void define(JSDynamicObject namespace, String name, Object value) {
        JSObjectUtil.putDataProperty(
                namespace, Strings.fromJavaString(name), value, JSAttributes.getDefaultNotEnumerable());
    }

    private static void set(JSRealm realm, String name, Object value) throws ReflectiveOperationException {
        field(name).set(realm, value);
    }

    private static Field field(String name) throws NoSuchFieldException {
        Field field = JSRealm.class.getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
