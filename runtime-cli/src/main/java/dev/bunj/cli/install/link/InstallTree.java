package dev.bunj.cli.install.link;

import dev.bunj.cli.install.config.InstallSettings;
import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.PackageFacts;
import dev.bunj.cli.install.graph.Placement;
import dev.bunj.cli.install.graph.Platforms;
import dev.bunj.core.io.FilePaths;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;

/** The part of a layout that one install covers, and where its folders are. */
public final class InstallTree {
    private final Placement layout;
    private final String root;
    private final Set<Dependency.Kind> omitted;
    private final Platforms platform;
    private final Set<Placement> selected = new LinkedHashSet<>();
    private final Set<Placement> required = new HashSet<>();

    /** {@code members} are those whose dependencies are wanted. */
    public InstallTree(Placement layout, String root, Collection<Origin.Member> members, InstallSettings settings) {
        this.layout = layout;
        this.root = root;
        omitted = settings.omitted();
        platform = settings.platform();
        List<Placement> starts = Stream.concat(Stream.of(layout), layout.children().values().stream())
                .filter(placement -> placement.node().origin() instanceof Origin.Member member
                        && members.contains(member)
                        && !placement.isSecondLink())
                .toList();
        reach(starts, true, selected);
        reach(starts, false, required);
    }

    public Placement layout() {
        return layout;
    }

    public String root() {
        return root;
    }

    public boolean includes(Placement placement) {
        return selected.contains(placement);
    }

    /** Without the root. */
    public List<Placement> packages() {
        return selected.stream().filter(placement -> placement.parent() != null).toList();
    }

    /** False if only optional dependencies lead to it. */
    boolean isRequired(Placement placement) {
        return required.contains(placement);
    }

    /** The entry in node_modules, which may be a link. */
    public String entryOf(Placement placement) {
        return modulesOf(placement.parent()) + "/" + placement.name();
    }

    /** The folder with a package's files. For a member, that is its own. */
    public String folderOf(Placement placement) {
        return placement.node().origin() instanceof Origin.Member(String path)
                ? FilePaths.resolve(root, path)
                : entryOf(placement);
    }

    String modulesOf(Placement placement) {
        return FilePaths.child(folderOf(placement), "node_modules");
    }

    /** What a package imports, of the packages that are to be installed. */
    public List<Placement> dependenciesOf(Placement placement, boolean withOptional) {
        if (placement.isSecondLink()) {
            Placement first = layout.children().get(placement.node().name());
            return List.of(first == null || first.isSecondLink() ? layout : first);
        }
        PackageFacts facts = placement.node().facts();
        List<Placement> found = new ArrayList<>();
        for (Dependency dependency : facts.dependencies()) {
            boolean isOptional = dependency.kind() == Dependency.Kind.OPTIONAL;
            Placement target = placement.find(dependency.name());
            if (target != null
                    && placement.node().targets().containsKey(dependency.name())
                    && isWanted(dependency.kind())
                    && (withOptional || !isOptional)
                    && !facts.bundled().contains(dependency.name())
                    && (target.node().origin().isLocal()
                            || target.node().facts().platforms().overlaps(platform, isOptional))) {
                found.add(target);
            }
        }
        return found;
    }

    /** These and all that they import. */
    public Set<Placement> closureOf(List<Placement> starts) {
        Set<Placement> all = new LinkedHashSet<>();
        reach(starts, true, all);
        return all;
    }

    private boolean isWanted(Dependency.Kind kind) {
        return kind != Dependency.Kind.WORKSPACE && kind != Dependency.Kind.OPTIONAL_PEER && !omitted.contains(kind);
    }

    private void reach(List<Placement> starts, boolean withOptional, Set<Placement> reached) {
        Queue<Placement> queue = new ArrayDeque<>(starts);
        while (!queue.isEmpty()) {
            Placement placement = queue.remove();
            if (reached.add(placement)) {
                queue.addAll(dependenciesOf(placement, withOptional));
            }
        }
    }
}
