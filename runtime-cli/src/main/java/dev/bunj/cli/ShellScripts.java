package dev.bunj.cli;

import dev.bunj.bun.shell.Command;
import dev.bunj.bun.shell.Scope;
import dev.bunj.bun.shell.Shell;
import dev.bunj.bun.shell.Streams;
import dev.bunj.bun.shell.Template;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.StandardStreams;
import java.util.List;

/** Runs Bun's shell language from the command line: {@code bunj exec} and {@code bunj script.sh}. */
final class ShellScripts {
    private ShellScripts() {}

    static int exec(CommandCall call) {
        List<String> words = call.arguments();
        if (words.isEmpty() || words.equals(List.of("--help")) || words.equals(List.of("-h"))) {
            StandardStreams.OF_PROCESS.print(1, call.command().summary() + "\n\nUsage: bunj exec <script>\n");
            return words.isEmpty() ? 1 : 0;
        }
        FileAccess files = FileAccess.ofProcess();
        EnvFiles.load(files, call.environment(), List.of(), true);
        return run(files, call.environment(), String.join(" ", words), List.of());
    }

    /** {@code arguments} are {@code $0} and on. Returns the exit code. */
    static int run(FileAccess files, Environment environment, String source, List<String> arguments) {
        Command script = new Template().source(source).parse();
        Scope scope = new Scope(files, files.workingFolder(), environment.snapshot(), arguments);
        return new Shell(Distribution.launcher(), List.of()).run(script, scope, Streams.of(StandardStreams.OF_PROCESS));
    }
}
