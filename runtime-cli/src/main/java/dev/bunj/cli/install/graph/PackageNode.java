package dev.bunj.cli.install.graph;

import dev.bunj.bun.semver.Version;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Predicate;

/** One package in a dependency graph, however many folders it is installed in. */
public final class PackageNode {
    private final String name;
    private final Origin origin;
    private final PackageFacts facts;
    private final Version version;
    private final String id;
    private final Map<String, PackageNode> targets = new LinkedHashMap<>();

    /** Only the root may have "" for a name. */
    public PackageNode(String name, Origin origin, PackageFacts facts) {
        this.name = name;
        this.origin = origin;
        this.facts = facts;
        id = origin.isMember() ? origin.resolution() : toString();
        String written = origin instanceof Origin.Published published ? published.version() : facts.version();
        version = written == null ? null : Version.parse(written);
    }

    public String name() {
        return name;
    }

    public Origin origin() {
        return origin;
    }

    public PackageFacts facts() {
        return facts;
    }

    /** Null if it has none. */
    public Version version() {
        return version;
    }

    /** What each dependency's name resolves to. Optional peers, and what could not be found, are missing. */
    public Map<String, PackageNode> targets() {
        return targets;
    }

    /** The same for one package in any graph, even if the project is renamed. */
    public String id() {
        return id;
    }

    /** The same package, with nothing resolved yet. */
    public PackageNode unresolved() {
        return new PackageNode(name, origin, facts);
    }

    /** This package and all that it needs, nearest first, by id. */
    public Map<String, PackageNode> closure() {
        return closure(_ -> true);
    }

    public Map<String, PackageNode> closure(Predicate<PackageNode> isIncluded) {
        Map<String, PackageNode> found = new LinkedHashMap<>();
        Queue<PackageNode> queue = new ArrayDeque<>(List.of(this));
        while (!queue.isEmpty()) {
            PackageNode node = queue.remove();
            if (isIncluded.test(node) && found.putIfAbsent(node.id(), node) == null) {
                queue.addAll(node.targets.values());
            }
        }
        return found;
    }

    /** For messages. */
    public String label() {
        if (origin instanceof Origin.Member member) {
            return member.path().isEmpty() ? "package.json" : member.path() + "/package.json";
        }
        return name + "@" + shownResolution();
    }

    public String shownResolution() {
        return Specifier.withoutPassword(origin.resolution());
    }

    @Override
    public String toString() {
        return name + "@" + origin.resolution();
    }
}
