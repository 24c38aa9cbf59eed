package dev.bunj.core.module.resolve;

/** How a module is asked for. It decides the export condition and the order in which extensions are tried. */
public enum ImportKind {
    IMPORT("import", ".tsx .jsx .mts .ts .mjs .js .cts .cjs .json", ".mjs .jsx .mts .js .cjs .tsx .ts .cts .json"),
    REQUIRE(
            "require",
            ".tsx .ts .jsx .cts .cjs .js .mjs .mts .json .node",
            ".jsx .cjs .js .mjs .mts .tsx .ts .cts .json .node");

    private final String condition;
    private final String projectExtensions;
    private final String packageExtensions;

    ImportKind(String condition, String projectExtensions, String packageExtensions) {
        this.condition = condition;
        this.projectExtensions = projectExtensions;
        this.packageExtensions = packageExtensions;
    }

    String condition() {
        return condition;
    }

    String[] extensionsFor(String path) {
        return (path.contains("/node_modules/") ? packageExtensions : projectExtensions).split(" ", -1);
    }
}
