package dev.bunj.cli.install;

import dev.bunj.bun.semver.Version;
import dev.bunj.cli.CommandCall;
import dev.bunj.cli.install.config.InstallFlag;
import dev.bunj.cli.install.graph.NamedSpec;
import dev.bunj.cli.install.graph.PackageNode;
import dev.bunj.cli.install.lock.Lockfile;
import dev.bunj.cli.install.project.Project;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.cli.install.support.Workers;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;

/** {@code update}: resolves packages again, and raises the ranges of package.json to what was chosen. */
public final class UpdateCommand {
    private final ProjectCommand command;
    private final Project project;
    private final Installation installation;
    private final NamePatterns names;

    private UpdateCommand(ProjectCommand command) {
        this.command = command;
        project = command.project();
        command.requirePackageJson();
        installation = command.begin("update", false);
        names = new NamePatterns(
                command.operands().stream().map(UpdateCommand::nameIn).toList());
    }

    public static int run(CommandCall call) {
        return ProjectCommand.run(
                call, "[flags] [<name>[@version] | <pattern> ...]", command -> new UpdateCommand(command).update());
    }

    private void update() {
        command.services().registry().distrustCache();
        Map<List<Object>, String> operators = new HashMap<>();
        for (String operand : command.operands()) {
            requireKnown(nameIn(operand));
            String version = operand.substring(nameIn(operand).length());
            for (DeclaredRange range : version.length() > 1
                    ? declared(new NamePatterns(List.of(nameIn(operand))))
                    : List.<DeclaredRange>of()) {
                operators.put(List.of(range.file(), range.keys()), operatorOf(range));
                range.rewrite(version.substring(1));
            }
        }
        if (command.has(InstallFlag.LATEST)) {
            moveToLatest();
        }
        installation.resolve((dependent, name) -> names.matches(name) && !isHeldByPatch(dependent, name));
        for (DeclaredRange range : declared(names)) {
            PackageNode chosen = range.lockedIn(installation.lockfile(), project);
            String operator = operators.get(List.of(range.file(), range.keys()));
            boolean follows = range.versions().text().matches("[~^]\\s*[^\\s|]+")
                    && chosen != null
                    && range.versions().admits(chosen);
            if (chosen != null && (follows || operator != null)) {
                range.rewrite(Objects.requireNonNullElse(operator, operatorOf(range))
                        + chosen.origin().resolution());
            }
        }
        installation.resolve();
        installation.finish(List.of());
    }

    private void moveToLatest() {
        Map<DeclaredRange, CompletableFuture<PackageNode>> latest = new LinkedHashMap<>();
        for (DeclaredRange range : declared(names)) {
            if (project.workspaces().stream()
                    .noneMatch(workspace ->
                            workspace.name().equals(range.versions().name()))) {
                latest.put(range, range.findLatest(command.services().registry()));
            }
        }
        latest.forEach((range, found) -> {
            PackageNode newest = Workers.await(found);
            PackageNode current = range.lockedIn(installation.lockfile(), project);
            boolean isAhead = current != null
                    && current.version() != null
                    && current.version().compareTo(newest.version()) > 0;
            if (!isAhead && !(range.dependency().isPeer() && range.versions().admits(newest))) {
                range.rewrite(operatorOf(range) + newest.origin().resolution());
            }
        });
    }

    private String operatorOf(DeclaredRange range) {
        String text = range.versions().text();
        boolean isExact =
                Version.parse(text) != null || command.services().settings().savesExact();
        return isExact && !range.dependency().isPeer() ? "" : text.startsWith("~") ? "~" : "^";
    }

    /** A patch is for one version, and would silently stop applying to the next. */
    private boolean isHeldByPatch(PackageNode dependent, String name) {
        return !(command.has(InstallFlag.LATEST) && dependent.origin().isMember())
                && project.patches().keySet().stream()
                        .anyMatch(id -> NamedSpec.parse(id).name().equals(name));
    }

    private void requireKnown(String name) {
        Lockfile lockfile = installation.lockfile();
        boolean isKnown = name.contains("*")
                || name.startsWith("!")
                || project.members().stream()
                        .anyMatch(member -> !member.groupsOf(name).isEmpty())
                || (lockfile != null
                        && lockfile.root().closure().values().stream()
                                .anyMatch(node -> node.name().equals(name)
                                        || node.targets().containsKey(name)));
        if (!isKnown) {
            throw new InstallError("\"" + name + "\" is not a dependency. `bunj add " + name + "` adds it.");
        }
    }

    private List<DeclaredRange> declared(NamePatterns patterns) {
        return DeclaredRange.of(project, installation.addressedMembers(), patterns);
    }

    private static String nameIn(String operand) {
        return operand.startsWith("!") ? operand : NamedSpec.parse(operand).name();
    }
}
