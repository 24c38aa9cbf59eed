package dev.bunj.core.formats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Typed access to a parsed object. A field of another type counts as absent. */
public record Fields(Map<String, Object> values) {
    @SuppressWarnings("unchecked") // Every parser in this package gives its maps String keys.
    public static Fields of(Object parsed) {
        return new Fields(parsed instanceof Map<?, ?> map ? (Map<String, Object>) map : Map.of());
    }

    public Object get(String name) {
        return values.get(name);
    }

    /** Null if absent. */
    public String text(String name) {
        return values.get(name) instanceof String text ? text : null;
    }

    public Fields object(String name) {
        return of(values.get(name));
    }

    /** A string or an array of them. */
    public List<String> texts(String name) {
        List<String> texts = new ArrayList<>();
        Object value = values.get(name);
        for (Object element : value instanceof List<?> list ? list : Collections.singletonList(value)) {
            if (element instanceof String text) {
                texts.add(text);
            }
        }
        return texts;
    }
}
