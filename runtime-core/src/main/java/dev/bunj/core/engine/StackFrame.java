package dev.bunj.core.engine;

import com.oracle.truffle.api.strings.TruffleString;
import com.oracle.truffle.js.runtime.GraalJSException;
import com.oracle.truffle.js.runtime.GraalJSException.JSStackTraceElement;
import com.oracle.truffle.js.runtime.Strings;
import com.oracle.truffle.js.runtime.builtins.JSError;
import com.oracle.truffle.js.runtime.builtins.JSFunction;
import com.oracle.truffle.js.runtime.builtins.JSFunctionObject;
import com.oracle.truffle.js.runtime.objects.JSObject;
import java.util.ArrayList;
import java.util.List;

/** One frame of an error's stack, at its position in the code that the engine ran. Lines and columns count from 1. */
public final class StackFrame {
    private final JSStackTraceElement element;

    /** Makes the value of an error's {@code stack}, when it is first read. */
    public interface Formatter {
        Object format(JsValue error, List<StackFrame> frames);
    }

    private StackFrame(JSStackTraceElement element) {
        this.element = element;
    }

    public static void setFormatter(JsEngine engine, Formatter formatter) {
        engine.realm().getContext().setPrepareStackTraceCallback((_, error, _) -> {
            JsValue value = new JsValue(error);
            return Conversions.toJs(formatter.format(value, of(value)));
        });
    }

    /** The frames captured in an error, or none for any other value. */
    public static List<StackFrame> of(JsValue error) {
        List<StackFrame> frames = new ArrayList<>();
        GraalJSException captured = error.raw instanceof JSObject object ? JSError.getException(object) : null;
        if (captured != null) {
            for (JSStackTraceElement element : captured.getJSStackTrace()) {
                // A module that has awaited appears a second time, at its very start.
                boolean repeatsModule = !frames.isEmpty()
                        && element.getFunction() instanceof JSFunctionObject function
                        && function.getFunctionData().isAsync()
                        && frames.getLast().element.getFileName().equals(element.getFileName())
                        && element.getLineNumber() == 1
                        && element.getColumnNumber() == 1;
                if (!repeatsModule) {
                    frames.add(new StackFrame(element));
                }
            }
        }
        return frames;
    }

    public boolean isNative() {
        return file().equals(JSFunction.BUILTIN_SOURCE_NAME);
    }

    public String file() {
        return Strings.toJavaString(element.getFileName());
    }

    public int line() {
        return element.getLineNumber();
    }

    public int column() {
        return element.getColumnNumber();
    }

    /** Empty for an anonymous function or top-level code. */
    public String functionName() {
        TruffleString name = element.getFunctionName();
        return name == null ? "" : Strings.toJavaString(name);
    }

    /** The class of the receiver, or null. */
    public String typeName() {
        TruffleString name = element.getTypeName(false);
        return name == null ? null : Strings.toJavaString(name);
    }

    public boolean isConstructor() {
        return element.isConstructor();
    }

    public boolean isAsync() {
        return element.isAsync();
    }

    public boolean isEval() {
        return element.isEval();
    }
}
