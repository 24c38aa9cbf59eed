package dev.bunj.core.interop;

import dev.bunj.core.errors.ScriptError;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The public members of a class, each in a form that reflection may call. */
final class Members {
    private static final Set<String> OF_THE_MONITOR = Set.of("wait", "notify", "notifyAll");

    private Members() {}

    /** By name. A method of a hidden class, such as that of {@code List.of()}, is taken from a visible supertype. */
    static Map<String, List<Executable>> methods(Class<?> type, boolean statics) {
        Map<List<Object>, Method> bySignature = new LinkedHashMap<>();
        for (Class<?> ancestor : statics ? Set.<Class<?>>of(type) : ancestry(type, new LinkedHashSet<>())) {
            for (Method method : ancestor.getMethods()) {
                if (isStatic(method) == statics && !OF_THE_MONITOR.contains(method.getName()) && isCallable(method)) {
                    bySignature.merge(
                            List.of(method.getName(), List.of(method.getParameterTypes())),
                            method,
                            (first, second) -> first.isBridge() && !second.isBridge() ? second : first);
                }
            }
        }
        Map<String, List<Executable>> byName = new TreeMap<>();
        for (Method method : bySignature.values()) {
            byName.computeIfAbsent(method.getName(), _ -> new ArrayList<>()).add(method);
        }
        return byName;
    }

    static List<Executable> constructors(Class<?> type) {
        return Modifier.isAbstract(type.getModifiers())
                ? List.of()
                : Stream.<Executable>of(type.getConstructors())
                        .filter(Members::isCallable)
                        .toList();
    }

    static List<Field> fields(Class<?> type, boolean statics) {
        return Stream.of(type.getFields())
                .filter(field -> isStatic(field) == statics && isCallable(field))
                .toList();
    }

    /** The one abstract method of a functional interface, or null for any other type. */
    static Method functionalMethod(Class<?> type) {
        if (!type.isInterface()) {
            return null;
        }
        List<Method> open = Stream.of(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()) && !isOfObject(method))
                .toList();
        return open.stream().map(Method::getName).distinct().count() == 1 ? open.getFirst() : null;
    }

    static boolean isOfObject(Method method) {
        return Stream.of(Object.class.getMethods())
                .anyMatch(own -> own.getName().equals(method.getName())
                        && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
    }

    static <T extends AccessibleObject & Member> boolean isCallable(T member) {
        return member.trySetAccessible();
    }

    static ScriptError unloadable(String className, LinkageError cause) {
        String reason = cause instanceof NoClassDefFoundError
                ? "it needs " + String.valueOf(cause.getMessage()).replace('/', '.')
                        + ", which is not on the class path"
                : cause.getMessage();
        return ScriptError.plain("ERR_MODULE_NOT_FOUND", "Cannot load the Java class " + className + ": " + reason);
    }

    private static boolean isStatic(Member member) {
        return Modifier.isStatic(member.getModifiers());
    }

    private static Set<Class<?>> ancestry(Class<?> type, Set<Class<?>> found) {
        if (type != null && found.add(type)) {
            ancestry(type.getSuperclass(), found);
            for (Class<?> implemented : type.getInterfaces()) {
                ancestry(implemented, found);
            }
        }
        return found;
    }
}
