package dev.bunj.core.engine;

import com.oracle.truffle.api.interop.InteropLibrary;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.js.lang.JavaScriptLanguage;
import com.oracle.truffle.js.nodes.function.FunctionRootNode;
import com.oracle.truffle.js.runtime.objects.JSDynamicObject;
import java.lang.reflect.Field;
import java.util.List;

/**
 * Does on a second core some of the one-time work that a booting engine is about to ask for. It must initialise no class
 * of Truffle or GraalJS: their initialisers form cycles, in which two threads would deadlock.
 */
public final class HeadStart {
    private static final List<String> SLOW_TO_INITIALISE =
            List.of("com.oracle.truffle.regex.charset.UnicodePropertyDataVersion", "java.math.BigDecimal");

    private HeadStart() {}

    /** The JVM generates code for the first record that is compared. */
    private record Compared(Object value) {}

    public static void begin() {
        Thread.ofPlatform().name("bunj-head-start").daemon().start(HeadStart::run);
    }

    private static void run() {
        // The JVM generates a class for each type of annotation that is read.
        for (Class<?> annotated : List.of(
                InteropLibrary.class,
                JSDynamicObject.class,
                JavaScriptLanguage.class,
                FunctionRootNode.class,
                Node.class)) {
            var _ = annotated.getAnnotations();
            for (Field field : annotated.getDeclaredFields()) {
                var _ = field.getAnnotations();
            }
        }
        try {
            for (String name : SLOW_TO_INITIALISE) {
                Class.forName(name);
            }
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
        var _ = new Compared("").equals(new Compared(""));
    }
}
