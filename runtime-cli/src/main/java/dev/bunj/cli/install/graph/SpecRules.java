package dev.bunj.cli.install.graph;

import dev.bunj.core.formats.Fields;
import java.util.List;
import java.util.Objects;

/**
 * What the root package.json says that dependencies really mean.
 *
 * @param catalog the default catalog
 * @param catalogs the named ones
 */
public record SpecRules(OverrideRules overrides, Fields catalog, Fields catalogs) {
    private static final String CATALOG = "catalog:";

    /** A dependency's spec in the end. If the root supplied it, a path in it is relative to the root. */
    public record Effective(String text, boolean isFromRoot) {}

    /** The text still starts with {@code catalog:} if that catalog lacks the name. */
    public Effective apply(PackageNode dependent, Dependency dependency) {
        String name = dependency.name();
        String declared = dependency.spec();
        if (declared.startsWith("workspace:")) {
            return new Effective(declared, false);
        }
        String listed = dependent.origin().isMember() ? fromCatalog(name, declared) : declared;
        String override = overrides.find(dependent, name, listed);
        if (override == null && !listed.equals(declared)) {
            override = overrides.find(dependent, name, declared);
        }
        return override == null
                ? new Effective(listed, !listed.equals(declared))
                : new Effective(fromCatalog(name, override), true);
    }

    /** The keys of a catalog's entry below the object that holds the catalogs. Null for any other spec. */
    public List<String> catalogPath(String name, String spec) {
        if (!spec.startsWith(CATALOG)) {
            return null;
        }
        String chosen = spec.substring(CATALOG.length()).strip();
        boolean isDefault = chosen.isEmpty() || chosen.equals("default");
        return isDefault && catalog.text(name) != null
                ? List.of("catalog", name)
                : List.of("catalogs", isDefault ? "default" : chosen, name);
    }

    /** The spec itself, unless it refers to an entry of a catalog. */
    public String fromCatalog(String name, String spec) {
        List<String> path = catalogPath(name, spec);
        return path == null
                ? spec
                : Objects.requireNonNullElse(
                        (path.size() == 2 ? catalog : catalogs.object(path.get(1))).text(name), spec);
    }
}
