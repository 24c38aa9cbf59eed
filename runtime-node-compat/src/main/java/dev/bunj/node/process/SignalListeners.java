package dev.bunj.node.process;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.loop.Callback;
import dev.bunj.core.posix.Signal;
import dev.bunj.core.posix.SignalTrap;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** Delivers signals to a program. They do not keep it alive, and a runtime that shares its process gets none. */
final class SignalListeners {
    private final ScriptRuntime runtime;
    private final Map<Signal, Callback> listeners = new EnumMap<>(Signal.class);
    private SignalTrap trap;

    SignalListeners(ScriptRuntime runtime) {
        this.runtime = runtime;
    }

    static Optional<Signal> named(String name) {
        String usual = name.equals("SIGIOT") ? "SIGABRT" : name.equals("SIGPOLL") ? "SIGIO" : name;
        return Arrays.stream(Signal.values())
                .filter(signal -> signal.name().equals(usual))
                .findAny();
    }

    /** A nullish listener gives the signal its earlier action back. */
    void set(String name, JsValue listener) {
        Signal signal = named(name).orElseThrow();
        if (!runtime.options().ownsProcess()) {
            return;
        }
        if (listener.isNullish()) {
            if (listeners.remove(signal) != null) {
                trap.release(signal);
            }
            return;
        }
        if (trap == null) {
            trap = new SignalTrap(received -> runtime.loop().post(() -> deliver(received)));
        }
        trap.trap(signal);
        listeners.put(signal, runtime.loop().callback(listener));
    }

    private void deliver(Signal signal) {
        Callback listener = listeners.get(signal);
        if (listener != null) {
            listener.call();
        }
    }
}
