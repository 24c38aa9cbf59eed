package dev.bunj.cli.install;

import dev.bunj.cli.CommandCall;
import dev.bunj.cli.Distribution;
import dev.bunj.cli.Foreground;
import dev.bunj.cli.ParsedFlags;
import dev.bunj.cli.ScriptEnvironment;
import dev.bunj.cli.install.config.InstallFlag;
import dev.bunj.cli.install.graph.NamedSpec;
import dev.bunj.cli.install.graph.PackageFacts;
import dev.bunj.cli.install.link.BinLinker;
import dev.bunj.cli.install.project.Project;
import dev.bunj.cli.install.support.Disk;
import dev.bunj.cli.install.support.InstallError;
import dev.bunj.core.formats.Fields;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.SystemError;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** {@code x}: runs a package's program, from the project if it has it, and otherwise from a folder in the cache. */
public final class ExecuteCommand {
    private static final Duration FRESH_FOR = Duration.ofDays(1);

    /** Programs that people ask for by a name that is another package's. */
    private static final Map<String, String> PACKAGE_OF = Map.of("tsc", "typescript");

    private final ParsedFlags<ExecuteFlag> flags;
    private final Environment environment;
    private final Disk disk = new Disk(FileAccess.ofProcess());

    /** The packages of one command line, as they are installed in the cache. */
    private record Kit(String folder, String firstName) {}

    private ExecuteCommand(ParsedFlags<ExecuteFlag> flags, Environment environment) {
        this.flags = flags;
        this.environment = environment;
    }

    public static int run(CommandCall call) {
        return call.withLeadingFlags(
                ExecuteFlag.class,
                "[flags] <package>[@version] [arguments]",
                flags -> new ExecuteCommand(flags, call.environment()).execute());
    }

    private int execute() {
        if (flags.operands().isEmpty()) {
            throw new InstallError("Name the package to run. `bunj x --help` says more.");
        } else if (flags.has(ExecuteFlag.CWD)) {
            disk.files().changeFolder(flags.last(ExecuteFlag.CWD));
        }
        String typed = flags.operands().getFirst();
        if (flags.has(ExecuteFlag.PACKAGE)) {
            List<String> packages = flags.all(ExecuteFlag.PACKAGE);
            boolean areLocal = packages.stream().allMatch(name -> localPackage(name) != null);
            return start(typed, areLocal ? null : install(packages));
        }
        String local = localProgram(typed);
        if (local != null) {
            return start(local, null);
        }
        Kit kit = install(List.of(PACKAGE_OF.getOrDefault(typed, typed)));
        String program = programOf(
                kit.folder + "/node_modules/" + kit.firstName,
                NamedSpec.parse(typed).name());
        if (program == null) {
            throw new InstallError("The package \"" + kit.firstName + "\" has no program to run");
        }
        return start(program, kit);
    }

    /** Null if the project lacks it, or a version or a source was asked for. */
    private String localProgram(String typed) {
        String program = typed.matches("[^@/:]+")
                ? disk.files().findProgram(typed, scripts().binFolders())
                : null;
        String folder = program == null ? localPackage(typed) : null;
        return folder == null ? program : programOf(folder, typed);
    }

    private String localPackage(String typed) {
        for (String folder = disk.files().workingFolder(); folder != null; folder = FilePaths.parent(folder)) {
            String candidate = FilePaths.child(folder, "node_modules/" + typed);
            if (typed.matches("(@[^@/]+/)?[^@/:.][^@/:]*") && disk.files().isFile(candidate + "/package.json")) {
                return candidate;
            }
        }
        return null;
    }

    /** The program that is named like the package, or else its first. Null if it has none. */
    private String programOf(String folder, String name) {
        Map<String, String> programs = BinLinker.programsOf(
                disk, FilePaths.name(folder), PackageFacts.from(disk.packageJson(folder), false), folder);
        return programs.getOrDefault(
                FilePaths.name(name), programs.values().stream().findFirst().orElse(null));
    }

    private Kit install(List<String> packages) {
        List<String> arguments = new ArrayList<>(List.of("--no-summary", "--no-save"));
        flags.all(ExecuteFlag.REGISTRY).forEach(url -> arguments.add("--registry=" + url));
        arguments.addAll(flags.has(ExecuteFlag.SILENT) ? List.of("--silent") : List.of());
        arguments.addAll(flags.has(ExecuteFlag.VERBOSE) ? List.of("--verbose") : List.of());
        String here = disk.files().workingFolder();
        Services services = Services.open(
                InstallFlag.parse(arguments),
                disk,
                environment,
                Project.around(disk, here).folder());

        StringBuilder identity = new StringBuilder();
        for (String text : packages) {
            String name = NamedSpec.parse(text).name();
            identity.append(text + " "
                    + (services.registries().isConfigured(name)
                            ? services.registries().urlFor(name)
                            : "") + "\n");
        }
        String path = services.cache().path("x", packages.getFirst(), identity.toString());
        disk.makeFolders(path);
        String folder = disk.files().realPath(path);
        // Not the folder itself, which the install locks.
        disk.makeFolders(folder + "/.lock");
        try {
            return disk.exclusively(folder + "/.lock", () -> refresh(services, folder, packages));
        } finally {
            services.log().endProgress();
        }
    }

    private Kit refresh(Services services, String folder, List<String> packages) {
        String recordFile = folder + "/installed";
        List<String> record = Objects.requireNonNullElse(disk.textOrNull(recordFile), "")
                .lines()
                .toList();
        Kit cached = record.size() == 2 ? new Kit(folder, record.getFirst()) : null;
        boolean wantsNewest = packages.stream().anyMatch(text -> text.matches(".+@[A-Za-z][\\w-]*|(file:|[./]).*"));
        boolean isFresh = cached != null
                && !wantsNewest
                && Instant.parse(record.getLast()).plus(FRESH_FOR).isAfter(Instant.now());
        if (isFresh || (cached != null && flags.has(ExecuteFlag.NO_INSTALL))) {
            return cached;
        } else if (flags.has(ExecuteFlag.NO_INSTALL)) {
            throw new InstallError(packages.getFirst() + " is not installed, and --no-install was given");
        }
        if (wantsNewest || cached != null) {
            services.registry().distrustCache();
        }
        disk.remove(recordFile);

        try {
            Project project = Project.at(disk, folder);
            List<String> names = new AddCommand(new ProjectCommand(services, project, packages))
                    .add(packages, new Installation(services, project, false));
            disk.replace(recordFile, names.getFirst() + "\n" + Instant.now() + "\n");
            return new Kit(folder, names.getFirst());
        } catch (InstallError error) {
            if (cached == null || error.reason() != InstallError.Reason.UNREACHABLE) {
                throw error;
            }
            // A download fails before anything is changed.
            disk.replace(recordFile, String.join("\n", record) + "\n");
            services.log().warn("Running the cached " + cached.firstName + ": " + error.getMessage());
            return cached;
        }
    }

    /** {@code command} is a path, or a name to look for. {@code kit} is null if the project has what it needs. */
    private int start(String command, Kit kit) {
        String here = disk.files().workingFolder();
        Map<String, String> variables = scripts().variables(here, Fields.of(null));
        variables.keySet().remove("npm_package_json");
        variables.put("npm_command", "exec");
        variables.put("npm_lifecycle_event", "bunx");
        if (kit != null) {
            variables.put("PATH", kit.folder + "/node_modules/.bin:" + variables.get("PATH"));
        }
        String program = command.contains("/") ? command : disk.files().findProgram(command, variables.get("PATH"));
        if (program == null || !disk.files().isExecutable(program)) {
            throw new InstallError("Cannot run \"" + command + "\": there is no such program, or it is not executable");
        }
        List<String> argv = new ArrayList<>(flags.operands());
        argv.set(0, program);
        if (argv.size() > 1 && argv.get(1).equals("--")) {
            argv.remove(1);
        }
        Foreground foreground = new Foreground();
        try {
            return Foreground.endLike(foreground.run(argv, variables, here));
        } catch (SystemError error) {
            if (error.errno() != Errno.ENOEXEC) {
                throw error;
            }
            // It has no #! line.
            argv.addFirst(
                    disk.files().realPath(program).matches(".*\\.[cm]?[jt]sx?") ? Distribution.launcher() : "/bin/sh");
            return Foreground.endLike(foreground.run(argv, variables, here));
        }
    }

    private ScriptEnvironment scripts() {
        return new ScriptEnvironment(
                disk.files(), environment, disk.files().workingFolder(), flags.has(ExecuteFlag.BUN));
    }
}
