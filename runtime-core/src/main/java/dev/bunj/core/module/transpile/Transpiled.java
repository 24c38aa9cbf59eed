package dev.bunj.core.module.transpile;

/** JavaScript that the engine can run, with the way back to its source. */
public final class Transpiled {
    private final String code;
    private final String mappings;
    private SourceMap sourceMap;

    /** {@code mappings} is that field of a source map, or null if the code is the source itself. */
    public Transpiled(String code, String mappings) {
        this.code = code;
        this.mappings = mappings;
    }

    public String code() {
        return code;
    }

    String mappings() {
        return mappings;
    }

    public SourceMap.Position originalPosition(int line, int column) {
        if (mappings == null) {
            return new SourceMap.Position(line, column);
        }
        if (sourceMap == null) {
            sourceMap = new SourceMap(mappings);
        }
        return sourceMap.originalPosition(line, column);
    }
}
