package dev.bunj.cli;

import dev.bunj.core.Versions;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.io.TypedText;
import dev.bunj.core.module.Loader;
import dev.bunj.core.module.Workspace;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.Signal;
import dev.bunj.core.posix.SignalTrap;
import dev.bunj.core.runtime.Program;
import dev.bunj.core.runtime.RuntimeOptions;
import java.util.ArrayList;
import java.util.List;

/** Works out what a command line asks to run, and runs it. */
final class RunCommand {
    private static final StandardStreams STREAMS = StandardStreams.OF_PROCESS;

    private final CommandLineFlags flags;
    private final Environment environment;
    private final RuntimeThread runtimeThread;

    RunCommand(CommandLineFlags flags, Environment environment, RuntimeThread runtimeThread) {
        this.flags = flags;
        this.environment = environment;
        this.runtimeThread = runtimeThread;
    }

    /** Returns the exit code. */
    int execute() {
        String answer = answerWithoutRunning();
        if (answer != null) {
            STREAMS.print(1, answer);
            return 0;
        }
        // The JVM takes this one to suspend threads, which only profilers ask for.
        SignalTrap.restoreDefault(Signal.SIGUSR2);
        FileAccess files = FileAccess.ofProcess();
        if (flags.has(Flag.CWD)) {
            files.changeFolder(flags.last(Flag.CWD));
        }
        Settings settings = new Settings(flags, Bunfig.load(files, flags.last(Flag.CONFIG)), files);
        List<String> operands = flags.operands();
        if (flags.isInline()) {
            String code = flags.last(flags.has(Flag.PRINT) ? Flag.PRINT : Flag.EVAL);
            Program program = new Program.Evaluated(
                    FilePaths.child(files.workingFolder(), "[eval]"), code, flags.has(Flag.PRINT));
            return runProgram(workspace(files, settings), settings, program, operands);
        }
        if (operands.isEmpty()) {
            STREAMS.print(1, new PackageScripts(files, environment, settings).listing());
            return 0;
        }
        List<String> rest = operands.subList(1, operands.size());
        return runTarget(
                files,
                settings,
                operands.getFirst(),
                !rest.isEmpty() && rest.getFirst().equals("--") ? rest.subList(1, rest.size()) : rest);
    }

    private String answerWithoutRunning() {
        if (flags.has(Flag.VERSION)) {
            return Versions.BUN + "\n";
        }
        if (flags.has(Flag.REVISION)) {
            return Versions.BUN + "+bunj." + Versions.BUNJ + "\n";
        }
        boolean nothingAsked = flags.operands().isEmpty() && !flags.isInline() && !flags.saidRun();
        return flags.has(Flag.HELP) || nothingAsked ? CommandLineFlags.help() : null;
    }

    private int runTarget(FileAccess files, Settings settings, String target, List<String> arguments) {
        if (target.equals("-")) {
            String code = TypedText.decode(Descriptors.readToEnd(STREAMS.input(), 0));
            Program program = new Program.Piped(FilePaths.child(files.workingFolder(), "[stdin]"), code);
            return runProgram(workspace(files, settings), settings, program, prepend("-", arguments));
        }
        boolean isPath =
                target.startsWith("/") || target.startsWith("./") || target.startsWith("../") || target.equals(".");
        boolean isSourceFile = !FilePaths.extension(target).isEmpty() && files.isFile(target);
        PackageScripts scripts = isPath || isSourceFile ? null : new PackageScripts(files, environment, settings);
        if (scripts != null && scripts.has(target)) {
            return scripts.run(target, arguments);
        }
        Workspace workspace = workspace(files, settings);
        if (target.endsWith(".sh") && files.isFile(target)) {
            return ShellScripts.run(files, workspace.environment(), files.readText(target), prepend(target, arguments));
        }
        String entry = workspace.resolver().findEntry(target);
        if (entry != null) {
            prepare(workspace, entry);
            return runProgram(workspace, settings, new Program.File(entry), prepend(entry, arguments));
        }
        String tool = scripts == null ? null : scripts.findTool(target, flags.saidRun());
        if (tool != null) {
            return scripts.runTool(tool, arguments);
        }
        if (flags.has(Flag.IF_PRESENT)) {
            return 0;
        }
        boolean meantFile = isPath || !FilePaths.extension(target).isEmpty();
        throw ScriptError.plain(null, (meantFile ? "Module" : "Script") + " not found \"" + target + "\"");
    }

    private Workspace workspace(FileAccess files, Settings settings) {
        Environment withFiles = new Environment(environment.snapshot());
        EnvFiles.load(files, withFiles, settings.namedEnvFiles(), settings.loadsDefaultEnvFiles());
        return settings.workspace(withFiles);
    }

    /** Transpiles the entry now, while the engine is still booting. */
    private static void prepare(Workspace workspace, String entry) {
        Loader loader = Loader.forPath(entry, workspace.options().loaders());
        if (loader != null && !loader.isCode()) {
            throw ScriptError.plain(
                    null, "Cannot run \"" + entry + "\": it is a " + loader + " file, not JavaScript or TypeScript");
        }
        if (loader != null
                && loader != Loader.JS
                && workspace.files().status(entry).isRegularFile()) {
            try {
                workspace.transpiler().transpile(entry, workspace.files().readText(entry), loader, false);
            } catch (ScriptError _) {
                // The runtime meets the same error when it loads the file, after the preloads have run.
            }
        }
    }

    private int runProgram(Workspace workspace, Settings settings, Program program, List<String> arguments) {
        String execPath = Distribution.launcher();
        runtimeThread.inspectWith(InspectFlags.read(flags));
        return runtimeThread.run(
                new RuntimeOptions(
                        workspace,
                        STREAMS,
                        execPath,
                        prepend(execPath, arguments),
                        flags.execArguments(),
                        settings.preloads(),
                        settings.forFacades(),
                        true),
                program);
    }

    private static List<String> prepend(String first, List<String> rest) {
        List<String> all = new ArrayList<>(rest);
        all.addFirst(first);
        return all;
    }
}
