package dev.bunj.cli.install.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A folder in the tree of node_modules, and the package in it. The root has no parent, and "" for a name. */
public final class Placement {
    private final String name;
    private final PackageNode node;
    private final Placement parent;
    private final Map<String, Placement> children = new TreeMap<>();

    public Placement(PackageNode root) {
        this("", root, null);
    }

    private Placement(String name, PackageNode node, Placement parent) {
        this.name = name;
        this.node = node;
        this.parent = parent;
    }

    public Placement add(String childName, PackageNode child) {
        Placement placed = new Placement(Dependency.checkedName(childName), child, this);
        children.put(childName, placed);
        return placed;
    }

    public String name() {
        return name;
    }

    public PackageNode node() {
        return node;
    }

    public Placement parent() {
        return parent;
    }

    public Map<String, Placement> children() {
        return children;
    }

    /** What an import of the name finds from here, or null. */
    public Placement find(String wanted) {
        Placement found = children.get(wanted);
        return found != null || parent == null ? found : parent.find(wanted);
    }

    /** A member has its dependencies in one place, however many links there are to it. */
    public boolean isSecondLink() {
        return parent != null
                && node.origin() instanceof Origin.Member member
                && (member.path().isEmpty() || parent.parent != null || !name.equals(node.name()));
    }

    /** This and all below it, level by level. */
    public List<Placement> all() {
        List<Placement> all = new ArrayList<>(List.of(this));
        for (int i = 0; i < all.size(); i++) {
            all.addAll(all.get(i).children.values());
        }
        return all;
    }

    public int depth() {
        return parent == null ? 0 : parent.depth() + 1;
    }

    /** The names from the root down. */
    public String path(String separator) {
        return depth() <= 1 ? name : parent.path(separator) + separator + name;
    }

    /** Works out the graph from a tree that was read: each dependency resolves to what an import would find. */
    public void connectNodes() {
        for (Placement placement : all()) {
            for (Dependency dependency : placement.node.facts().dependencies()) {
                Placement found = placement.isSecondLink() ? null : placement.find(dependency.name());
                if (found != null && dependency.kind() != Dependency.Kind.OPTIONAL_PEER) {
                    placement.node.targets().putIfAbsent(dependency.name(), found.node);
                }
            }
        }
    }

    /** The same tree, with the packages of another graph wherever that has one of the same id. */
    public Placement with(Map<String, PackageNode> nodes) {
        return copy(nodes, null);
    }

    /** The package under the name that it is imported by. */
    @Override
    public String toString() {
        return name + "@" + node.shownResolution();
    }

    private Placement copy(Map<String, PackageNode> nodes, Placement newParent) {
        Placement copy = new Placement(name, nodes.getOrDefault(node.id(), node), newParent);
        children.forEach((childName, child) -> copy.children.put(childName, child.copy(nodes, copy)));
        return copy;
    }
}
