package dev.bunj.core.interop;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.embed.ScriptObject;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A JavaScript object in Java's hands. Any thread may use it. */
final class ScriptReference implements ScriptObject, InvocationHandler {
    private final Bridge bridge;
    private final JsValue value;

    ScriptReference(Bridge bridge, JsValue value) {
        this.bridge = bridge;
        this.value = value;
    }

    /** The JavaScript value behind a reference or an interface made from one, or null if it is not this runtime's. */
    static JsValue valueIn(Bridge bridge, Object object) {
        Object holder = Proxy.isProxyClass(object.getClass()) ? Proxy.getInvocationHandler(object) : object;
        return holder instanceof ScriptReference reference && reference.bridge.equals(bridge) ? reference.value : null;
    }

    @Override
    public <T> CompletableFuture<T> get(Class<T> type, String name) {
        Objects.requireNonNull(name, "name");
        return ask(type, () -> value.get(name));
    }

    @Override
    public <T> CompletableFuture<T> call(Class<T> type, String name, Object... arguments) {
        Objects.requireNonNull(name, "name");
        Object[] held = arguments.clone();
        return ask(type, () -> callMember(name, held, bridge.toScript()::copy));
    }

    @Override
    public <T> CompletableFuture<T> invoke(Class<T> type, Object... arguments) {
        Object[] held = arguments.clone();
        return ask(type, () -> value.call(convertAll(held, bridge.toScript()::copy)));
    }

    @Override
    public <T> T as(Class<T> type) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, this));
    }

    @SuppressWarnings("unchecked") // The conversion gives a T, but Class.cast would refuse one for int.class.
    private <T> CompletableFuture<T> ask(Class<T> type, Supplier<JsValue> work) {
        Objects.requireNonNull(type, "type");
        return bridge.inbox().ask(work, result -> (T) bridge.toJava().convert(result, type));
    }

    private JsValue callMember(String name, Object[] arguments, Function<Object, JsValue> converter) {
        JsValue member = value.get(name);
        if (!member.isFunction()) {
            throw ScriptError.type("ERR_INVALID_ARG_VALUE", "There is no function named \"" + name + "\" to call");
        }
        return member.callOn(value, convertAll(arguments, converter));
    }

    private static Object[] convertAll(Object[] arguments, Function<Object, JsValue> converter) {
        return arguments == null
                ? new Object[0]
                : Stream.of(arguments).map(converter).toArray();
    }

    /** A method of an interface that this object implements. */
    @Override
    @SuppressWarnings("ReferenceEquality") // A proxy is equal only to itself.
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (Members.isOfObject(method)) {
            return switch (method.getName()) {
                case "equals" -> proxy == arguments[0];
                case "hashCode" -> System.identityHashCode(proxy);
                default -> "a JavaScript " + proxy.getClass().getInterfaces()[0].getSimpleName();
            };
        } else if (method.isDefault() && !overrides(method)) {
            return InvocationHandler.invokeDefault(proxy, method, arguments);
        }
        Supplier<JsValue> work = () -> value.isFunction()
                ? value.call(convertAll(arguments, bridge.toScript()::refer))
                : callMember(method.getName(), arguments, bridge.toScript()::refer);
        Class<?> returned = method.getReturnType();
        Type wanted = method.getGenericReturnType();
        if (returned != Object.class && returned.isAssignableFrom(CompletableFuture.class)) {
            return bridge.inbox().ask(work, result -> bridge.toJava().convert(result, ToJava.argument(wanted, 0)));
        } else if (bridge.inbox().isOnLoop()) {
            return callNow(work, wanted);
        } else if (returned == void.class) {
            // The loop may be waiting for this very thread, as in thread.join().
            bridge.inbox().tell(() -> {
                var _ = work.get();
            });
            return null;
        }
        return await(bridge.inbox().ask(work, result -> bridge.toJava().convert(result, wanted)));
    }

    private boolean overrides(Method method) {
        if (value.isFunction()) {
            return false;
        }
        Supplier<JsValue> member = () -> JsValue.of(value.get(method.getName()).isFunction());
        return bridge.inbox().isOnLoop()
                ? member.get().asBoolean()
                : await(bridge.inbox().ask(member, JsValue::asBoolean));
    }

    private Object callNow(Supplier<JsValue> work, Type wanted) {
        try {
            return bridge.toJava().convert(work.get(), wanted);
        } catch (RuntimeException failure) {
            throw bridge.failures().toJava(failure);
        }
    }

    private static <T> T await(CompletableFuture<T> answer) {
        try {
            return answer.join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }
}
