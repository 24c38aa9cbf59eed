package dev.bunj.bun.build;

import dev.bunj.core.errors.SourceError;
import dev.bunj.core.formats.Json;

/** The values of {@code --define}. */
public final class DefineValues {
    private DefineValues() {}

    /** A name or JSON stays as it is. Anything else, in single quotes or in none, is a string. */
    public static String toExpression(String value) {
        if (value.matches("[\\p{L}_$][\\p{L}\\p{N}_$]*(\\.[\\p{L}_$][\\p{L}\\p{N}_$]*)*")) {
            return value;
        }
        try {
            Json.parse("--define", value);
            return value;
        } catch (SourceError _) {
            boolean quoted = value.length() >= 2 && value.startsWith("'") && value.endsWith("'");
            return Json.quote(quoted ? value.substring(1, value.length() - 1) : value);
        }
    }
}
