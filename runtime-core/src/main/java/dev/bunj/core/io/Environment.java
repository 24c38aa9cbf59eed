package dev.bunj.core.io;

import java.util.LinkedHashMap;
import java.util.Map;

/** The one door to a runtime's environment variables. Safe on any thread. */
public final class Environment {
    private final Map<String, String> variables;

    public Environment(Map<String, String> initial) {
        variables = new LinkedHashMap<>(initial);
    }

    /** Null if the variable is not set. */
    public synchronized String get(String name) {
        return variables.get(name);
    }

    /** Null if the variable is not set, or is empty. */
    public String nonEmpty(String name) {
        String value = get(name);
        return value == null || value.isEmpty() ? null : value;
    }

    public synchronized void set(String name, String value) {
        variables.put(name, value);
    }

    public synchronized void remove(String name) {
        variables.remove(name);
    }

    public synchronized Map<String, String> snapshot() {
        return new LinkedHashMap<>(variables);
    }
}
