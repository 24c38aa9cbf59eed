package dev.bunj.core.module.transpile;

import dev.bunj.core.formats.Json;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.Utf8;
import java.util.Base64;
import java.util.regex.Pattern;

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

    /** The same code after a {@code debugger} statement, which counts as part of the first line. */
    public Transpiled pausingFirst() {
        boolean strict = Pattern.compile("(\\s++|(//|#!).*+|/\\*(?s:.*?)\\*/)*+['\"]use strict['\"]")
                .matcher(code)
                .lookingAt();
        String pause = strict ? "'use strict';debugger;" : "debugger;";
        String rest = code.startsWith("#!") ? "//" + code.substring(2) : code;
        return mappings == null
                ? new Transpiled(pause + rest, null)
                : new Transpiled(pause + "\n" + rest, "AAAA;" + mappings);
    }

    /** The last line that tells a debugger the way back. Empty if the code is the source itself. */
    public String sourceMapComment(String path, String source) {
        if (mappings == null) {
            return "";
        }
        String map = "{\"version\":3,\"sources\":[" + Json.quote(FilePaths.toUrl(path)) + "],\"sourcesContent\":["
                + Json.quote(source) + "],\"names\":[],\"mappings\":" + Json.quote(withoutNames()) + "}";
        return "\n//# sourceMappingURL=data:application/json;base64,"
                + Base64.getEncoder().encodeToString(Utf8.encode(map));
    }

    /** The names are not kept, so a segment's fifth field, which points to one, has to go. */
    private String withoutNames() {
        String field = "[g-z0-9+/]*+[A-Za-f]";
        return mappings.replaceAll("(?<![^,;])((?:" + field + "){4})" + field, "$1");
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
