package dev.bunj.core.module;

import dev.bunj.core.engine.JsModule;
import dev.bunj.core.engine.JsValue;
import java.util.function.Supplier;

/** Code that the engine has parsed. */
public sealed interface Compiled {
    record EsModule(JsModule module) implements Compiled {}

    /** The wrapper takes {@code exports}, {@code require}, {@code module}, {@code __filename} and {@code __dirname}. */
    record CommonJs(String code, JsValue wrapper) implements Compiled {}

    record Script(Supplier<JsValue> body) implements Compiled {}
}
