package dev.bunj.core.interop;

import dev.bunj.core.engine.Arguments;
import dev.bunj.core.engine.Attachments;
import dev.bunj.core.engine.HostFunction;
import dev.bunj.core.engine.JsException;
import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.BaseStream;
import java.util.stream.Stream;

/** The JavaScript objects that stand for Java's objects and classes. Each has one, so {@code ===} means what it does in Java. */
final class Mirrors {
    private final Bridge bridge;
    private final Map<Class<?>, JsValue> classes = new HashMap<>();
    /** A tie is held only by its mirror, so its entry goes when the program drops the mirror. */
    private final Map<Tie, WeakReference<Tie>> ties = new WeakHashMap<>();

    private record Tie(Object target, JsValue mirror) {
        @Override
        @SuppressWarnings("ReferenceEquality") // Equal Java objects are still two objects.
        public boolean equals(Object other) {
            return other instanceof Tie tie && tie.target == target;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(target);
        }
    }

    Mirrors(Bridge bridge) {
        this.bridge = bridge;
    }

    /** The Java object that a value stands for, or null. */
    static Object targetOf(JsValue value) {
        return Attachments.of(value) instanceof Tie tie ? tie.target() : null;
    }

    static void tie(JsValue mirror, Object target) {
        Attachments.attach(mirror, new Tie(target, mirror));
    }

    JsValue objectFor(Object target) {
        WeakReference<Tie> entry = ties.get(new Tie(target, null));
        Tie known = entry == null ? null : entry.get();
        if (known != null) {
            return known.mirror();
        }
        JsValue function = functionFor(target);
        Tie tie = new Tie(
                target, function != null ? function : bridge.shape("createInstance", classFor(target.getClass())));
        Attachments.attach(tie.mirror(), tie);
        ties.put(tie, new WeakReference<>(tie));
        return tie.mirror();
    }

    /** Null unless the object is a lambda or a method reference. */
    private JsValue functionFor(Object target) {
        Class<?> type = target.getClass();
        Method method = type.isSynthetic() && type.getInterfaces().length > 0
                ? Members.functionalMethod(type.getInterfaces()[0])
                : null;
        if (method == null || !Members.isCallable(method)) {
            return null;
        }
        Overloads overloads = new Overloads(bridge, method.getName(), List.of(method));
        return JsValue.of((HostFunction) args -> overloads.call(target, args));
    }

    JsValue classFor(Class<?> type) {
        JsValue mirror = classes.get(type);
        if (mirror == null) {
            try {
                mirror = describe(type);
            } catch (LinkageError broken) {
                throw Members.unloadable(type.getName(), broken);
            }
            classes.put(type, mirror);
        }
        return mirror;
    }

    private JsValue describe(Class<?> type) {
        String name = type.getSimpleName().isEmpty() ? type.getName() : type.getSimpleName();
        Overloads constructors = new Overloads(bridge, "new " + name, Members.constructors(type));
        HostFunction construct = args -> constructors.call(null, args);
        HostFunction isInstance = args -> type.isInstance(targetOf(args.get(0)));
        JsValue mirror = bridge.shape("createClass", name, construct, isInstance, traitsOf(type));
        tie(mirror, type);
        defineMembers(mirror, type, name, true);
        defineMembers(mirror.get("prototype"), type, name, false);
        for (Class<?> nested : type.getClasses()) {
            mirror.putLazy(nested.getSimpleName(), true, () -> classFor(nested));
        }
        return mirror;
    }

    private static List<String> traitsOf(Class<?> type) {
        return Stream.<Class<?>>of(
                        Iterable.class,
                        Collection.class,
                        Iterator.class,
                        Map.class,
                        BaseStream.class,
                        AutoCloseable.class)
                .filter(trait -> trait.isAssignableFrom(type))
                .map(Class::getSimpleName)
                .toList();
    }

    private void defineMembers(JsValue holder, Class<?> type, String typeName, boolean statics) {
        for (Field field : Members.fields(type, statics)) {
            defineField(holder, field, type, statics);
        }
        Members.methods(type, statics).forEach((name, methods) -> {
            Overloads overloads = new Overloads(bridge, typeName + "." + name, methods);
            HostFunction call = args -> overloads.call(statics ? null : receiver(args, type), args);
            holder.putLazy(name, statics, () -> call);
        });
    }

    private void defineField(JsValue holder, Field field, Class<?> type, boolean isStatic) {
        HostFunction read = args -> access(() -> field.get(isStatic ? null : receiver(args, type)));
        HostFunction write = args -> {
            Object value = bridge.toJava().convert(args.get(0), field.getGenericType());
            return access(() -> {
                field.set(isStatic ? null : receiver(args, type), value);
                return null;
            });
        };
        boolean isFinal = Modifier.isFinal(field.getModifiers());
        bridge.shape("defineField", holder, field.getName(), isStatic, read, isFinal ? null : write);
    }

    private interface FieldAccess {
        Object run() throws IllegalAccessException;
    }

    private JsValue access(FieldAccess access) {
        try {
            return bridge.toScript().refer(access.run());
        } catch (IllegalAccessException | LinkageError failure) {
            throw new JsException(bridge.failures().toScript(failure));
        }
    }

    private static Object receiver(Arguments args, Class<?> type) {
        Object target = targetOf(args.receiver());
        if (!type.isInstance(target)) {
            throw ScriptError.type("ERR_INVALID_THIS", "Value of \"this\" must be a " + type.getName());
        }
        return target;
    }
}
