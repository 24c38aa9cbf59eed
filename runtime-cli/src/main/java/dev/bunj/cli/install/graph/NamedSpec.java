package dev.bunj.cli.install.graph;

import java.util.ArrayList;
import java.util.List;

/**
 * Text of the form {@code name@rest}, where the name may have a scope.
 *
 * @param rest null if there is only a name
 */
public record NamedSpec(String name, String rest) {
    public static NamedSpec parse(String text) {
        int at = text.indexOf('@', 1);
        return at < 0 ? new NamedSpec(text, null) : new NamedSpec(text.substring(0, at), text.substring(at + 1));
    }

    public String restOr(String fallback) {
        return rest == null || rest.isEmpty() ? fallback : rest;
    }

    /** The names in a path such as {@code a/@scope/b}. */
    public static List<String> splitPath(String path) {
        List<String> names = new ArrayList<>();
        String[] parts = path.split("/", -1);
        for (int i = 0; i < parts.length; i++) {
            names.add(parts[i].startsWith("@") && i + 1 < parts.length ? parts[i] + "/" + parts[++i] : parts[i]);
        }
        return names;
    }
}
