package dev.bunj.cli.install.resolve;

import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Specifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The graph as it grows. */
final class ChosenPackages {
    private final Map<String, PackageNode> byId = new HashMap<>();
    private final Map<String, List<PackageNode>> byName = new LinkedHashMap<>();
    private final Map<PackageNode, PackageNode> firstDependents = new HashMap<>();
    private final Map<PackageNode, List<Edge>> incoming = new HashMap<>();

    PackageNode get(String id) {
        return byId.get(id);
    }

    void add(PackageNode node, PackageNode dependent) {
        byId.put(node.id(), node);
        byName.computeIfAbsent(node.name(), _ -> new ArrayList<>()).add(node);
        firstDependents.put(node, dependent);
        incoming.put(node, new ArrayList<>());
    }

    void connect(Edge edge, PackageNode target) {
        edge.dependent().targets().put(edge.name(), target);
        incoming.get(target).add(edge);
    }

    /** Null for the root. */
    PackageNode firstDependentOf(PackageNode node) {
        return firstDependents.get(node);
    }

    /** Those of the package that the edge asks for, whether or not they are in its range. */
    List<PackageNode> versionsFor(Edge edge) {
        return edge.spec() instanceof Specifier.Versions versions
                ? byName.getOrDefault(versions.name(), List.of())
                : List.of();
    }

    /** The highest version that all the edges admit, or null. */
    static PackageNode highest(List<PackageNode> candidates, List<Edge> edges) {
        PackageNode best = null;
        for (PackageNode candidate : candidates) {
            if (edges.stream().allMatch(edge -> edge.admits(candidate))
                    && (best == null || candidate.version().compareTo(best.version()) > 0)) {
                best = candidate;
            }
        }
        return best;
    }

    /** A wide range may have been met before a narrow one. What the user or the lockfile chose stays as it is. */
    void dropCoveredVersions(LockedChoices locked) {
        for (List<PackageNode> versions : byName.values()) {
            for (PackageNode node : versions.size() < 2 ? List.<PackageNode>of() : List.copyOf(versions)) {
                List<Edge> edges = incoming.get(node);
                boolean isFree = node.origin() instanceof Origin.Published
                        && edges.stream()
                                .allMatch(edge -> !edge.dependent().origin().isMember()
                                        && (!locked.has(node) || locked.isUnlocked(edge)));
                List<PackageNode> others = new ArrayList<>(versions);
                others.remove(node);
                PackageNode cover = isFree ? highest(others, edges) : null;
                if (cover != null) {
                    versions.remove(node);
                    edges.forEach(edge -> connect(edge, cover));
                }
            }
        }
    }
}
