package dev.bunj.cli;

import dev.bunj.core.formats.Fields;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.module.resolve.PackageJson;
import dev.bunj.core.module.resolve.ProjectFiles;
import dev.bunj.core.posix.ChildProcess;
import dev.bunj.core.posix.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs the scripts of the nearest package.json, and the programs in node_modules/.bin. */
final class PackageScripts {
    private static final StandardStreams STREAMS = StandardStreams.OF_PROCESS;

    private final FileAccess files;
    private final Environment environment;
    private final Settings settings;
    private final PackageJson manifest;
    private final ScriptEnvironment surroundings;
    private final Foreground foreground = new Foreground();

    /** Throws if package.json is malformed. */
    PackageScripts(FileAccess files, Environment environment, Settings settings) {
        this.files = files;
        this.environment = environment;
        this.settings = settings;
        surroundings = surroundings(environment);
        ProjectFiles projectFiles = new ProjectFiles(files, null, malformed -> {
            throw malformed;
        });
        manifest = projectFiles
                .packageAround(files.workingFolder())
                .orElse(new PackageJson(files.workingFolder(), Fields.of(null)));
    }

    boolean has(String name) {
        return scripts().text(name) != null;
    }

    String listing() {
        StringBuilder listing = new StringBuilder();
        for (String name : scripts().values().keySet()) {
            listing.append("  bunj run ")
                    .append(name)
                    .append("\n    ")
                    .append(scripts().get(name))
                    .append('\n');
        }
        return listing.isEmpty()
                ? "There are no package.json scripts here. `bunj --help` lists what else bunj runs.\n"
                : "Scripts in " + manifest.path() + ":\n" + listing;
    }

    /** Runs a script between its pre and post scripts, and stops at the first that fails. */
    int run(String name, List<String> arguments) {
        for (String step : List.of("pre" + name, name, "post" + name)) {
            int exitCode = has(step) ? runOne(step, step.equals(name) ? arguments : List.of()) : 0;
            if (exitCode != 0) {
                return exitCode;
            }
        }
        return 0;
    }

    /** A program in node_modules/.bin or, if asked, anywhere on the PATH. Null if there is none. */
    String findTool(String name, boolean searchesPath) {
        return name.contains("/")
                ? null
                : files.findProgram(name, searchesPath ? surroundings.searchPath() : surroundings.binFolders());
    }

    int runTool(String program, List<String> arguments) {
        List<String> argv = new ArrayList<>(arguments);
        argv.addFirst(program);
        return finish(foreground.run(argv, variables(), files.workingFolder()), "\"" + FilePaths.name(program) + "\"");
    }

    private int runOne(String name, List<String> arguments) {
        String script = scripts().text(name);
        if (script.indexOf('\uFFFD') >= 0) {
            ConfigText.read(files, manifest.path());
        }
        StringBuilder command = new StringBuilder(surroundings.withoutMissingManagers(script));
        arguments.forEach(argument -> command.append(' ').append(quoteForShell(argument)));
        if (!settings.isSilent()) {
            STREAMS.printError("$ " + command + "\n");
        }
        Map<String, String> variables = variables();
        variables.put("npm_lifecycle_event", name);
        variables.put("npm_lifecycle_script", script);
        return finish(
                foreground.run(List.of(surroundings.shell(), "-c", command.toString()), variables, manifest.folder()),
                "script \"" + name + "\"");
    }

    private int finish(ChildProcess.Ending ending, String what) {
        Signal signal = Signal.of(ending.signal());
        if (!settings.isSilent() && signal != null && signal != Signal.SIGINT) {
            STREAMS.printError("error: " + what + " was terminated by signal " + signal + "\n");
        } else if (!settings.isSilent() && ending.exitCode() != 0) {
            STREAMS.printError("error: " + what + " exited with code " + ending.exitCode() + "\n");
        }
        return Foreground.endLike(ending);
    }

    static String quoteForShell(String argument) {
        return argument.matches("[\\w@%+=:,./-]+") ? argument : "'" + argument.replace("'", "'\\''") + "'";
    }

    private Map<String, String> variables() {
        Environment withFiles = new Environment(environment.snapshot());
        // Only files that were asked for: a script that starts bunj may set NODE_ENV first, and so want other ones.
        EnvFiles.load(files, withFiles, settings.namedEnvFiles(), false);
        return surroundings(withFiles).variables(manifest.folder(), manifest.fields());
    }

    private ScriptEnvironment surroundings(Environment inherited) {
        return new ScriptEnvironment(files, inherited, files.workingFolder(), settings.replacesNode());
    }

    private Fields scripts() {
        return manifest.fields().object("scripts");
    }
}
