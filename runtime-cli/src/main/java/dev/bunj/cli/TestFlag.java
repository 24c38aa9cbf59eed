package dev.bunj.cli;

/** The flags of {@code bunj test}, in the order that {@code --help} lists them. It takes those of {@link Flag} too. */
enum TestFlag implements CommandFlag {
    NAME_PATTERN("-t --test-name-pattern --grep", "regex", "Run only the tests whose full name matches."),
    PATH_IGNORE_PATTERNS("--path-ignore-patterns", "glob", "Look for no tests in these paths. Repeatable."),
    ONLY("--only", null, "Run only the tests that are marked with .only."),
    TODO("--todo", null, "Run the tests that are marked with .todo, and fail those that pass."),
    SHARD("--shard", "i/n", "Run the i-th of n parts of the files."),
    PASS_WITH_NO_TESTS("--pass-with-no-tests", null, "Exit with 0 if there is nothing to run."),
    TIMEOUT("--timeout", "ms", "How long a test or hook may wait (default 5000)."),
    BAIL("--bail", "[count]", "Stop after this many failures (default 1)."),
    RETRY("--retry", "count", "Try a failing test again, this many times."),
    RERUN_EACH("--rerun-each", "count", "Run each file this many times."),
    CONCURRENT("--concurrent", null, "Treat every test as test.concurrent."),
    MAX_CONCURRENCY("--max-concurrency", "count", "How many concurrent tests run at once (default 20)."),
    RANDOMIZE("--randomize", null, "Run files and tests in a random order."),
    SEED("--seed", "number", "Repeat a random order."),
    ISOLATE("--isolate", null, "Give each file its own globals and modules."),
    PARALLEL("--parallel", "[count]", "The same as --isolate: files still run one at a time."),
    NO_ISOLATE("--no-isolate", null, "Undo --isolate and --parallel."),
    UPDATE_SNAPSHOTS("-u --update-snapshots", null, "Replace the snapshots that differ."),
    COVERAGE("--coverage", null, "Report which lines and functions ran."),
    COVERAGE_REPORTER("--coverage-reporter", "text|lcov", "How coverage is reported. Repeatable."),
    COVERAGE_DIR("--coverage-dir", "folder", "Where lcov.info goes (default coverage)."),
    REPORTER("--reporter", "junit|dots", "Also write JUnit XML, or print a dot for each test."),
    REPORTER_OUTFILE("--reporter-outfile", "file", "Where the JUnit XML goes."),
    DOTS("--dots", null, "The same as --reporter=dots."),
    ONLY_FAILURES("--only-failures", null, "List only the tests that fail."),
    HELP("-h --help", null, "Print this help. The flags of `bunj run`, such as --preload, work here too.");

    private final String names;
    private final String valueLabel;
    private final String description;

    TestFlag(String names, String valueLabel, String description) {
        this.names = names;
        this.valueLabel = valueLabel;
        this.description = description;
    }

    @Override
    public Spec spec() {
        return new Spec(names, valueLabel, description);
    }
}
