package dev.bunj.cli.install.resolve;

import dev.bunj.cli.install.fetch.RegistryClient;
import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Specifier;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.cli.install.support.Workers;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** Resolves a peer dependency to a copy that the project shares, even out of range: two copies of a peer break it. */
record PeerChooser(ChosenPackages chosen, LockedChoices locked, RegistryClient registry) {
    /** Null if it is to be resolved like any other dependency. {@code waiting} are the peers that are still open. */
    PackageNode choose(Edge edge, Collection<Edge> waiting, boolean isFrozen) {
        PackageNode kept = locked.keptTarget(edge);
        kept = kept != null && kept.origin().isLocal() ? chosen.get(kept.id()) : kept;
        PackageNode provider = provider(edge);
        if (provider != null) {
            PackageNode provided = provider.targets().get(edge.name());
            PackageNode before = locked.formerTarget(provider, edge.name());
            if (kept == null || before == null || !before.id().equals(provided.id())) {
                return provided;
            }
        }
        List<PackageNode> present = chosen.versionsFor(edge);
        if (kept != null) {
            boolean wasReplaced = chosen.get(kept.id()) == null && locked.wasNeededOutright(kept);
            return wasReplaced
                    ? Objects.requireNonNullElse(ChosenPackages.highest(present, List.of(edge)), kept)
                    : kept;
        }
        return locked.wasAbsent(edge) ? null : shared(edge, waiting, present, isFrozen);
    }

    private PackageNode shared(Edge edge, Collection<Edge> waiting, List<PackageNode> present, boolean isFrozen) {
        if (!(edge.spec() instanceof Specifier.Versions wanted) || wanted.range() == null) {
            return null;
        }
        List<Edge> alike = new ArrayList<>(List.of(edge));
        List<Specifier.Versions> specs = new ArrayList<>(List.of(wanted));
        for (Edge other : waiting) {
            if (other.spec() instanceof Specifier.Versions spec
                    && spec.name().equals(wanted.name())
                    && spec.range() != null) {
                alike.add(other);
                specs.add(spec);
            }
        }
        PackageNode found = ChosenPackages.highest(present, alike);
        found = found != null ? found : ChosenPackages.highest(present, List.of(edge));
        if (found != null
                || isFrozen
                || present.stream().anyMatch(node -> node.origin().isMember())) {
            return found;
        }
        for (PackageNode node : present) {
            Dependency first = chosen.firstDependentOf(node).facts().dependency(edge.name());
            if (first != null && first.isPeer()) {
                return node;
            }
        }
        try {
            return Workers.await(registry.find(specs));
        } catch (InstallError error) {
            if (error.reason() != InstallError.Reason.ABSENT) {
                throw error;
            }
            return null;
        }
    }

    /** The nearest package above the dependent that has the name resolved. */
    private PackageNode provider(Edge edge) {
        PackageNode above = chosen.firstDependentOf(edge.dependent());
        while (above != null && !above.targets().containsKey(edge.name())) {
            above = chosen.firstDependentOf(above);
        }
        return above;
    }
}
