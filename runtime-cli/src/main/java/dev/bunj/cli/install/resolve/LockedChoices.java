package dev.bunj.cli.install.resolve;

import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Specifier;
import dev.bunj.cli.install.lock.Lockfile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/** What the previous lockfile chose, as far as that still counts. */
final class LockedChoices {
    private final Lockfile previous;
    private final BiPredicate<PackageNode, String> isUnlocked;
    private final Map<String, PackageNode> nodes;
    private final Map<String, List<PackageNode>> byName = new HashMap<>();
    private final Set<String> neededOutright = new HashSet<>();

    /** {@code previous} may be null. {@code isUnlocked} tells which of a package's dependencies are chosen afresh. */
    LockedChoices(Lockfile previous, BiPredicate<PackageNode, String> isUnlocked) {
        this.previous = previous;
        this.isUnlocked = isUnlocked;
        nodes = previous == null ? Map.of() : previous.root().closure();
        for (PackageNode node : nodes.values()) {
            byName.computeIfAbsent(node.name(), _ -> new ArrayList<>()).add(node);
            node.targets().forEach((name, target) -> {
                if (!node.facts().dependency(name).isPeer()) {
                    neededOutright.add(target.id());
                }
            });
        }
    }

    /** What the edge resolved to, if it asks for the same as before or that version is still in range. Else null. */
    PackageNode keptTarget(Edge edge) {
        PackageNode target = formerTarget(edge.dependent(), edge.name());
        boolean isKept = target != null && !isUnlocked(edge) && (isUnchanged(edge) || edge.admits(target));
        return isKept ? target : null;
    }

    /** Whether the same edge found nothing last time, which is no reason to ask the registry again. */
    boolean wasAbsent(Edge edge) {
        return edge.mayBeAbsent()
                && !isUnlocked(edge)
                && isUnchanged(edge)
                && formerTarget(edge.dependent(), edge.name()) == null;
    }

    /** The locked versions that the edge could share. */
    List<PackageNode> candidates(Edge edge) {
        return edge.spec() instanceof Specifier.Versions versions && !isUnlocked(edge)
                ? byName.getOrDefault(versions.name(), List.of())
                : List.of();
    }

    boolean isUnlocked(Edge edge) {
        return isUnlocked.test(edge.dependent(), edge.name())
                || (edge.spec() instanceof Specifier.Versions versions
                        && isUnlocked.test(edge.dependent(), versions.name()));
    }

    boolean has(PackageNode node) {
        return nodes.containsKey(node.id());
    }

    /** Whether anything needed it other than as a peer. */
    boolean wasNeededOutright(PackageNode node) {
        return neededOutright.contains(node.id());
    }

    PackageNode formerTarget(PackageNode dependent, String name) {
        PackageNode before = nodes.get(dependent.id());
        return before == null ? null : before.targets().get(name);
    }

    private boolean isUnchanged(Edge edge) {
        PackageNode before = nodes.get(edge.dependent().id());
        Dependency declared = before == null ? null : before.facts().dependency(edge.name());
        return declared != null
                && declared.kind() != Dependency.Kind.OPTIONAL_PEER
                && previous.rules().apply(before, declared).text().equals(edge.specText());
    }
}
