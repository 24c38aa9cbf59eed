package dev.bunj.cli;

import dev.bunj.bun.glob.Glob;
import dev.bunj.bun.test.ConsoleReport;
import dev.bunj.bun.test.Coverage;
import dev.bunj.bun.test.TestDiscovery;
import dev.bunj.bun.test.TestOptions;
import dev.bunj.core.errors.ScriptError;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** The settings of {@code bunj test}: those of bunfig.toml's {@code [test]}, overridden by the flags. */
final class TestSettings {
    private static final double DEFAULT_THRESHOLD = 0.9;

    private final ParsedFlags<TestFlag> flags;
    private final Bunfig bunfig;

    TestSettings(ParsedFlags<TestFlag> flags, Bunfig bunfig) {
        this.flags = flags;
        this.bunfig = bunfig;
    }

    TestDiscovery.Options discovery() {
        String shard = Objects.requireNonNullElse(flags.last(TestFlag.SHARD), "1/1");
        String[] parts = shard.split("/", -1);
        if (!shard.matches("[1-9]\\d{0,8}/\\d{1,9}") || Integer.parseInt(parts[0]) > Integer.parseInt(parts[1])) {
            throw invalid(TestFlag.SHARD, shard, "i/n, with i from 1 to n");
        }
        return new TestDiscovery.Options(
                text(null, ".", "root"),
                flags.operands(),
                globs(texts(TestFlag.PATH_IGNORE_PATTERNS, "pathIgnorePatterns")),
                Integer.parseInt(parts[0]),
                Integer.parseInt(parts[1]));
    }

    TestOptions options(List<String> morePreloads, boolean inCi) {
        List<String> preloads = new ArrayList<>(bunfig.texts("test", "preload"));
        preloads.addAll(morePreloads);
        long seed = count(TestFlag.SEED, "seed", ThreadLocalRandom.current().nextInt() >>> 1);
        return new TestOptions(
                preloads,
                flags.last(TestFlag.NAME_PATTERN),
                flags.has(TestFlag.ONLY),
                flags.has(TestFlag.TODO),
                count(TestFlag.TIMEOUT, null, 5000),
                Objects.equals(flags.last(TestFlag.BAIL), "") ? 1 : count(TestFlag.BAIL, null, 0),
                count(TestFlag.RETRY, "retry", 0),
                Math.max(1, count(TestFlag.RERUN_EACH, "rerunEach", 1)),
                globs(flags.has(TestFlag.CONCURRENT) ? List.of("**") : bunfig.texts("test", "concurrentTestGlob")),
                count(TestFlag.MAX_CONCURRENCY, null, 20),
                flags.has(TestFlag.SEED) || isOn(TestFlag.RANDOMIZE, "randomize")
                        ? OptionalLong.of(seed)
                        : OptionalLong.empty(),
                flags.has(TestFlag.UPDATE_SNAPSHOTS),
                passesWithNoTests(),
                inCi);
    }

    boolean passesWithNoTests() {
        return flags.has(TestFlag.PASS_WITH_NO_TESTS);
    }

    boolean isolates() {
        return (flags.has(TestFlag.ISOLATE) || flags.has(TestFlag.PARALLEL)) && !flags.has(TestFlag.NO_ISOLATE);
    }

    ConsoleReport.Detail detail() {
        if (flags.has(TestFlag.DOTS) || reporters().contains("dots") || isOn(null, "reporter", "dots")) {
            return ConsoleReport.Detail.DOTS;
        }
        return isOn(TestFlag.ONLY_FAILURES, "onlyFailures") ? ConsoleReport.Detail.FAILURES : ConsoleReport.Detail.ALL;
    }

    /** Null for no report. */
    String junitFile() {
        String configured = text(null, null, "reporter", "junit");
        boolean asked = reporters().contains("junit");
        String file = flags.has(TestFlag.REPORTER_OUTFILE) && (asked || configured != null)
                ? flags.last(TestFlag.REPORTER_OUTFILE)
                : configured;
        if (asked && file == null) {
            throw ScriptError.plain(null, "--reporter=junit needs --reporter-outfile <file>");
        }
        return file;
    }

    /** Null for no coverage. */
    Coverage.Options coverage() {
        if (!isOn(TestFlag.COVERAGE, "coverage") && !flags.has(TestFlag.COVERAGE_REPORTER)) {
            return null;
        }
        List<String> reporters =
                choices(TestFlag.COVERAGE_REPORTER, texts(TestFlag.COVERAGE_REPORTER, "coverageReporter"));
        return new Coverage.Options(
                reporters.isEmpty() || reporters.contains("text"),
                reporters.contains("lcov") ? text(TestFlag.COVERAGE_DIR, "coverage", "coverageDir") : null,
                !Objects.equals(configured(Boolean.class, "true or false", "coverageSkipTestFiles"), false),
                globs(bunfig.texts("test", "coveragePathIgnorePatterns")),
                threshold("lines"),
                threshold("functions"));
    }

    private double threshold(String measure) {
        boolean isTable = configured(Object.class, "", "coverageThreshold") instanceof Map;
        Number share = isTable
                ? configured(Number.class, "a number", "coverageThreshold", measure)
                : configured(Number.class, "a number or a table", "coverageThreshold");
        return share != null ? share.doubleValue() : isTable ? DEFAULT_THRESHOLD : 0;
    }

    private List<String> reporters() {
        return choices(TestFlag.REPORTER, flags.all(TestFlag.REPORTER));
    }

    private static List<String> choices(TestFlag flag, List<String> values) {
        for (String value : values) {
            if (!value.matches(flag.spec().valueLabel())) {
                throw invalid(flag, value, flag.spec().valueLabel().replace("|", " or "));
            }
        }
        return values;
    }

    private boolean isOn(TestFlag flag, String... key) {
        return flags.has(flag) || Objects.equals(configured(Boolean.class, "true or false", key), true);
    }

    private String text(TestFlag flag, String otherwise, String... key) {
        String value = flags.has(flag) ? flags.last(flag) : configured(String.class, "a string", key);
        return value == null ? otherwise : value;
    }

    private List<String> texts(TestFlag flag, String key) {
        return flags.has(flag) ? flags.all(flag) : bunfig.texts("test", key);
    }

    private long count(TestFlag flag, String key, long otherwise) {
        if (!flags.has(flag)) {
            return Objects.requireNonNullElse(
                    key == null ? null : configured(Long.class, "a whole number", key), otherwise);
        }
        if (!flags.last(flag).matches("\\d{1,15}")) {
            throw invalid(flag, flags.last(flag), "a whole number");
        }
        return Long.parseLong(flags.last(flag));
    }

    private <T> T configured(Class<T> type, String expected, String... key) {
        return bunfig.typed(
                type, expected, Stream.concat(Stream.of("test"), Stream.of(key)).toArray(String[]::new));
    }

    private static List<Glob> globs(List<String> patterns) {
        return patterns.stream().map(Glob::compile).toList();
    }

    private static ScriptError invalid(TestFlag flag, String value, String expected) {
        return ScriptError.plain(
                null, "Invalid value \"" + value + "\" for " + flag.spec().names()[0] + ": expected " + expected);
    }
}
