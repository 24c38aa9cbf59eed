package dev.bunj.cli.install;

import dev.bunj.cli.CommandCall;
import dev.bunj.cli.ParsedFlags;
import dev.bunj.cli.install.config.InstallFlag;
import dev.bunj.cli.install.project.Project;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.core.Versions;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import java.util.List;
import java.util.function.Consumer;

/** A command at work on a project: the one around the working folder, or with {@code --global} the user's own. */
record ProjectCommand(Services services, Project project, List<String> operands) {
    /** Parses the flags, and runs {@code body} unless they ask for help. */
    static int run(CommandCall call, String usage, Consumer<ProjectCommand> body) {
        return call.withFlags(InstallFlag.class, usage, flags -> {
            run(flags, call.environment(), body);
            return 0;
        });
    }

    static void run(ParsedFlags<InstallFlag> flags, Environment environment, Consumer<ProjectCommand> body) {
        Disk disk = new Disk(FileAccess.ofProcess());
        if (flags.has(InstallFlag.CWD)) {
            disk.files().changeFolder(flags.last(InstallFlag.CWD));
        }
        String here = disk.files().workingFolder();
        Project project = flags.has(InstallFlag.GLOBAL) ? null : Project.around(disk, here);
        Services services = Services.open(flags, disk, environment, project == null ? here : project.folder());
        if (project == null) {
            disk.makeFolders(services.settings().globalFolder());
            project = Project.at(disk, disk.files().realPath(services.settings().globalFolder()));
        }
        try {
            body.accept(new ProjectCommand(services, project, flags.operands()));
        } finally {
            services.log().endProgress();
        }
    }

    boolean has(InstallFlag flag) {
        return services.settings().has(flag);
    }

    void requirePackageJson() {
        if (!has(InstallFlag.GLOBAL)
                && !services.disk().files().isFile(project.root().path())) {
            throw new InstallError(
                    "There is no package.json in " + project.folder() + " or above it. `bunj init` makes one.");
        }
    }

    /** Prints the command's heading, and starts an install. */
    Installation begin(String name, boolean isFrozen) {
        services.log().say("bunj " + name + " v" + Versions.BUN);
        return new Installation(
                services, project, isFrozen || services.settings().isFrozen());
    }

    /** For a command that only reads: the project as its lockfile has it. */
    Installation locked() {
        requirePackageJson();
        Installation installation = new Installation(services, project, false);
        if (installation.lockfile() == null) {
            throw new InstallError("There is no bun.lock in " + project.folder() + ". Run `bunj install` first.");
        } else if (installation.lockfile().layout() == null) {
            installation.resolve();
        }
        return installation;
    }
}
