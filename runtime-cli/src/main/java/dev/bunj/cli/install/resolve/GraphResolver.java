package dev.bunj.cli.install.resolve;

import dev.bunj.cli.install.Services;
import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.PackageFacts;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.SpecRules;
import dev.bunj.cli.install.graph.Specifier;
import dev.bunj.cli.install.lock.Lockfile;
import dev.bunj.cli.install.project.Project;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.cli.install.support.Workers;
import dev.bunj.core.formats.Fields;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.BiPredicate;

/**
 * Chooses a package for every dependency of a project, keeping what the previous lockfile chose. It works breadth first
 * on one thread, so the result does not depend on the order in which answers arrive.
 */
public final class GraphResolver {
    /**
     * How far the previous lockfile binds.
     *
     * @param isUnlocked which of a package's dependencies are chosen afresh
     * @param isFrozen whether needing anything new is an error
     * @param fetchesFiles whether every package that is chosen will be installed, so that its download can start
     */
    public record Terms(BiPredicate<PackageNode, String> isUnlocked, boolean isFrozen, boolean fetchesFiles) {}

    private final Services services;
    private final String rootFolder;
    private final SpecRules rules;
    private final Terms terms;
    private final LockedChoices locked;
    private final LocalSources local;
    private final Lookahead lookahead;
    private final ChosenPackages chosen = new ChosenPackages();
    private final Queue<Edge> open = new ArrayDeque<>();
    private final Queue<Edge> openPeers = new ArrayDeque<>();

    /** {@code previous} may be null. */
    public GraphResolver(Services services, Project project, SpecRules rules, Lockfile previous, Terms terms) {
        this.services = services;
        this.rules = rules;
        this.terms = terms;
        rootFolder = project.folder();
        locked = new LockedChoices(previous, terms.isUnlocked);
        local = new LocalSources(project, services.disk(), services.settings());
        lookahead = new Lookahead(services, rules, rootFolder, terms.fetchesFiles, previous != null);
    }

    /** Returns the root. */
    public PackageNode resolve() {
        PackageNode root = adopt(local.root(), null);
        PeerChooser peers = new PeerChooser(chosen, locked, services.registry());
        // Peers wait, since they take what the other dependencies have brought in.
        while (!open.isEmpty() || !openPeers.isEmpty()) {
            boolean isPeer = open.isEmpty();
            Edge edge = (isPeer ? openPeers : open).remove();
            try {
                PackageNode target = isPeer ? peers.choose(edge, openPeers, terms.isFrozen) : null;
                target = target == null ? choose(edge) : target;
                if (target != null) {
                    chosen.connect(edge, adopt(target, edge.dependent()));
                }
            } catch (InstallError error) {
                if (error.reason() != InstallError.Reason.ABSENT || !edge.mayBeAbsent()) {
                    throw error.during(edge.describe());
                } else if (!edge.isBundled()) {
                    services.log().warn(error.during(edge.describe()).getMessage());
                }
            }
        }
        chosen.dropCoveredVersions(locked);
        return root;
    }

    /** The graph's own node for a package. A new one has its dependencies queued. */
    private PackageNode adopt(PackageNode found, PackageNode dependent) {
        PackageNode known = chosen.get(found.id());
        if (known != null) {
            return known;
        }
        PackageNode node = found.unresolved();
        chosen.add(node, dependent);
        Set<String> names = new HashSet<>();
        for (Dependency dependency : node.facts().dependencies()) {
            if (names.add(dependency.name()) && dependency.kind() != Dependency.Kind.OPTIONAL_PEER) {
                queue(edgeOf(node, dependency));
            }
        }
        return node;
    }

    private void queue(Edge edge) {
        boolean isPeer = edge.dependency().isPeer();
        (isPeer ? openPeers : open).add(edge);
        if (!isPeer && !terms.isFrozen && !isLocal(edge.spec()) && known(edge) == null && !locked.wasAbsent(edge)) {
            lookahead.start(edge.spec());
        }
    }

    private Edge edgeOf(PackageNode node, Dependency dependency) {
        SpecRules.Effective effective = rules.apply(node, dependency);
        try {
            Dependency.checkedName(dependency.name());
            if (effective.text().startsWith("catalog:")) {
                throw new InstallError("No catalog that applies here has an entry for \"" + dependency.name() + "\"");
            }
            Specifier spec = Specifier.parse(dependency.name(), effective.text());
            String base = effective.isFromRoot() ? rootFolder : local.folderOf(node);
            return new Edge(
                    node, dependency, effective.text(), base == null ? confined(spec) : local.anchored(spec, base));
        } catch (InstallError error) {
            if (dependency.isPeer() && !node.origin().isMember()) {
                // Monorepos publish such ranges by mistake. Any copy will do.
                return new Edge(node, dependency, effective.text(), Specifier.Versions.of(dependency.name(), "*"));
            }
            throw error.during(node.label() + " asks for " + dependency.name() + "@" + effective.text());
        }
    }

    /** A downloaded package may name a folder of its own, but none of the user's. */
    private static Specifier confined(Specifier spec) {
        if (spec instanceof Specifier.Folder(String path)
                && !path.startsWith("~")
                && !path.startsWith("/")
                && !List.of(path.split("/", -1)).contains("..")) {
            return new Specifier.InPackage(path);
        } else if (spec instanceof Specifier.Folder || spec instanceof Specifier.Link || isLocalArchive(spec)) {
            throw new InstallError("A downloaded package may not depend on a path outside itself");
        }
        return spec;
    }

    /** Null if the edge stays unresolved, as it was. */
    private PackageNode choose(Edge edge) {
        if (edge.spec() instanceof Specifier.InPackage(String path)) {
            return new PackageNode(edge.name(), new Origin.Embedded(path), PackageFacts.from(Fields.of(null), false));
        }
        PackageNode known = isLocal(edge.spec()) ? local.find(edge.name(), edge.spec()) : known(edge);
        if (known != null || locked.wasAbsent(edge)) {
            return known;
        } else if (terms.isFrozen) {
            throw frozenError();
        } else if (edge.spec() instanceof Specifier.Versions versions) {
            PackageNode published = Workers.await(services.registry().find(List.of(versions)));
            if (!edge.isBundled() && !locked.has(published)) {
                lookahead.startFiles(published);
            }
            return published;
        }
        return Workers.await(services.fetcher().inspect(edge.spec(), rootFolder));
    }

    /** The answer that needs no request, or null. */
    private PackageNode known(Edge edge) {
        PackageNode workspace = local.find(edge.name(), edge.spec());
        if (workspace != null) {
            return workspace;
        }
        PackageNode kept = locked.keptTarget(edge);
        // An archive on disk may have been packed again.
        if (kept != null && !kept.origin().isLocal() && (terms.isFrozen || !isLocalArchive(edge.spec()))) {
            return kept;
        }
        List<PackageNode> candidates = new ArrayList<>(locked.candidates(edge));
        if (!edge.dependent().origin().isMember()) {
            candidates.addAll(chosen.versionsFor(edge));
        }
        return ChosenPackages.highest(candidates, List.of(edge));
    }

    public static InstallError frozenError() {
        return new InstallError(
                "lockfile had changes, but lockfile is frozen. Run `bunj install`, and commit bun.lock.");
    }

    private static boolean isLocal(Specifier spec) {
        return spec instanceof Specifier.InWorkspace
                || spec instanceof Specifier.Folder
                || spec instanceof Specifier.Link
                || spec instanceof Specifier.InPackage;
    }

    private static boolean isLocalArchive(Specifier spec) {
        return spec instanceof Specifier.Tarball(String location) && !Specifier.isWebAddress(location);
    }
}
