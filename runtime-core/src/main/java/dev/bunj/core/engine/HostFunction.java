package dev.bunj.core.engine;

/** Java code that JavaScript calls. {@link JsValue} says how its result is converted. */
@FunctionalInterface
public interface HostFunction {
    Object call(Arguments args);
}
