package dev.bunj.cli.install.resolve;

import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Specifier;

/**
 * One package's need for another.
 *
 * @param specText what it asks for, once catalogs and overrides have had their say
 */
record Edge(PackageNode dependent, Dependency dependency, String specText, Specifier spec) {
    String name() {
        return dependency.name();
    }

    /** Null until it is resolved. */
    PackageNode target() {
        return dependent.targets().get(name());
    }

    boolean isBundled() {
        return dependent.facts().bundled().contains(name());
    }

    /** Whether the install goes on if there is no such package. */
    boolean mayBeAbsent() {
        return dependency.kind() == Dependency.Kind.OPTIONAL || dependency.isPeer() || isBundled();
    }

    /** Whether a published package is within the range. */
    boolean admits(PackageNode node) {
        return spec instanceof Specifier.Versions versions && versions.admits(node);
    }

    String describe() {
        return dependent.label() + " asks for " + name() + "@" + Specifier.withoutPassword(specText);
    }
}
