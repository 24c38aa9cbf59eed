package dev.bunj.cli.install;

import dev.bunj.cli.CommandCall;
import dev.bunj.cli.install.config.InstallFlag;
import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.NamedSpec;
import dev.bunj.cli.install.graph.Origin;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.graph.Specifier;
import dev.bunj.cli.install.project.PackageFile;
import dev.bunj.cli.install.project.Project;
import dev.bunj.cli.install.resolve.LocalSources;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.cli.install.support.Workers;
import dev.bunj.core.io.FilePaths;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code add}: writes dependencies into package.json, and installs them. */
public final class AddCommand {
    private final ProjectCommand command;
    private final Project project;
    private final Services services;

    /** A dependency to add. {@code spec} is null if the user gave only a name. */
    private record Addition(PackageFile member, String name, String spec) {}

    AddCommand(ProjectCommand command) {
        this.command = command;
        project = command.project();
        services = command.services();
    }

    public static int run(CommandCall call) {
        return ProjectCommand.run(call, "[flags] <name>[@version] | <path> | <url> ...", command -> {
            if (command.operands().isEmpty()) {
                throw new InstallError("Name the packages to add");
            }
            new AddCommand(command).add(command.operands());
        });
    }

    void add(List<String> typed) {
        add(typed, command.begin("add", false));
    }

    /** Returns the names that the packages are installed under. */
    List<String> add(List<String> typed, Installation installation) {
        List<Addition> additions = new ArrayList<>();
        for (PackageFile member : installation.addressedMembers()) {
            typed.forEach(text -> additions.add(parse(member, text)));
        }
        if (command.has(InstallFlag.ONLY_MISSING)) {
            additions.removeIf(
                    addition -> !addition.member.groupsOf(addition.name).isEmpty());
        }
        additions.forEach(addition -> write(addition, firstSpec(addition)));
        installation.resolve((dependent, name) -> additions.stream()
                .anyMatch(addition -> addition.name.equals(name)
                        && project.originOf(addition.member).equals(dependent.origin())));
        // Only now is it known which version a tag stands for.
        for (Addition addition : additions) {
            PackageNode chosen = installation
                    .lockfile()
                    .member(project.originOf(addition.member))
                    .targets()
                    .get(addition.name);
            if (chosen == null) {
                throw new InstallError("Cannot add \"" + addition.name + "\", which was not found");
            }
            write(addition, finalSpec(addition, chosen));
        }
        installation.resolve();
        List<String> names = additions.stream().map(Addition::name).toList();
        installation.finish(names);
        return names;
    }

    private Addition parse(PackageFile member, String text) {
        NamedSpec named = NamedSpec.parse(text);
        boolean hasName = named.name().matches("(@[^/:]+/)?[^@/:.~][^/:]*")
                && (named.rest() != null || Specifier.parseSource(text) == null);
        // In git@host:path, the first word is a user's name.
        if (hasName && !(Specifier.parseSource(text) instanceof Specifier.Git)) {
            String spec = named.restOr(null);
            return new Addition(
                    member, Dependency.checkedName(named.name()), spec == null ? null : rebased(spec, member));
        }
        String spec = rebased(text, member);
        Specifier source = Specifier.parseSource(spec);
        if (source == null) {
            throw new InstallError("\"" + text + "\" is not a package's name, a path or a URL");
        }
        LocalSources local = new LocalSources(project, services.disk(), services.settings());
        source = local.anchored(source, member.folder());
        PackageNode node = local.find(FilePaths.name(text.replaceFirst("^\\w+:|/+$", "")), source);
        node = node != null ? node : Workers.await(services.fetcher().inspect(source, project.folder()));
        return new Addition(member, Dependency.checkedName(node.name()), spec);
    }

    /** A path is typed from the working folder, and written from the package.json. */
    private String rebased(String spec, PackageFile member) {
        String here = services.disk().files().workingFolder();
        Matcher path = Pattern.compile("(file:|link:(?=\\.)|(?=\\.\\.?(?:/|$))|(?=[^:@]*\\.tgz$))([^/~].*)")
                .matcher(spec);
        if (here.equals(member.folder()) || !path.matches()) {
            return spec;
        }
        String absolute = FilePaths.resolve(here, path.group(2));
        String written = command.has(InstallFlag.GLOBAL) ? absolute : Disk.relative(member.folder(), absolute);
        return path.group(1) + (Specifier.isPath(written) ? written : "./" + written);
    }

    private String firstSpec(Addition addition) {
        if (addition.spec != null) {
            return addition.spec.matches("npm:@?[^@]+") ? addition.spec + "@latest" : addition.spec;
        } else if (project.workspaces().stream()
                .anyMatch(workspace -> workspace.name().equals(addition.name))) {
            return "workspace:*";
        }
        return project.rules(_ -> {}).fromCatalog(addition.name, "catalog:").equals("catalog:") ? "latest" : "catalog:";
    }

    private String finalSpec(Addition addition, PackageNode chosen) {
        String spec = firstSpec(addition);
        boolean isExact = services.settings().savesExact();
        if (!spec.startsWith("catalog:")
                && Specifier.parse(addition.name, spec) instanceof Specifier.Versions versions
                && chosen.origin() instanceof Origin.Published published
                && chosen.name().equals(versions.name())
                && (versions.range() == null || isExact)) {
            return (spec.startsWith("npm:") ? "npm:" + versions.name() + "@" : "")
                    + (isExact ? "" : "^")
                    + published.version();
        }
        return spec;
    }

    /** A flag moves the entry to its group, but a peer may be listed for development too. */
    private void write(Addition addition, String spec) {
        List<Dependency.Kind> listed = addition.member.groupsOf(addition.name);
        Dependency.Kind chosen = chosenGroup();
        List<Dependency.Kind> groups = new ArrayList<>(chosen != null ? List.of(chosen) : listed);
        if (groups.size() > 1) {
            groups.remove(Dependency.Kind.PEER);
        }
        for (Dependency.Kind group : groups.isEmpty() ? List.of(Dependency.Kind.REQUIRED) : groups) {
            addition.member.set(List.of(group.field(), addition.name), spec);
        }
        for (Dependency.Kind group : listed) {
            boolean stays = groups.contains(group)
                    || group == Dependency.Kind.PEER
                    || (group == Dependency.Kind.DEV && chosen == Dependency.Kind.PEER);
            if (!stays) {
                addition.member.remove(List.of(group.field(), addition.name));
            }
        }
    }

    private Dependency.Kind chosenGroup() {
        if (command.has(InstallFlag.DEV)) {
            return Dependency.Kind.DEV;
        } else if (command.has(InstallFlag.OPTIONAL)) {
            return Dependency.Kind.OPTIONAL;
        } else if (command.has(InstallFlag.PEER)) {
            return Dependency.Kind.PEER;
        }
        return command.has(InstallFlag.SAVE_PROD) ? Dependency.Kind.REQUIRED : null;
    }
}
