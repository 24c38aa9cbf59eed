package dev.bunj.cli.install;

import dev.bunj.cli.install.fetch.RegistryClient;
import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.PackageFacts;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.SpecRules;
import dev.bunj.cli.install.graph.Specifier;
import dev.bunj.cli.install.lock.Lockfile;
import dev.bunj.cli.install.project.PackageFile;
import dev.bunj.cli.install.project.Project;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/**
 * A member's dependency on a registry package, and the place where its range is written: the member's own
 * package.json, or a catalog.
 */
record DeclaredRange(
        PackageFile member,
        Dependency dependency,
        PackageFile file,
        List<String> keys,
        String written,
        Specifier.Versions versions) {
    static List<DeclaredRange> of(Project project, List<PackageFile> members, NamePatterns names) {
        SpecRules rules = project.rules(_ -> {});
        List<DeclaredRange> ranges = new ArrayList<>();
        for (PackageFile member : members) {
            for (Dependency dependency :
                    PackageFacts.from(member.fields(), true).dependencies()) {
                String name = dependency.name();
                List<String> inCatalog = rules.catalogPath(name, dependency.spec());
                List<String> keys = inCatalog == null
                        ? List.of(dependency.kind().field(), name)
                        : Stream.concat(project.catalogHolder().stream(), inCatalog.stream())
                                .toList();
                String written = rules.fromCatalog(name, dependency.spec());
                if (!written.startsWith("catalog:")
                        && dependency.kind() != Dependency.Kind.OPTIONAL_PEER
                        && Specifier.parse(name, written) instanceof Specifier.Versions versions
                        && (names.matches(name) || names.matches(versions.name()))) {
                    ranges.add(new DeclaredRange(
                            member, dependency, inCatalog == null ? member : project.root(), keys, written, versions));
                }
            }
        }
        return ranges;
    }

    /** The published version that a lockfile has for it, or null. */
    PackageNode lockedIn(Lockfile lockfile, Project project) {
        PackageNode node = lockfile == null ? null : lockfile.member(project.originOf(member));
        PackageNode target = node == null ? null : node.targets().get(dependency.name());
        return target != null
                        && target.origin() instanceof Origin.Published
                        && target.name().equals(versions.name())
                ? target
                : null;
    }

    CompletableFuture<PackageNode> findLatest(RegistryClient registry) {
        return registry.find(List.of(Specifier.Versions.of(versions.name(), "latest")));
    }

    /** An alias stays an alias. */
    void rewrite(String range) {
        file.set(keys, (written.startsWith("npm:") ? "npm:" + versions.name() + "@" : "") + range);
    }
}
