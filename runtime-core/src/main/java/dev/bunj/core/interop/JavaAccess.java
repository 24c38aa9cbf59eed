package dev.bunj.core.interop;

import java.util.Map;

/**
 * The Java that a runtime's programs may import.
 *
 * @param classes finds the classes of {@code java:} imports, or null if there are to be none
 * @param modules the exports of each module that the embedder provides, by its specifier
 */
public record JavaAccess(ClassLoader classes, Map<String, Map<String, Object>> modules) {
    public static final JavaAccess NONE = new JavaAccess(null, Map.of());
    static final String PREFIX = "java:";

    public boolean provides(String specifier) {
        return specifier.startsWith(PREFIX) || modules.containsKey(specifier);
    }
}
