package dev.bunj.core.errors;

import java.util.LinkedHashMap;
import java.util.Map;

/** An error for the program. Thrown from a host function, it becomes a JavaScript error with a {@code code}. */
public class ScriptError extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String kind;
    private final String code;
    private final transient Map<String, Object> properties = new LinkedHashMap<>();

    /**
     * @param kind a constructor that errors/from-java.ts knows
     * @param code null for an error without one
     */
    public ScriptError(String kind, String code, String message) {
        super(message, null, false, false);
        this.kind = kind;
        this.code = code;
    }

    public static ScriptError plain(String code, String message) {
        return new ScriptError("Error", code, message);
    }

    public static ScriptError type(String code, String message) {
        return new ScriptError("TypeError", code, message);
    }

    public static ScriptError range(String code, String message) {
        return new ScriptError("RangeError", code, message);
    }

    public static ScriptError notImplemented(String what) {
        return plain("ERR_NOT_IMPLEMENTED", what + " is not implemented in bunj");
    }

    /** What a program is told of any failure in Java: never a stack trace. */
    public static ScriptError from(Throwable failure) {
        return switch (failure) {
            case ScriptError error -> error;
            case OutOfMemoryError _ -> range("ERR_MEMORY_ALLOCATION_FAILED", "Out of memory");
            case StackOverflowError _ -> range(null, "Maximum call stack size exceeded");
            default -> {
                if (Boolean.getBoolean("bunj.debug")) {
                    failure.printStackTrace();
                }
                StackTraceElement[] frames = failure.getStackTrace();
                String place = frames.length == 0 ? "" : " in " + frames[0].getMethodName();
                String detail =
                        failure.getMessage() == null ? failure.getClass().getSimpleName() : failure.getMessage();
                yield plain("ERR_INTERNAL_ASSERTION", "Internal error" + place + ": " + detail);
            }
        };
    }

    /** Adds a property to the JavaScript error, unless the value is null. */
    public final ScriptError with(String name, Object value) {
        if (value != null) {
            properties.put(name, value);
        }
        return this;
    }

    public final String kind() {
        return kind;
    }

    public final String code() {
        return code;
    }

    public final Map<String, Object> properties() {
        return properties;
    }
}
