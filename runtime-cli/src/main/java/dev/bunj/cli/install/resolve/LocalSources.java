package dev.bunj.cli.install.resolve;

import dev.bunj.cli.install.config.InstallSettings;
import dev.bunj.cli.install.graph.NamedSpec;
import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.PackageFacts;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Specifier;
import dev.bunj.cli.install.project.PackageFile;
import dev.bunj.cli.install.project.Project;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.io.FilePaths;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The packages that are in the user's own folders: members, {@code file:} folders and links. */
public final class LocalSources {
    private final Project project;
    private final Disk disk;
    private final InstallSettings settings;
    private final Map<String, PackageNode> membersByName = new HashMap<>();
    private final Map<String, PackageNode> membersByFolder = new HashMap<>();

    public LocalSources(Project project, Disk disk, InstallSettings settings) {
        this.project = project;
        this.disk = disk;
        this.settings = settings;
        for (PackageFile member : project.members()) {
            PackageNode node = project.nodeOf(member);
            membersByName.put(node.name(), node);
            membersByFolder.put(member.folder(), node);
        }
    }

    PackageNode root() {
        return membersByFolder.get(project.folder());
    }

    /** The folder that a {@code link:} stands for. */
    public static String linkedFolder(String target, String root, InstallSettings settings) {
        return isRegisteredName(target)
                ? settings.globalFolder() + "/node_modules/" + target
                : FilePaths.resolve(root, target);
    }

    /** The same spec with any path made relative to the root. {@code base} is the folder that it was written in. */
    public Specifier anchored(Specifier spec, String base) {
        return switch (spec) {
            case Specifier.Folder(String path) -> new Specifier.Folder(fromRoot(base, path));
            case Specifier.Tarball(String path)
            when !Specifier.isWebAddress(path) ->
                new Specifier.Tarball(
                        base.equals(project.folder()) && !path.startsWith("~") ? path : asPath(fromRoot(base, path)));
            case Specifier.Link(String path)
            when !isRegisteredName(path) -> new Specifier.Link(asPath(fromRoot(base, path)));
            case Specifier.InWorkspace(String path)
            when path.contains("/") && !path.contains("@") -> new Specifier.InWorkspace(asPath(fromRoot(base, path)));
            default -> spec;
        };
    }

    /** Null for a package that was downloaded. */
    String folderOf(PackageNode node) {
        return switch (node.origin()) {
            case Origin.Member(String path) -> FilePaths.resolve(project.folder(), path);
            case Origin.Folder(String path) -> FilePaths.resolve(project.folder(), path);
            default -> null;
        };
    }

    /** The package for an anchored spec, or null if it has to be downloaded. */
    public PackageNode find(String name, Specifier spec) {
        return switch (spec) {
            case Specifier.Versions versions -> workspaceInRange(versions);
            case Specifier.InWorkspace(String text) -> workspace(name, text);
            case Specifier.Folder(String path) -> {
                String folder = FilePaths.resolve(project.folder(), path);
                PackageNode member = membersByFolder.get(folder);
                yield member != null ? member : read(name, folder, new Origin.Folder(path));
            }
            case Specifier.Link(String target) ->
                read(name, linkedFolder(target, project.folder(), settings), new Origin.Link(target));
            default -> null;
        };
    }

    private PackageNode workspaceInRange(Specifier.Versions versions) {
        PackageNode member = membersByName.get(versions.name());
        boolean fits = member != null
                && !member.equals(root())
                && settings.linksWorkspaces()
                && (versions.contains(member.version()) || versions.text().matches("\\*?"));
        return fits ? member : null;
    }

    private PackageNode workspace(String name, String text) {
        NamedSpec aliased = NamedSpec.parse(text);
        PackageNode member = Specifier.isPath(text)
                ? membersByFolder.get(FilePaths.resolve(project.folder(), text))
                : membersByName.get(aliased.rest() == null ? name : aliased.name());
        if (member == null) {
            throw new InstallError(InstallError.Reason.ABSENT, "No workspace matches \"" + name + "\"");
        }
        return member;
    }

    private PackageNode read(String name, String folder, Origin origin) {
        if (!disk.files().isFolder(folder)) {
            boolean isUnregistered = origin instanceof Origin.Link(String target) && isRegisteredName(target);
            throw new InstallError(
                    InstallError.Reason.ABSENT,
                    isUnregistered
                            ? "\"" + origin.resolution()
                                    + "\" is not registered. Run `bunj link` in that package's folder."
                            : "There is no folder " + folder);
        }
        Fields fields = disk.packageJson(folder);
        PackageFacts facts = PackageFacts.from(fields, true);
        return new PackageNode(
                Objects.requireNonNullElse(fields.text("name"), name),
                origin,
                origin.isLinked() ? facts.withDependencies(List.of()) : facts);
    }

    private String fromRoot(String base, String path) {
        return Disk.relative(project.folder(), settings.path(base, path));
    }

    private static String asPath(String relative) {
        return Specifier.isPath(relative) ? relative : "./" + relative;
    }

    private static boolean isRegisteredName(String target) {
        return target.matches("(@[^/]+/)?[^./~][^/]*");
    }
}
