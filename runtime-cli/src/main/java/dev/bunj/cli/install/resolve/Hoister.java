package dev.bunj.cli.install.resolve;

import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Placement;
import dev.bunj.cli.install.graph.Specifier;
import dev.bunj.cli.install.support.InstallError;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;

/** Gives each package a folder, at the top of node_modules unless another version of it is in the way. */
public final class Hoister {
    private final Set<String> selfContained;
    private final Queue<Visit> queue = new ArrayDeque<>();

    /** For a folder, the names that something in it or below it imports from further up. */
    private final Map<Placement, Set<String>> passedThrough = new HashMap<>();

    /** A package whose dependencies have no folders yet. They may go no higher than {@code ceiling}. */
    private record Visit(Placement placement, Placement ceiling) {}

    private Hoister(Set<String> selfContained) {
        this.selfContained = selfContained;
    }

    /** {@code selfContained} holds the ids of the workspaces that keep all that they need inside. */
    public static Placement hoist(PackageNode root, Set<String> selfContained) {
        Hoister hoister = new Hoister(selfContained);
        Placement layout = new Placement(root);
        hoister.queue.add(new Visit(layout, layout));
        while (!hoister.queue.isEmpty()) {
            hoister.placeDependencies(hoister.queue.remove());
        }
        return layout;
    }

    private void placeDependencies(Visit visit) {
        PackageNode node = visit.placement.node();
        Set<String> names = new HashSet<>();
        for (Dependency dependency : node.facts().dependencies()) {
            PackageNode target = node.targets().get(dependency.name());
            if (target != null && names.add(dependency.name())) {
                boolean isBundled = node.facts().bundled().contains(dependency.name());
                place(visit.placement, dependency, target, isBundled ? visit.placement : visit.ceiling);
            }
        }
    }

    private void place(Placement dependent, Dependency dependency, PackageNode target, Placement ceiling) {
        String name = dependency.name();
        Placement visible = dependent.find(name);
        // A relative path means another thing from another folder, so Bun keeps such a package with its dependent.
        boolean staysPut = target.origin() instanceof Origin.Folder || target.origin() instanceof Origin.Embedded;
        if (visible != null && visible.parent().depth() >= ceiling.depth()) {
            boolean isSame = visible.node().equals(target) && (!staysPut || isInside(dependent, target));
            if (isSame || (dependency.isPeer() && servesAsPeer(visible, dependency))) {
                markPath(dependent, visible.parent(), name);
                return;
            }
        }
        // As in Bun, there is no stop on the way: a package goes to the top, or stays with its dependent.
        boolean rises = !staysPut && isFree(dependent, ceiling, name) && keepsPeers(target, dependent, ceiling);
        Placement home = rises ? ceiling : dependent;
        refuseEndlessNesting(home, target);
        markPath(dependent, home, name);
        Placement placed = home.add(name, target);
        if (!placed.isSecondLink()) {
            queue.add(new Visit(placed, selfContained.contains(target.id()) ? placed : ceiling));
        }
    }

    /** Whether an import from {@code dependent} would reach the name in {@code ceiling}, and hide nothing by it. */
    private boolean isFree(Placement dependent, Placement ceiling, String name) {
        Placement visible = dependent.find(name);
        return (visible == null || visible.parent().depth() < ceiling.depth())
                && !passedThrough.getOrDefault(ceiling, Set.of()).contains(name);
    }

    /** In range, or the choice of the package whose folder it is in. */
    private static boolean servesAsPeer(Placement visible, Dependency peer) {
        return isInRange(visible.node(), peer)
                || visible.node().equals(visible.parent().node().targets().get(peer.name()));
    }

    /** Whether a package would find its peers as well from {@code higher} as from the folder of its dependent. */
    private static boolean keepsPeers(PackageNode target, Placement dependent, Placement higher) {
        for (Dependency peer : target.facts().dependencies()) {
            Placement there = peer.isPeer() ? higher.find(peer.name()) : null;
            if (there != null && !isInRange(there.node(), peer)) {
                PackageNode here = dependent
                        .node()
                        .targets()
                        .getOrDefault(peer.name(), dependent.find(peer.name()).node());
                if (!here.equals(there.node()) && isInRange(here, peer)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean isInRange(PackageNode node, Dependency peer) {
        return Specifier.Versions.of(peer.name(), peer.spec()).contains(node.version());
    }

    private void markPath(Placement dependent, Placement home, String name) {
        for (Placement folder = dependent; !folder.equals(home); folder = folder.parent()) {
            passedThrough.computeIfAbsent(folder, _ -> new HashSet<>()).add(name);
        }
    }

    private static boolean isInside(Placement folder, PackageNode node) {
        return folder != null && (folder.node().equals(node) || isInside(folder.parent(), node));
    }

    private static void refuseEndlessNesting(Placement home, PackageNode target) {
        int copies = 0;
        for (Placement folder = home; folder != null; folder = folder.parent()) {
            copies += folder.node().equals(target) ? 1 : 0;
        }
        if (copies > 2) {
            throw new InstallError(target.label() + " is in a cycle of packages that each need another version of the"
                    + " next inside them. Pin one of them with \"overrides\": " + home.path(" > "));
        }
    }
}
