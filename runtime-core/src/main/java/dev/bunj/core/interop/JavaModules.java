package dev.bunj.core.interop;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.runtime.ScriptRuntime;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Set;

/** The modules that are made of Java: a {@code java:} package or class, or what an embedder provides. */
public final class JavaModules {
    private JavaModules() {}

    public static JsValue exportsOf(ScriptRuntime runtime, JavaAccess access, String specifier) {
        Bridge bridge = Bridge.of(runtime);
        Map<String, Object> provided = access.modules().get(specifier);
        if (provided != null) {
            return bridge.toScript().copy(provided);
        } else if (access.classes() == null) {
            throw ScriptError.plain(
                    "ERR_ACCESS_DENIED", "Cannot import \"" + specifier + "\": this runtime allows no java: imports");
        }
        String name = specifier.substring(JavaAccess.PREFIX.length());
        Class<?> named = findPublic(access.classes(), name);
        if (named != null) {
            return bridge.mirrors().classFor(named);
        }
        Set<String> members = PackageListing.classesIn(access.classes(), name);
        if (members.isEmpty()) {
            throw ScriptError.plain(
                    "ERR_MODULE_NOT_FOUND",
                    "Cannot find a Java package or public class named \"" + name + "\". Is its jar on the class path?");
        }
        JsValue exports = JsValue.newObject();
        for (String member : members) {
            exports.putLazy(member, true, () -> {
                Class<?> type = findPublic(access.classes(), name + "." + member);
                return type == null ? null : bridge.mirrors().classFor(type);
            });
        }
        return exports;
    }

    private static Class<?> findPublic(ClassLoader loader, String name) {
        try {
            Class<?> type = Class.forName(name, false, loader);
            return Modifier.isPublic(type.getModifiers()) ? type : null;
        } catch (ClassNotFoundException _) {
            return null;
        } catch (LinkageError broken) {
            throw Members.unloadable(name, broken);
        }
    }
}
