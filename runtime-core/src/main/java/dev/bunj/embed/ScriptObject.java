package dev.bunj.embed;

import java.util.concurrent.CompletableFuture;

/**
 * A module's exports, or another JavaScript object or function, which stays in its runtime. Any thread may use it. Only
 * bunj implements this interface.
 *
 * <p>Each request runs as a task on the runtime's thread, in the order that they were made. Arguments are read there, so
 * leave them unchanged until the future is done. A promise is awaited. What the script throws fails the future with a
 * {@link ScriptException}, and the runtime goes on. Java code that a script has called must not wait for such a future:
 * it is on the thread that would complete it.
 *
 * <p>Collections, maps and records are copied into JavaScript as plain data. Other objects go by reference, with their
 * public methods. A result is converted to the type that is asked for. For {@code Object} that is a {@code String},
 * {@code Boolean}, {@code Integer}, {@code Long}, {@code Double}, {@code BigInteger}, {@code byte[]}, {@code Instant},
 * {@code List}, {@code Set}, {@code Map} or null, and a {@code ScriptObject} for a function or an instance of a class.
 */
public interface ScriptObject {
    /** Reads a property or an export. */
    <T> CompletableFuture<T> get(Class<T> type, String name);

    default CompletableFuture<Object> get(String name) {
        return get(Object.class, name);
    }

    /** Calls a method or an exported function. */
    <T> CompletableFuture<T> call(Class<T> type, String name, Object... arguments);

    default CompletableFuture<Object> call(String name, Object... arguments) {
        return call(Object.class, name, arguments);
    }

    /** Calls this object, which is a function. */
    <T> CompletableFuture<T> invoke(Class<T> type, Object... arguments);

    /**
     * Implements an interface with this object's methods, or with this function. Arguments go by reference. A method that
     * returns a {@code CompletableFuture} or nothing returns at once, and any other waits for its result.
     */
    <T> T as(Class<T> type);
}
