package dev.bunj.cli.install.project;

import dev.bunj.bun.glob.Glob;
import dev.bunj.bun.glob.GlobScan;
import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.OverrideRules;
import dev.bunj.cli.install.graph.PackageFacts;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.SpecRules;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.io.FilePaths;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A root package.json and its workspaces.
 *
 * @param current the member that the command was started in
 */
public record Project(PackageFile root, List<PackageFile> workspaces, PackageFile current) {
    /** The project that a folder is in. Where there is none, it is an empty one that saving would create there. */
    public static Project around(Disk disk, String folder) {
        String nearest = folder;
        while (nearest != null && !hasPackageJson(disk, nearest)) {
            nearest = FilePaths.parent(nearest);
        }
        for (String above = nearest == null ? null : FilePaths.parent(nearest);
                above != null;
                above = FilePaths.parent(above)) {
            if (declaresWorkspaces(disk, above)) {
                Project outer = at(disk, above);
                for (PackageFile workspace : outer.workspaces) {
                    if (workspace.folder().equals(nearest)) {
                        return new Project(outer.root, outer.workspaces, workspace);
                    }
                }
            }
        }
        return at(disk, Objects.requireNonNullElse(nearest, folder));
    }

    public static Project at(Disk disk, String folder) {
        PackageFile root = new PackageFile(disk, folder);
        Map<String, PackageFile> byName = new TreeMap<>();
        for (String path : workspaceFolders(disk, root)) {
            PackageFile workspace = new PackageFile(disk, path);
            PackageFile twin = workspace.name().isEmpty() ? null : byName.put(workspace.name(), workspace);
            if (twin != null) {
                throw new InstallError(
                        "Two workspaces are named \"" + twin.name() + "\": " + twin.folder() + " and " + path);
            }
        }
        return new Project(root, List.copyOf(byName.values()), root);
    }

    public String folder() {
        return root.folder();
    }

    /** The root, and then the workspaces. */
    public List<PackageFile> members() {
        return Stream.concat(Stream.of(root), workspaces.stream()).toList();
    }

    public Origin.Member originOf(PackageFile member) {
        return new Origin.Member(member.equals(root) ? "" : Disk.relative(folder(), member.folder()));
    }

    /** A member as package.json describes it now, with nothing resolved. */
    public PackageNode nodeOf(PackageFile member) {
        member.checkDependencies();
        PackageFacts facts = PackageFacts.from(member.fields(), true);
        List<Dependency> dependencies = new ArrayList<>(facts.dependencies());
        for (PackageFile workspace : member.equals(root) ? workspaces : List.<PackageFile>of()) {
            dependencies.add(new Dependency(workspace.name(), "workspace:*", Dependency.Kind.WORKSPACE));
        }
        return new PackageNode(member.name(), originOf(member), facts.withDependencies(dependencies));
    }

    public SpecRules rules(Consumer<String> warnings) {
        Fields fields = root.fields();
        OverrideRules overrides = new OverrideRules(
                fields.object(fields.get("overrides") != null ? "overrides" : "resolutions"),
                name -> root.groupsOf(name).stream()
                        .map(group -> fields.object(group.field()).text(name))
                        .findFirst()
                        .orElse(null),
                warnings);
        Fields holder = catalogHolder().isEmpty() ? fields : fields.object("workspaces");
        return new SpecRules(overrides, holder.object("catalog"), holder.object("catalogs"));
    }

    /** The keys of the object in the root package.json that holds the catalogs. */
    public List<String> catalogHolder() {
        Fields nested = root.fields().object("workspaces");
        return nested.get("catalog") != null || nested.get("catalogs") != null ? List.of("workspaces") : List.of();
    }

    /** Null if no member has {@code trustedDependencies}, which leaves the default list in force. */
    public Set<String> trusted() {
        Set<String> names = new TreeSet<>();
        boolean isDeclared = false;
        for (PackageFile member : members()) {
            isDeclared |= member.fields().get("trustedDependencies") != null;
            names.addAll(member.fields().texts("trustedDependencies"));
        }
        return isDeclared ? names : null;
    }

    public void trust(Collection<String> names) {
        List<String> listed = root.fields().texts("trustedDependencies");
        Set<String> all =
                listed.equals(listed.stream().sorted().toList()) ? new TreeSet<>(listed) : new LinkedHashSet<>(listed);
        if (all.addAll(names)) {
            root.set(List.of("trustedDependencies"), List.copyOf(all));
        }
    }

    /** The path of a patch file, by the {@code name@version} that it is for. */
    public Map<String, String> patches() {
        return PackageFacts.textsOf(root.fields().object("patchedDependencies"));
    }

    /** The ids of the workspaces that cannot, or must not, reach the root's node_modules. */
    public Set<String> selfContained() {
        List<String> listed = root.fields().object("workspaces").texts("selfContained");
        Set<String> ids = new HashSet<>();
        for (PackageFile workspace : workspaces) {
            Origin.Member origin = originOf(workspace);
            if (!Disk.isWithin(folder(), workspace.folder())
                    || listed.contains(workspace.name())
                    || listed.contains(origin.path())
                    || "workspaces"
                            .equals(workspace.fields().object("installConfig").text("hoistingLimits"))) {
                ids.add(origin.resolution());
            }
        }
        return ids;
    }

    private static boolean hasPackageJson(Disk disk, String folder) {
        return disk.files().isFile(FilePaths.child(folder, "package.json"));
    }

    private static boolean declaresWorkspaces(Disk disk, String folder) {
        String text = disk.textOrNull(FilePaths.child(folder, "package.json"));
        return text != null && text.contains("\"workspaces\"");
    }

    private static Set<String> workspaceFolders(Disk disk, PackageFile root) {
        List<String> patterns = new ArrayList<>(root.fields().texts("workspaces"));
        patterns.addAll(root.fields().object("workspaces").texts("packages"));
        patterns.replaceAll(pattern -> pattern.replace('\\', '/').replaceAll("(?<=^!?)\\./|/+$", ""));
        List<Glob> exclusions = patterns.stream()
                .filter(pattern -> pattern.startsWith("!"))
                .map(pattern -> Glob.compile(pattern.substring(1).replaceFirst("/\\*\\*$", "{,/**}")))
                .toList();
        Set<String> folders = new TreeSet<>();
        for (String pattern : patterns) {
            if (pattern.startsWith("!")) {
                continue;
            } else if (!Glob.hasWildcards(pattern)) {
                String folder = FilePaths.resolve(root.folder(), pattern);
                if (hasPackageJson(disk, folder)) {
                    folders.add(folder);
                } else if (!disk.files().isFile(FilePaths.child(root.folder(), "bun.lock"))) {
                    // With a lockfile, this may be a checkout that was pruned on purpose.
                    throw new InstallError("The workspace \"" + pattern + "\" has no package.json");
                }
                continue;
            }
            Set<GlobScan.Option> options = pattern.contains("**") ? Set.of() : Set.of(GlobScan.Option.FOLLOW_LINKS);
            for (String found : GlobScan.find(disk.files(), root.folder(), pattern + "/package.json", options)) {
                String folder = FilePaths.parent(FilePaths.resolve(root.folder(), found));
                String path = Disk.relative(root.folder(), folder);
                if (!("/" + found).contains("/node_modules/")
                        && exclusions.stream().noneMatch(glob -> glob.matches(path))) {
                    folders.add(folder);
                }
            }
        }
        folders.remove(root.folder());
        return folders;
    }
}
