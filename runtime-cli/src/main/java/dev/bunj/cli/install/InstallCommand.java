package dev.bunj.cli.install;

import dev.bunj.cli.CommandCall;
import dev.bunj.cli.install.config.InstallFlag;
import dev.bunj.cli.install.graph.Dependency;
import dev.bunj.cli.install.project.PackageFile;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.core.io.Environment;
import java.util.ArrayList;
import java.util.List;

/** {@code install}, {@code ci} and {@code remove}. */
public final class InstallCommand {
    private InstallCommand() {}

    public static int install(CommandCall call) {
        return ProjectCommand.run(call, "[flags] [packages to add]", command -> {
            if (command.operands().isEmpty()) {
                installAll(command, command.services().settings().isProduction());
            } else {
                new AddCommand(command).add(command.operands());
            }
        });
    }

    public static int ci(CommandCall call) {
        return ProjectCommand.run(call, "[flags]", command -> {
            if (!command.operands().isEmpty()) {
                throw new InstallError("`bunj ci` takes no packages. `bunj add` adds them.");
            }
            installAll(command, true);
        });
    }

    public static int remove(CommandCall call) {
        return ProjectCommand.run(call, "[flags] <packages>", command -> {
            if (command.operands().isEmpty()) {
                throw new InstallError("Name the packages to remove");
            }
            command.requirePackageJson();
            Installation installation = command.begin("remove", false);
            for (String name : command.operands()) {
                boolean wasListed = false;
                for (PackageFile member : installation.addressedMembers()) {
                    for (Dependency.Kind group : member.groupsOf(name)) {
                        member.remove(List.of(group.field(), name));
                        wasListed = true;
                    }
                }
                if (!wasListed) {
                    command.services().log().warn("\"" + name + "\" is not a dependency");
                }
            }
            installation.resolve();
            installation.finish(List.of());
        });
    }

    /** Installs the project in a folder, for a command that has just made it. */
    static void installIn(String folder, Environment environment, List<String> flags) {
        List<String> arguments = new ArrayList<>(flags);
        arguments.add("--cwd=" + folder);
        ProjectCommand.run(InstallFlag.parse(arguments), environment, command -> installAll(command, false));
    }

    private static void installAll(ProjectCommand command, boolean isFrozen) {
        command.requirePackageJson();
        Installation installation = command.begin("install", isFrozen);
        installation.resolve();
        installation.finish(List.of());
    }
}
