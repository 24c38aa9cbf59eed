package dev.bunj.core.interop;

import dev.bunj.core.engine.JsValue;
import dev.bunj.embed.ScriptException;
import java.lang.reflect.InvocationTargetException;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.CompletionException;

/** Turns exceptions into errors and back. One that crosses twice comes out as itself. */
final class Failures {
    private final Bridge bridge;
    private final Map<Throwable, JsValue> thrownValues = new WeakHashMap<>();

    Failures(Bridge bridge) {
        this.bridge = bridge;
    }

    ScriptException toJava(Throwable failure) {
        JsValue error = bridge.runtime().engine().errorFor(failure);
        JsValue facts = bridge.shape("describeThrown", error);
        ScriptException exception = new ScriptException(
                facts.get("name").asString(),
                facts.get("message").asString(),
                facts.get("code").isString() ? facts.get("code").asString() : null,
                facts.get("stack").asString(),
                Mirrors.targetOf(error) instanceof Throwable cause ? cause : null);
        if (exception.getCause() == null) {
            thrownValues.put(exception, error);
        }
        return exception;
    }

    JsValue toScript(Throwable failure) {
        Throwable cause = failure;
        while (isEnvelope(cause) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        // The program called process.exit in a callback, or was cancelled.
        bridge.runtime().loop().throwIfExited();
        JsValue known = thrownValues.get(cause);
        if (known != null) {
            return known;
        } else if (cause instanceof VirtualMachineError) {
            return JsValue.of(cause);
        }
        JsValue error = bridge.shape(
                "createError", cause.getClass().getName(), Objects.requireNonNullElse(cause.getMessage(), ""));
        Mirrors.tie(error, cause);
        return error;
    }

    private static boolean isEnvelope(Throwable failure) {
        return failure instanceof InvocationTargetException
                || failure instanceof CompletionException
                || failure instanceof ExceptionInInitializerError
                || failure instanceof ScriptException;
    }
}
