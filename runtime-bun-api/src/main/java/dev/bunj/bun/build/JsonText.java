package dev.bunj.bun.build;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.formats.Json;
import java.util.Collection;
import java.util.Map;

/** Writes parsed data as JSON. */
final class JsonText {
    // YAML's aliases can make a cycle, or a few lines that expand without end.
    private static final int DEEPEST = 1000;
    private static final int LONGEST = 64 << 20;

    private final StringBuilder out = new StringBuilder();

    private JsonText() {}

    static String of(Object value) {
        JsonText text = new JsonText();
        text.write(value, 0);
        return text.out.toString();
    }

    private void write(Object value, int depth) {
        if (depth > DEEPEST || out.length() > LONGEST) {
            throw ScriptError.plain(null, "The data refers to itself, or is too large to bundle");
        }
        switch (value) {
            case null -> out.append("null");
            case JsValue _ -> out.append("null");
            case Boolean flag -> out.append(flag);
            case Number number -> out.append(numberText(number.doubleValue()));
            case Map<?, ?> fields -> {
                String separator = "";
                out.append('{');
                for (Map.Entry<?, ?> field : fields.entrySet()) {
                    out.append(separator)
                            .append(Json.quote(String.valueOf(field.getKey())))
                            .append(':');
                    write(field.getValue(), depth + 1);
                    separator = ",";
                }
                out.append('}');
            }
            case Collection<?> elements -> {
                String separator = "";
                out.append('[');
                for (Object element : elements) {
                    out.append(separator);
                    write(element, depth + 1);
                    separator = ",";
                }
                out.append(']');
            }
            default -> out.append(Json.quote(value.toString()));
        }
    }

    private static String numberText(double number) {
        if (!Double.isFinite(number)) {
            return Double.isNaN(number) ? "null" : number > 0 ? "1e999" : "-1e999";
        }
        String text = Double.toString(number);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }
}
