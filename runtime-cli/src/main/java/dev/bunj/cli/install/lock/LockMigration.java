package dev.bunj.cli.install.lock;

import dev.bunj.cli.install.fetch.Integrity;
import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.PackageFacts;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Placement;
import dev.bunj.cli.install.graph.Specifier;
import dev.bunj.cli.install.project.PackageFile;
import dev.bunj.cli.install.project.Project;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallLog;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.formats.Json;
import dev.bunj.core.io.FilePaths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Takes the versions out of npm's lockfile, for a project that has no bun.lock yet. */
public final class LockMigration {
    private static final List<String> NPM_FILES = List.of("npm-shrinkwrap.json", "package-lock.json");
    private static final List<String> FOREIGN_FILES = List.of("bun.lockb", "yarn.lock", "pnpm-lock.yaml");
    private static final String MODULES = "node_modules/";

    private final Fields packages;
    private final Map<String, PackageNode> nodes = new HashMap<>();
    private final Map<String, Placement> placements = new HashMap<>();

    private LockMigration(Fields packages) {
        this.packages = packages;
    }

    /** Null if there is nothing to migrate. {@code unreadable} is told of a lockfile whose versions would be lost. */
    public static Lockfile migrate(Disk disk, Project project, InstallLog log, Consumer<String> unreadable) {
        for (String name : NPM_FILES) {
            String path = FilePaths.child(project.folder(), name);
            String text = disk.textOrNull(path);
            Fields packages = Fields.of(text == null ? null : Json.parseLenient(path, text))
                    .object("packages");
            if (packages.get("") != null) {
                log.note("Taking versions from " + name);
                PackageNode root = new LockMigration(packages).read(project);
                return new Lockfile(
                        new Lockfile.Format(2, 0, Fields.of(null)), root, null, project.rules(_ -> {}), null, Map.of());
            } else if (text != null) {
                unreadable.accept("Reading " + name + " with lockfileVersion 1 is not implemented");
            }
        }
        for (String name : FOREIGN_FILES) {
            if (disk.files().isFile(FilePaths.child(project.folder(), name))) {
                unreadable.accept("Reading " + name + " is not implemented");
            }
        }
        return null;
    }

    private PackageNode read(Project project) {
        List<Dependency> dependencies =
                new ArrayList<>(PackageFacts.from(packages.object(""), true).dependencies());
        project.workspaces()
                .forEach(workspace ->
                        dependencies.add(new Dependency(workspace.name(), "workspace:*", Dependency.Kind.WORKSPACE)));
        PackageNode current = project.nodeOf(project.root());
        Placement root = new Placement(new PackageNode(
                current.name(), current.origin(), current.facts().withDependencies(dependencies)));
        placements.put("", root);
        for (PackageFile workspace : project.workspaces()) {
            Origin.Member origin = project.originOf(workspace);
            PackageFacts facts = PackageFacts.from(packages.object(origin.path()), true);
            placements.put(
                    origin.path() + "/", root.add(workspace.name(), new PackageNode(workspace.name(), origin, facts)));
        }
        packages.values().keySet().stream()
                .sorted(Comparator.comparingInt(String::length))
                .forEach(this::place);
        root.connectNodes();
        return root.node();
    }

    private void place(String key) {
        int modules = key.lastIndexOf(MODULES);
        Placement parent = modules < 0 ? null : placements.get(key.substring(0, modules));
        if (parent == null) {
            return;
        }
        String folderName = key.substring(modules + MODULES.length());
        Fields entry = packages.object(key);
        Origin origin = originOf(entry);
        if (origin == null || parent.children().containsKey(folderName)) {
            return;
        }
        String name = Objects.requireNonNullElse(entry.text("name"), folderName);
        PackageNode node = origin instanceof Origin.Folder(String path)
                ? new PackageNode(name, origin, PackageFacts.from(packages.object(path), true))
                : new PackageNode(name, origin, PackageFacts.from(entry, false));
        // A bundled copy has no URL and no integrity, so it must not stand for the other copies.
        PackageNode known = nodes.get(node.id());
        if (known == null && entry.get("inBundle") == null) {
            nodes.put(node.id(), node);
        }
        placements.put(key + "/", parent.add(folderName, Objects.requireNonNullElse(known, node)));
    }

    private static Origin originOf(Fields entry) {
        String resolved = Objects.requireNonNullElse(entry.text("resolved"), "");
        String integrity = Integrity.strongest(entry.text("integrity"), null);
        String version = entry.text("version");
        if (entry.get("link") != null) {
            return new Origin.Folder(resolved);
        }
        return switch (Specifier.parseSource(resolved)) {
            case Specifier.Git(String url, String commit) -> new Origin.Git(url, commit);
            case Specifier.Tarball(String location)
            when version == null || !isRegistryPath(location, version) -> new Origin.Tarball(location, integrity);
            case null, default -> version == null ? null : new Origin.Published(version, resolved, integrity);
        };
    }

    private static boolean isRegistryPath(String url, String version) {
        return Specifier.isWebAddress(url)
                && (url.contains("/-/") || url.contains("/download/"))
                && url.contains(version);
    }
}
