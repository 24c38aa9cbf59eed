package dev.bunj.cli;

import dev.bunj.bun.test.ConsoleReport;
import dev.bunj.bun.test.TestDiscovery;
import dev.bunj.bun.test.TestRun;
import dev.bunj.core.Versions;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.module.Workspace;
import dev.bunj.core.runtime.Program;
import dev.bunj.core.runtime.RuntimeOptions;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** {@code bunj test}: finds the files, and runs them in one runtime or each in its own. */
final class TestCommand {
    private static final StandardStreams STREAMS = StandardStreams.OF_PROCESS;

    private final CommandCall call;
    private final CommandLineFlags runFlags;
    private final FileAccess files = FileAccess.ofProcess();

    private TestCommand(CommandCall call, CommandLineFlags runFlags) {
        this.call = call;
        this.runFlags = runFlags;
    }

    static int run(CommandCall call) {
        List<String> own = new ArrayList<>();
        List<String> forRuntime = new ArrayList<>();
        for (Iterator<String> each = call.arguments().iterator(); each.hasNext(); ) {
            String argument = each.next();
            String name = argument.split("=", 2)[0];
            Flag flag = Flag.named(name);
            boolean isRuntimes = flag != null && flag != Flag.HELP;
            CommandFlag.Spec spec = isRuntimes ? flag.spec() : specOf(name);
            List<String> target = isRuntimes ? forRuntime : own;
            target.add(argument);
            if (spec != null
                    && spec.valueLabel() != null
                    && !spec.hasOptionalValue()
                    && name.equals(argument)
                    && each.hasNext()) {
                target.add(each.next());
            }
        }
        return new CommandCall(call.command(), own, call.environment(), call.runtimeThread())
                .withFlags(
                        TestFlag.class,
                        "[flags] [filters]",
                        new TestCommand(call, CommandLineFlags.parse(forRuntime))::execute);
    }

    private static CommandFlag.Spec specOf(String name) {
        return Stream.of(TestFlag.values())
                .map(TestFlag::spec)
                .filter(spec -> List.of(spec.names()).contains(name))
                .findFirst()
                .orElse(null);
    }

    private int execute(ParsedFlags<TestFlag> flags) {
        if (runFlags.has(Flag.CWD)) {
            files.changeFolder(runFlags.last(Flag.CWD));
        }
        Bunfig bunfig = Bunfig.load(files, runFlags.last(Flag.CONFIG));
        Settings settings = new Settings(runFlags, bunfig, files);
        TestSettings tests = new TestSettings(flags, bunfig);
        Environment environment = environment(settings, flags.has(TestFlag.PARALLEL));
        String ci = environment.nonEmpty("CI");
        TestRun run = new TestRun(
                tests.options(runFlags.all(Flag.PRELOAD), ci != null && !ci.matches("false|0")),
                files,
                new ConsoleReport(STREAMS, tests.detail(), environment),
                tests.junitFile(),
                tests.coverage());
        STREAMS.print(1, "bunj test v" + Versions.BUNJ + "\n");
        List<String> found = run.inOrder(TestDiscovery.find(files, tests.discovery()));
        if (found.isEmpty()) {
            STREAMS.printError("No test files "
                    + (flags.operands().isEmpty() ? "were found" : "match " + String.join(" or ", flags.operands()))
                    + ". A test file is named like a.test.ts, a_test.ts, a.spec.ts or a_spec.ts.\n");
            return tests.passesWithNoTests() || flags.has(TestFlag.SHARD) ? 0 : 1;
        }
        List<List<String>> batches =
                tests.isolates() ? found.stream().map(List::of).toList() : List.of(found);
        String folder = files.workingFolder();
        int code = 0;
        for (int i = 0; i < batches.size() && !run.hasBailed(); i++) {
            RuntimeThread thread =
                    i == 0 ? call.runtimeThread() : call.runtimeThread().next();
            thread.inspectWith(InspectFlags.read(runFlags));
            TestRun.Batch batch = new TestRun.Batch(run, batches.get(i));
            Program runner = new Program.Facade(batch.paths().getFirst(), TestRun.FACADE);
            code = Math.max(code, thread.run(options(settings, environment, batch), runner, i + 1 < batches.size()));
            if (!batch.isFinished()) {
                // A test has called process.exit().
                return code;
            }
            files.changeFolder(folder);
        }
        return run.finish() ? code : 1;
    }

    private Environment environment(Settings settings, boolean asWorker) {
        Environment environment = call.environment();
        EnvFiles.load(
                files,
                environment,
                settings.loadsDefaultEnvFiles() ? EnvFiles.FOR_TESTS : settings.namedEnvFiles(),
                false);
        if (environment.get("NODE_ENV") == null) {
            environment.set("NODE_ENV", "test");
        }
        if (asWorker) {
            environment.set("BUN_TEST_WORKER_ID", "1");
            environment.set("JEST_WORKER_ID", "1");
        }
        return environment;
    }

    private RuntimeOptions options(Settings settings, Environment environment, TestRun.Batch batch) {
        Workspace workspace = settings.workspace(new Environment(environment.snapshot()));
        Map<String, Object> forFacades = settings.forFacades();
        forFacades.put(TestRun.SETTING, batch);
        String execPath = Distribution.launcher();
        return new RuntimeOptions(
                workspace,
                STREAMS,
                execPath,
                List.of(execPath, batch.paths().getFirst()),
                runFlags.execArguments(),
                List.of(),
                forFacades,
                true);
    }
}
