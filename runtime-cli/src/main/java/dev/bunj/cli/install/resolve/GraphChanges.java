package dev.bunj.cli.install.resolve;

import dev.bunj.cli.install.graph.PackageNode;
import java.util.HashMap;
import java.util.Map;

/** Compares the graph of a lockfile with the one that was resolved from it. */
public final class GraphChanges {
    private GraphChanges() {}

    /** Whether both have the same packages, and each has the same dependencies. */
    public static boolean isSameShape(Map<String, PackageNode> before, Map<String, PackageNode> after) {
        return before.keySet().equals(after.keySet())
                && after.values().stream()
                        .allMatch(
                                node -> node.name().equals(before.get(node.id()).name())
                                        && targetIds(node).equals(targetIds(before.get(node.id()))));
    }

    /** A package that was added, removed or swapped for another, or null. A workspace that is not on disk is passed over. */
    public static String firstChange(PackageNode lockedRoot, PackageNode root) {
        Map<String, PackageNode> after = root.closure();
        Map<String, PackageNode> before =
                lockedRoot.closure(node -> !node.origin().isMember() || after.containsKey(node.id()));
        for (PackageNode node : after.values()) {
            PackageNode old = before.get(node.id());
            if (old == null) {
                return node.label() + " is new";
            }
            for (Map.Entry<String, String> target : targetIds(node).entrySet()) {
                if (!targetIds(old)
                        .getOrDefault(target.getKey(), target.getValue())
                        .equals(target.getValue())) {
                    return node.label() + " needs another version of " + target.getKey();
                }
            }
        }
        return before.values().stream()
                .filter(node -> !after.containsKey(node.id()))
                .map(node -> node.label() + " is no longer needed")
                .findFirst()
                .orElse(null);
    }

    private static Map<String, String> targetIds(PackageNode node) {
        Map<String, String> ids = new HashMap<>();
        node.targets().forEach((name, target) -> ids.put(name, target.id()));
        return ids;
    }
}
