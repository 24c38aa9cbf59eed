package dev.bunj.core.engine;

import com.oracle.js.parser.ParserException;
import com.oracle.truffle.js.runtime.JSException;
import dev.bunj.core.errors.ScriptError;

/** The engine's parser refused some code. The line and column count from 1. */
public final class ParseFailure extends ScriptError {
    private static final long serialVersionUID = 1;

    private final int line;
    private final int column;

    private ParseFailure(String message, int line, int column) {
        super("SyntaxError", null, message);
        this.line = line;
        this.column = column;
    }

    static RuntimeException from(JSException thrown, int prologueLength) {
        if (!(thrown.getCause() instanceof ParserException cause)) {
            return JsException.from(thrown);
        }
        int line = cause.getLineNumber();
        return new ParseFailure(
                cause.getRawMessage(), line, cause.getColumnNumber() + 1 - (line == 1 ? prologueLength : 0));
    }

    public int line() {
        return line;
    }

    public int column() {
        return column;
    }
}
