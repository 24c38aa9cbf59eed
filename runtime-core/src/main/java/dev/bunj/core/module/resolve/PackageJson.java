package dev.bunj.core.module.resolve;

import dev.bunj.core.formats.Fields;
import dev.bunj.core.io.FilePaths;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A package.json. */
public record PackageJson(String folder, Fields fields) {
    public String path() {
        return FilePaths.child(folder, "package.json");
    }

    /** Empty if it has none. */
    public String type() {
        return Objects.requireNonNullElse(fields.text("type"), "");
    }

    boolean hasExports() {
        Object exports = fields.get("exports");
        return exports instanceof String || exports instanceof List || exports instanceof Map;
    }
}
