package dev.bunj.cli.install.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bunj.cli.install.Services;
import dev.bunj.cli.install.config.InstallFlag;
import dev.bunj.cli.install.fetch.Integrity;
import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Placement;
import dev.bunj.cli.install.resolve.LocalSources;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.cli.install.support.Workers;
import dev.bunj.core.io.FilePaths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Makes node_modules match a tree. Nothing there is touched until every download has succeeded. */
public final class TreeInstaller {
    private final Services services;
    private final Disk disk;
    private final InstallTree tree;
    private final Map<String, String> patches;
    private final FileLinker linker;
    private final Workers workers =
            new Workers("files", Math.max(2, Runtime.getRuntime().availableProcessors()));
    private final Set<Placement> changed = ConcurrentHashMap.newKeySet();

    /** {@code patches} has the path of a patch file by the id of its package. */
    public TreeInstaller(Services services, InstallTree tree, Map<String, String> patches) {
        this.services = services;
        this.tree = tree;
        this.patches = patches;
        disk = services.disk();
        linker = new FileLinker(
                disk, !"copyfile".equals(services.settings().flags().last(InstallFlag.BACKEND)));
    }

    /** Returns what was not in place already. {@code previous} is the layout of the last lockfile, or null. */
    public Set<Placement> install(Placement previous) {
        List<Placement> packages = new ArrayList<>(tree.packages());
        packages.sort(Comparator.comparingInt(Placement::depth));
        return disk.exclusively(tree.root(), () -> {
            Map<Placement, String> sources = fetchStale(packages);
            new Pruner(disk, tree, previous).prune();
            Map<Integer, List<Placement>> levels = packages.stream()
                    .collect(Collectors.groupingBy(Placement::depth, TreeMap::new, Collectors.toList()));
            levels.values()
                    .forEach(level -> workers.forEach(level, placement -> put(placement, sources.get(placement))));
            new BinLinker(disk, tree).link();
            return changed;
        });
    }

    /** The folder to take each package from, for those that are missing or outdated. */
    private Map<Placement, String> fetchStale(List<Placement> parentsFirst) {
        Map<Placement, CompletableFuture<String>> started = new LinkedHashMap<>();
        for (Placement placement : parentsFirst) {
            Origin origin = placement.node().origin();
            if (origin instanceof Origin.Folder(String path)) {
                started.put(placement, CompletableFuture.completedFuture(FilePaths.resolve(tree.root(), path)));
            } else if (!origin.isLinked() && (started.containsKey(placement.parent()) || !isCurrent(placement))) {
                started.put(placement, services.fetcher().filesOf(placement.node(), tree.root()));
            }
        }
        Map<Placement, String> sources = new HashMap<>();
        started.forEach((placement, source) -> {
            try {
                sources.put(placement, Workers.await(source));
            } catch (InstallError error) {
                boolean isTolerable = error.reason() == InstallError.Reason.ABSENT
                        || (error.reason() == InstallError.Reason.UNREACHABLE
                                && services.downloader().isOffline());
                if (!isTolerable || tree.isRequired(placement)) {
                    throw error;
                }
                services.log().warn("Skipped the optional " + placement.node().label() + ": " + error.getMessage());
            }
        });
        return sources;
    }

    private boolean isCurrent(Placement placement) {
        String folder = tree.entryOf(placement);
        String identity = identityOf(placement.node());
        Stamp stamp = Stamp.read(disk, folder);
        return stamp != null
                && stamp.identity().equals(identity)
                && !services.settings().has(InstallFlag.FORCE)
                && disk.linkTarget(folder) == null
                && disk.exists(folder + "/package.json");
    }

    private String identityOf(PackageNode node) {
        String patch = patchFor(node);
        return FilePaths.name(services.cache().entryOf(node.name(), node.origin()))
                + (patch == null ? "" : " " + Integrity.fingerprint(patch));
    }

    /** One character for each byte, since a patch need not be UTF-8. */
    private String patchFor(PackageNode node) {
        String path = patches.containsKey(node.id()) ? FilePaths.resolve(tree.root(), patches.get(node.id())) : null;
        if (path != null && !disk.files().isFile(path)) {
            throw new InstallError("The patch for " + node.label() + " is missing: " + path);
        }
        return path == null ? null : new String(disk.files().readBytes(path), ISO_8859_1);
    }

    private void put(Placement placement, String source) {
        String entry = tree.entryOf(placement);
        PackageNode node = placement.node();
        if (node.origin().isLinked()) {
            if (disk.symlink(linkTarget(placement), entry)) {
                changed.add(placement);
            }
        } else if (source != null) {
            String patch = patchFor(node);
            boolean hasScripts =
                    !PackageScript.ofDependency(disk, source, node.origin()).isEmpty();
            disk.discard(entry);
            linker.fill(
                    source, entry, hasScripts || patch != null, node.origin().isLocal());
            if (patch != null) {
                new PatchApplier(disk, entry, patches.get(node.id())).apply(patch);
                hasScripts =
                        !PackageScript.ofDependency(disk, entry, node.origin()).isEmpty();
            }
            new Stamp(identityOf(node), !hasScripts).write(disk, entry);
            changed.add(placement);
        }
    }

    private String linkTarget(Placement placement) {
        return switch (placement.node().origin()) {
            case Origin.Link(String target) ->
                disk.files().realPath(LocalSources.linkedFolder(target, tree.root(), services.settings()));
            case Origin.Embedded(String path) -> FilePaths.resolve(tree.folderOf(placement.parent()), path);
            default -> tree.folderOf(placement);
        };
    }
}
