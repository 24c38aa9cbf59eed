package dev.bunj.core.sqlite;

import dev.bunj.core.engine.JsException;
import dev.bunj.core.engine.JsValue;

/** Where {@code bun:sqlite} and {@code node:sqlite} differ. The facade's {@code Dialect} documents each member. */
record Dialect(
        JsValue errors,
        boolean storesWholeNumbersAsIntegers,
        boolean refusesLossyIntegers,
        boolean isReentrant,
        boolean passesOnChangeCount) {
    static Dialect from(JsValue dialect) {
        return new Dialect(
                dialect.get("errors"),
                dialect.get("storesWholeNumbersAsIntegers").asBoolean(),
                dialect.get("refusesLossyIntegers").asBoolean(),
                dialect.get("isReentrant").asBoolean(),
                dialect.get("passesOnChangeCount").asBoolean());
    }

    JsException error(String reason, Object... details) {
        return new JsException(errors.get(reason).call(details));
    }

    JsException sqliteError(int code, String message, int offset) {
        return error("sqlite", message, code, offset, Api.ERRSTR.text(code));
    }
}
