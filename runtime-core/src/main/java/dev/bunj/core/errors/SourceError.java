package dev.bunj.core.errors;

import java.util.List;
import java.util.Map;

/** A mistake at a place in a source or configuration file. A program sees it as a BuildMessage. */
public final class SourceError extends ScriptError {
    private static final long serialVersionUID = 1;

    private final String file;
    private final int line;
    private final int column;
    private final String lineText;

    /** The line and column count from 1. */
    public SourceError(String message, String file, String source, int line, int column) {
        super("BuildMessage", null, message);
        this.file = file;
        this.line = Math.max(line, 1);
        this.column = Math.max(column, 1);
        this.lineText = source.lines().skip(this.line - 1L).findFirst().orElse("");
        with("position", Map.of("file", file, "line", this.line, "column", this.column, "lineText", lineText));
    }

    /** The line with a caret beneath it, then the message and the place. */
    public String describe(String severity) {
        return SourceExcerpt.format(List.of(lineText), line, column) + severity + ": " + getMessage() + "\n    at "
                + file + ":" + line + ":" + column + "\n";
    }
}
