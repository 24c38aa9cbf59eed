package dev.bunj.bun.test;

import dev.bunj.bun.test.TestResult.Status;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.FileContents;
import dev.bunj.core.io.FilePaths;
import dev.bunj.core.io.FileTrees;
import dev.bunj.core.io.Utf8;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.runtime.ScriptRuntime;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** One {@code bunj test}: what its runtimes have found so far, and the reports at its end. */
public final class TestRun {
    public static final String FACADE = "bun/test/runner/main";

    /** The runtime's setting that holds its {@link Batch}. */
    public static final String SETTING = "test.batch";

    /** The files that one runtime runs. */
    public static final class Batch {
        private final TestRun run;
        private final List<String> paths;
        private boolean finished;

        public Batch(TestRun run, List<String> paths) {
            this.run = run;
            this.paths = paths;
        }

        public List<String> paths() {
            return paths;
        }

        public boolean isFinished() {
            return finished;
        }

        TestRun run() {
            return run;
        }

        void finish() {
            finished = true;
        }
    }

    private final TestOptions options;
    private final FileAccess files;
    private final String root;
    private final ConsoleReport console;
    private final String junitFile;
    private final Coverage coverage;
    private final Snapshots snapshots;
    private final List<TestResult> results = new ArrayList<>();
    private final Set<String> startedFiles = new HashSet<>();
    private final long startNanos = System.nanoTime();
    private int failures;
    private int errors;
    private int filteredOut;
    private int assertions;

    /** {@code junitFile} and {@code coverageOptions} may be null. */
    public TestRun(
            TestOptions options,
            FileAccess files,
            ConsoleReport console,
            String junitFile,
            Coverage.Options coverageOptions) {
        this.options = options;
        this.files = files;
        this.console = console;
        this.junitFile = junitFile;
        root = files.workingFolder();
        coverage = coverageOptions == null ? null : new Coverage(coverageOptions, root);
        snapshots = new Snapshots(files, options.updatesSnapshots(), options.inCi());
    }

    public List<String> inOrder(List<String> paths) {
        options.seed().ifPresent(seed -> Collections.shuffle(paths, new Random(seed)));
        return paths;
    }

    public boolean hasBailed() {
        return options.bail() > 0 && failures >= options.bail();
    }

    /** Prints and writes the reports, and returns whether the run has succeeded. */
    public boolean finish() {
        double millis = (System.nanoTime() - startNanos) / 1e6;
        if (junitFile != null) {
            write(junitFile, JunitReport.of(results, millis));
        }
        String ran = "Ran " + counted(results.size(), "test") + " across " + counted(startedFiles.size(), "file") + ". "
                + ConsoleReport.duration(millis) + "\n";
        if (hasBailed()) {
            console.print(ran + "Bailed out after " + counted(failures, "failure") + "\n");
            return false;
        }
        if (results.isEmpty() && filteredOut > 0 && errors == 0) {
            console.print("\nerror: regex \"" + options.namePattern() + "\" matched 0 tests, of " + filteredOut + "\n");
            return options.passesWithNoTests();
        }
        boolean covered = coverage == null || coverage.report(console, this::write);
        console.print("\n" + totals() + ran);
        return covered && failures == 0 && errors == 0;
    }

    private String totals() {
        StringBuilder text = new StringBuilder();
        options.seed().ifPresent(seed -> text.append(" --seed=" + seed + "\n"));
        for (Status status : Status.values()) {
            long count =
                    results.stream().filter(result -> result.status() == status).count();
            text.append(status == Status.FAIL && filteredOut > 0 ? " " + filteredOut + " filtered out\n" : "");
            String line = " " + count + " " + status.label();
            text.append(
                    count > 0
                            ? console.paint(status, line) + "\n"
                            : status == Status.PASS || status == Status.FAIL ? line + "\n" : "");
        }
        return text
                + (errors > 0 ? " " + counted(errors, "error") + "\n" : "")
                + snapshots.summary()
                + (assertions > 0 ? " " + assertions + " expect() calls\n" : "");
    }

    private static String counted(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    private void write(String file, String text) {
        String path = FilePaths.resolve(root, file);
        new FileTrees(files).makeFolders(FilePaths.parent(path), 0777);
        new FileContents(files)
                .write(path, ByteBuffer.wrap(Utf8.encode(text)), Abi.O_WRONLY | Abi.O_CREAT | Abi.O_TRUNC, 0666, false);
    }

    TestOptions options() {
        return options;
    }

    ConsoleReport console() {
        return console;
    }

    Snapshots snapshots() {
        return snapshots;
    }

    boolean needsLines() {
        return junitFile != null;
    }

    /** Returns what to run when the runtime's files are done. */
    Runnable watch(ScriptRuntime runtime) {
        return coverage == null ? () -> {} : coverage.watch(runtime);
    }

    String shown(String path) {
        return TestDiscovery.relative(root, path);
    }

    void startFile(String path, int run) {
        startedFiles.add(path);
        console.startFile(shown(path) + ":" + (options.runs() > 1 ? " (run #" + run + ")" : ""));
    }

    void add(TestResult result, boolean listed) {
        results.add(result);
        failures += result.status() == Status.FAIL ? 1 : 0;
        if (listed) {
            console.result(result);
        }
    }

    void addError(String report) {
        errors++;
        console.errorBetweenTests(report);
    }

    void addCounts(int filtered, int expectations) {
        filteredOut += filtered;
        assertions += expectations;
    }
}
