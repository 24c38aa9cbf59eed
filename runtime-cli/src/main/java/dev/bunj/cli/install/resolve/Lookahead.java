package dev.bunj.cli.install.resolve;

import dev.bunj.cli.install.Services;
import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Platforms;
import dev.bunj.cli.install.graph.SpecRules;
import dev.bunj.cli.install.graph.Specifier;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Starts the requests that resolving will probably wait for, so that one slow answer holds up nothing else. */
final class Lookahead {
    private final Services services;
    private final SpecRules rules;
    private final String root;
    private final boolean fetchesFiles;
    private final boolean looksDeeper;
    private final Platforms platform;
    private final Set<String> asked = ConcurrentHashMap.newKeySet();

    /** With a lockfile, most of what lies deeper is known already. */
    Lookahead(Services services, SpecRules rules, String root, boolean fetchesFiles, boolean hasLockfile) {
        this.services = services;
        this.rules = rules;
        this.root = root;
        this.fetchesFiles = fetchesFiles;
        looksDeeper = !hasLockfile;
        platform = services.settings().platform();
    }

    /** A failure is dropped here. It is met again if the package turns out to be needed. */
    void start(Specifier spec) {
        if (!(spec instanceof Specifier.Versions versions)) {
            var _ = services.fetcher().inspect(spec, root);
        } else if (asked.add(versions.name() + "@" + versions.text())) {
            var _ = services.registry().find(List.of(versions)).thenAccept(this::startDependencies);
        }
    }

    void startFiles(PackageNode node) {
        if (fetchesFiles && node.facts().platforms().overlaps(platform, true)) {
            var _ = services.fetcher().filesOf(node, root);
        }
    }

    private void startDependencies(PackageNode node) {
        for (Dependency dependency : looksDeeper ? node.facts().dependencies() : List.<Dependency>of()) {
            if (!dependency.isPeer()
                    && Specifier.parse(
                                    dependency.name(),
                                    rules.apply(node, dependency).text())
                            instanceof Specifier.Versions versions) {
                start(versions);
            }
        }
    }
}
