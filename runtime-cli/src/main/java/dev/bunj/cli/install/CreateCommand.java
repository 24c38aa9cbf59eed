package dev.bunj.cli.install;

import dev.bunj.cli.CommandCall;
import dev.bunj.cli.CommandFlag;
import dev.bunj.cli.Foreground;
import dev.bunj.cli.ParsedFlags;
import dev.bunj.cli.ScriptEnvironment;
import dev.bunj.cli.Subcommand;
import dev.bunj.cli.install.config.InstallFlag;
import dev.bunj.cli.install.config.InstallSettings;
import dev.bunj.cli.install.graph.NamedSpec;
import dev.bunj.cli.install.graph.Specifier;
import dev.bunj.cli.install.project.PackageFile;
import dev.bunj.cli.install.support.CapturedRun;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.posix.ChildProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** {@code create}: copies a template from a folder or from GitHub, or else runs a {@code create-} package. */
public final class CreateCommand {
    private static final String USAGE = "[flags] <name> | <owner>/<repository> | <template folder> [destination]";
    private static final String STEPS = "bun-create";

    public enum CreateFlag implements CommandFlag {
        FORCE("--force", "Overwrite files that exist."),
        NO_INSTALL("--no-install", "Install nothing, and run none of the template's commands."),
        IGNORE_SCRIPTS("--ignore-scripts", "Run no scripts, and none of the template's commands."),
        NO_GIT("--no-git", "Make no git repository."),
        BUN("-b --bun", "Run a create- package that asks for node on bunj."),
        HELP("-h --help", "Print this help.");

        private final String names;
        private final String description;

        CreateFlag(String names, String description) {
            this.names = names;
            this.description = description;
        }

        @Override
        public Spec spec() {
            return new Spec(names, null, description);
        }
    }

    private final CommandCall call;
    private final Disk disk = new Disk(FileAccess.ofProcess());
    private final String here = disk.files().workingFolder();

    private CreateCommand(CommandCall call) {
        this.call = call;
    }

    public static int run(CommandCall call) {
        return call.withLeadingFlags(CreateFlag.class, USAGE, new CreateCommand(call)::create);
    }

    private int create(ParsedFlags<CreateFlag> leading) {
        if (leading.operands().isEmpty()) {
            throw new InstallError("Name a template. `bunj create --help` says more.");
        }
        String name = leading.operands().getFirst();
        Services services = Services.open(InstallFlag.parse(List.of()), disk, call.environment(), here);
        String local = localTemplate(name, services.settings());
        if (local != null) {
            return call.withFlags(CreateFlag.class, USAGE, flags -> instantiate(services, local, flags));
        } else if (Specifier.parseSource(name.replaceFirst("^github\\.com/", ""))
                instanceof Specifier.GitHub repository) {
            return call.withFlags(
                    CreateFlag.class,
                    USAGE,
                    flags -> services.cache().staging(folder -> {
                        services.fetcher().fetch(repository, here, folder);
                        return instantiate(services, folder, flags);
                    }));
        } else if (Specifier.isPath(name)) {
            throw new InstallError(name + " is not a folder. Making a project out of a component is not implemented.");
        }
        List<String> arguments = new ArrayList<>(leading.operands());
        arguments.set(0, starterPackage(name));
        arguments.addAll(0, leading.has(CreateFlag.BUN) ? List.of("--bun") : List.of());
        return ExecuteCommand.run(new CommandCall(Subcommand.X, arguments, call.environment(), null));
    }

    /** As npm names them: create-name, @scope/create-name and @scope/create. */
    private static String starterPackage(String typed) {
        NamedSpec named = NamedSpec.parse(typed);
        String name = named.name();
        String starter = !name.startsWith("@")
                ? "create-" + name
                : name.contains("/") ? name.replace("/", "/create-") : name + "/create";
        return starter + (named.rest() == null ? "" : "@" + named.rest());
    }

    private String localTemplate(String name, InstallSettings settings) {
        String shared = Objects.requireNonNullElse(call.environment().nonEmpty("BUN_CREATE_DIR"), "~/.bun-create");
        return (Specifier.isPath(name) ? Stream.of(name) : Stream.of(".bun-create/" + name, shared + "/" + name))
                .map(path -> settings.path(here, path))
                .filter(disk.files()::isFolder)
                .findFirst()
                .orElse(null);
    }

    private int instantiate(Services services, String template, ParsedFlags<CreateFlag> flags) {
        List<String> operands = flags.operands();
        String folder = FilePaths.resolve(
                here,
                operands.size() > 1
                        ? operands.get(1)
                        : FilePaths.name(operands.getFirst().replaceFirst("/+$|#.*", "")));
        new TemplateCopy(disk, template, folder).copy(flags.has(CreateFlag.FORCE));
        PackageFile file = new PackageFile(disk, folder);
        Fields steps = file.fields().object(STEPS);
        boolean isPackage = disk.exists(template + "/package.json");
        if (isPackage) {
            file.set(List.of("name"), InitCommand.packageNameFor(folder));
            if (file.fields().get(STEPS) != null) {
                file.remove(List.of(STEPS));
            }
            file.save();
        }
        ScriptEnvironment scripts = new ScriptEnvironment(disk.files(), call.environment(), folder, false);
        String git = disk.files().findProgram("git", scripts.searchPath());
        if (!flags.has(CreateFlag.NO_GIT) && git != null && !disk.exists(folder + "/.git")) {
            CapturedRun run = CapturedRun.of(
                    disk, List.of(git, "init", "--quiet"), call.environment().snapshot(), folder);
            if (!run.succeeded()) {
                services.log().warn("git init failed: " + run.errors().strip());
            }
        }
        if (isPackage && !flags.has(CreateFlag.NO_INSTALL)) {
            boolean runsScripts = !flags.has(CreateFlag.IGNORE_SCRIPTS)
                    && !services.settings().ignoresScripts();
            runSteps(runsScripts ? steps.texts("preinstall") : List.of(), file, scripts);
            InstallCommand.installIn(folder, call.environment(), runsScripts ? List.of() : List.of("--ignore-scripts"));
            runSteps(runsScripts ? steps.texts("postinstall") : List.of(), file, scripts);
        }
        services.log()
                .say("\nCreated " + folder
                        + (steps.text("start") == null ? "" : "\nTo start it: " + steps.text("start")));
        return 0;
    }

    /** A step is a shell command, or the name of a script. */
    private static void runSteps(List<String> steps, PackageFile file, ScriptEnvironment scripts) {
        for (String step : steps) {
            String command =
                    Objects.requireNonNullElse(file.fields().object("scripts").text(step), step);
            ChildProcess.Ending ending = new Foreground()
                    .run(scripts.shellCommand(command), scripts.variables(file.folder(), file.fields()), file.folder());
            if (ending.exitCode() != 0 || ending.signal() != 0) {
                throw new InstallError("The template's command failed: " + command);
            }
        }
    }
}
