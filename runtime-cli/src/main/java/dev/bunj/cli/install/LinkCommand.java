package dev.bunj.cli.install;

import dev.bunj.cli.CommandCall;
import dev.bunj.cli.install.config.InstallFlag;
import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.graph.PackageFacts;
import dev.bunj.cli.install.link.BinLinker;
import dev.bunj.cli.install.project.PackageFile;
import dev.bunj.cli.install.resolve.LocalSources;
import dev.bunj.cli.install.support.InstallError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code link} and {@code unlink}. A package is registered by a link to it among the global packages. */
public final class LinkCommand {
    private LinkCommand() {}

    public static int link(CommandCall call) {
        return ProjectCommand.run(call, "[flags] [registered packages to use here]", command -> {
            if (command.operands().isEmpty()) {
                register(command);
                return;
            }
            List<String> specs = command.operands().stream()
                    .map(name -> name + "@link:" + name)
                    .toList();
            if (command.has(InstallFlag.SAVE)) {
                new AddCommand(command).add(specs);
            } else {
                List<String> unsaved = new ArrayList<>(call.arguments());
                unsaved.addAll(List.of(
                        "--no-save", "--cwd", command.services().disk().files().workingFolder()));
                ProjectCommand.run(
                        InstallFlag.parse(unsaved), call.environment(), again -> new AddCommand(again).add(specs));
            }
        });
    }

    public static int unlink(CommandCall call) {
        return ProjectCommand.run(call, "", command -> {
            if (!command.operands().isEmpty()) {
                throw new InstallError("`bunj unlink` takes no names. Run it in the package's own folder.");
            }
            Services services = command.services();
            String entry = registryEntry(command);
            boolean isRegistered = services.disk().linkTarget(entry) != null;
            if (isRegistered) {
                services.disk().remove(entry);
                GlobalPrograms.link(services, Map.of());
            }
            services.log()
                    .say("\"" + command.project().current().name()
                            + (isRegistered ? "\" is unlinked" : "\" was not linked"));
        });
    }

    private static void register(ProjectCommand command) {
        Services services = command.services();
        PackageFile file = command.project().current();
        String entry = registryEntry(command);
        services.disk().symlink(file.folder(), entry);
        GlobalPrograms.link(
                services,
                BinLinker.programsOf(services.disk(), file.name(), PackageFacts.from(file.fields(), true), entry));
        services.log()
                .say("Registered \"" + file.name() + "\". To use it in a project, run `bunj link " + file.name()
                        + "` there.");
    }

    private static String registryEntry(ProjectCommand command) {
        command.requirePackageJson();
        PackageFile file = command.project().current();
        if (file.name().isEmpty()) {
            throw new InstallError(file.path() + " needs a \"name\" to be linked by");
        }
        return LocalSources.linkedFolder(
                Dependency.checkedName(file.name()),
                file.folder(),
                command.services().settings());
    }
}
