package dev.bunj.cli.install.lock;

import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.NamedSpec;
import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.OverrideRules;
import dev.bunj.cli.install.graph.PackageFacts;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Placement;
import dev.bunj.cli.install.graph.SpecRules;
import dev.bunj.cli.install.graph.Specifier;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.formats.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;

/** Reads bun.lock. The key of a package is its place in node_modules, and the graph follows from those places. */
final class LockReader {
    private final String path;
    private final Fields document;
    private final Map<String, PackageNode> nodes = new HashMap<>();

    private LockReader(String path, Fields document) {
        this.path = path;
        this.document = document;
    }

    static Lockfile read(String path, String text) {
        if (text.contains("\n<<<<<<< ")) {
            throw new InstallError(path + " has merge conflicts. Resolve them, or take either side and install again.");
        }
        return new LockReader(path, Fields.of(Json.parseLenient(path, text))).read();
    }

    private Lockfile read() {
        if (!(document.get("lockfileVersion") instanceof Double version)) {
            throw invalid("it has no lockfileVersion");
        } else if (version > Lockfile.Format.NEWEST) {
            throw new InstallError(
                    path + " has version " + version.intValue() + ", and bunj reads up to " + Lockfile.Format.NEWEST);
        }
        Placement layout = new Placement(readMembers());
        List<List<String>> keys = document.object("packages").values().keySet().stream()
                .map(NamedSpec::splitPath)
                .sorted(Comparator.comparingInt(List::size))
                .toList();
        keys.forEach(names -> place(layout, names));
        layout.connectNodes();
        return new Lockfile(
                new Lockfile.Format(
                        version.intValue(),
                        document.get("configVersion") instanceof Double number ? number.intValue() : 0,
                        document.object("packageExtensions")),
                layout.node(),
                layout,
                new SpecRules(
                        new OverrideRules(document.object("overrides"), _ -> null, _ -> {}),
                        document.object("catalog"),
                        document.object("catalogs")),
                document.get("trustedDependencies") == null
                        ? null
                        : new TreeSet<>(document.texts("trustedDependencies")),
                PackageFacts.textsOf(document.object("patchedDependencies")));
    }

    private PackageNode readMembers() {
        Fields members = document.object("workspaces");
        PackageFacts rootFacts = PackageFacts.from(members.object(""), true);
        List<Dependency> dependencies = new ArrayList<>(rootFacts.dependencies());
        for (String folder : members.values().keySet()) {
            Fields fields = members.object(folder);
            if (!folder.isEmpty() && fields.text("name") != null) {
                remember(new PackageNode(
                        fields.text("name"), new Origin.Member(folder), PackageFacts.from(fields, true)));
                dependencies.add(new Dependency(fields.text("name"), "workspace:*", Dependency.Kind.WORKSPACE));
            }
        }
        String name = Objects.requireNonNullElse(members.object("").text("name"), "");
        return remember(new PackageNode(name, new Origin.Member(""), rootFacts.withDependencies(dependencies)));
    }

    private void place(Placement layout, List<String> names) {
        String key = String.join("/", names);
        Placement parent = layout;
        for (String name : names.subList(0, names.size() - 1)) {
            parent = parent.children().get(name);
            if (parent == null) {
                throw invalid("\"" + key + "\" is inside a package that it does not list");
            }
        }
        if (!(document.object("packages").get(key) instanceof List<?> entry)
                || entry.isEmpty()
                || !(entry.getFirst() instanceof String id)
                || id.indexOf('@') < 0) {
            throw invalid("the entry \"" + key + "\" does not start with a name and a version");
        }
        Fields facts = Fields.of(
                entry.stream().filter(Map.class::isInstance).findFirst().orElse(null));
        List<String> texts = new Fields(Map.of("", entry.subList(1, entry.size()))).texts("");
        NamedSpec named = id.equals("@root:") ? new NamedSpec("", "root:") : NamedSpec.parse(id);
        Origin origin = originOf(named.restOr(""), texts);
        if (Objects.equals(facts.get("bundled"), true)) {
            parent.node().facts().bundled().add(names.getLast());
        }
        parent.add(
                names.getLast(),
                remember(new PackageNode(named.name(), origin, PackageFacts.from(facts, origin.isLocal()))));
    }

    /** {@code texts} are the strings of the entry after its first. */
    private static Origin originOf(String resolution, List<String> texts) {
        String first = texts.isEmpty() ? "" : texts.getFirst();
        String second = texts.size() < 2 ? "" : texts.get(1);
        if (resolution.equals("root:")) {
            return new Origin.Member("");
        }
        return switch (Specifier.parseSource(resolution)) {
            case Specifier.InWorkspace(String folder) -> new Origin.Member(folder);
            case Specifier.Link(String target) -> new Origin.Link(target);
            case Specifier.Folder(String folder) -> new Origin.Folder(folder);
            case Specifier.Tarball(String location) -> new Origin.Tarball(location, first);
            case Specifier.Git(String url, String commit)
            when !Specifier.isWebAddress(resolution) -> new Origin.Git(url, commit);
            case Specifier.GitHub(String repository, String commit)
            when resolution.startsWith("github:") -> new Origin.GitHub(repository, commit, first, second);
            case null -> new Origin.Published(resolution, first, second);
            default -> new Origin.Tarball(resolution, first);
        };
    }

    private PackageNode remember(PackageNode node) {
        return nodes.computeIfAbsent(node.id(), _ -> node);
    }

    private InstallError invalid(String reason) {
        return new InstallError(
                "Cannot read " + path + ": " + reason + ". Restore it, or delete it to resolve afresh.");
    }
}
