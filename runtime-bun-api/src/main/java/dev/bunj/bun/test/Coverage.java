package dev.bunj.bun.test;

import dev.bunj.bun.glob.Glob;
import dev.bunj.core.engine.ExecutionCounter;
import dev.bunj.core.module.StackTraces;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Which lines and functions of a project's source ran, over any number of runtimes. */
public final class Coverage {
    /**
     * What is reported.
     *
     * @param lcovFolder null for no lcov.info
     * @param leastLines the share of each file's lines that must run, like {@code leastFunctions}
     */
    public record Options(
            boolean text,
            String lcovFolder,
            boolean skipsTestFiles,
            List<Glob> ignored,
            double leastLines,
            double leastFunctions) {}

    private static final class Counts {
        final SortedMap<Integer, Long> lines = new TreeMap<>();
        final Map<ExecutionCounter.Span, Long> functions = new HashMap<>();
    }

    private final Options options;
    private final String root;
    private final SortedMap<String, Counts> byFile = new TreeMap<>();

    Coverage(Options options, String root) {
        this.options = options;
        this.root = root;
    }

    /** Counts in a runtime until the result is run. */
    Runnable watch(ScriptRuntime runtime) {
        ExecutionCounter counter = new ExecutionCounter(runtime.engine(), this::covers);
        return () -> add(counter.counts(), runtime.stackTraces());
    }

    private boolean covers(String path) {
        return path.startsWith("/")
                && !path.contains("/node_modules/")
                && !(options.skipsTestFiles && TestDiscovery.isTestFile(path))
                && options.ignored.stream().noneMatch(glob -> glob.matches(TestDiscovery.relative(root, path)));
    }

    private void add(Map<ExecutionCounter.Span, Long> counted, StackTraces sources) {
        Map<String, Map<Integer, Long>> lines = new HashMap<>();
        counted.forEach((span, count) -> {
            String file = TestDiscovery.relative(root, span.file());
            Counts counts = byFile.computeIfAbsent(file, _ -> new Counts());
            if (span.isFunction()) {
                counts.functions.merge(span, count, Long::sum);
            }
            int line = sources.originalLine(span.file(), span.line(), span.column());
            lines.computeIfAbsent(file, _ -> new HashMap<>()).merge(line, count, Math::max);
        });
        lines.forEach((file, hits) ->
                hits.forEach((line, count) -> byFile.get(file).lines.merge(line, count, Long::sum)));
    }

    /** Returns whether every file reaches the thresholds. */
    boolean report(ConsoleReport console, BiConsumer<String, String> fileWriter) {
        if (options.text && !byFile.isEmpty()) {
            console.print(table());
        }
        if (options.lcovFolder != null) {
            fileWriter.accept(options.lcovFolder + "/lcov.info", lcov());
        }
        List<String> lacking = new ArrayList<>(byFile.keySet());
        lacking.removeIf(file -> share(byFile.get(file).lines) >= options.leastLines
                && share(byFile.get(file).functions) >= options.leastFunctions);
        if (!lacking.isEmpty()) {
            console.print("error: coverage is below the threshold in " + String.join(", ", lacking) + "\n");
        }
        return lacking.isEmpty();
    }

    private String table() {
        int width = Math.max(
                10, byFile.keySet().stream().mapToInt(String::length).max().orElse(0) + 2);
        String rule = "-".repeat(width) + "-|---------|---------|-------------------\n";
        StringBuilder table =
                new StringBuilder(rule + pad("File", width) + " | % Funcs | % Lines | Uncovered Line #s\n" + rule);
        table.append(row(pad("All files", width), mean(counts -> counts.functions), mean(counts -> counts.lines), ""));
        byFile.forEach((file, counts) -> table.append(
                row(pad(" " + file, width), share(counts.functions), share(counts.lines), " " + gaps(counts.lines))));
        return table + rule;
    }

    private double mean(Function<Counts, Map<?, Long>> measure) {
        return byFile.values().stream()
                .map(measure)
                .mapToDouble(Coverage::share)
                .average()
                .orElse(1);
    }

    private static String row(String name, double functions, double lines, String gaps) {
        return String.format(Locale.ROOT, "%s | %7.2f | %7.2f |%s\n", name, 100 * functions, 100 * lines, gaps);
    }

    private static String pad(String text, int width) {
        return text + " ".repeat(width - text.length());
    }

    private static String gaps(SortedMap<Integer, Long> lines) {
        StringJoiner ranges = new StringJoiner(",");
        lines.forEach((line, count) -> {
            if (count == 0 && lines.getOrDefault(line - 1, 1L) > 0) {
                int last = line;
                while (lines.getOrDefault(last + 1, 1L) == 0) {
                    last++;
                }
                ranges.add(last == line ? line.toString() : line + "-" + last);
            }
        });
        return ranges.toString();
    }

    private String lcov() {
        StringBuilder out = new StringBuilder();
        byFile.forEach((file, counts) -> {
            out.append("TN:\nSF:" + file + "\nFNF:" + counts.functions.size() + "\nFNH:" + reached(counts.functions)
                    + "\n");
            counts.lines.forEach((line, count) -> out.append("DA:" + line + "," + count + "\n"));
            out.append("LF:" + counts.lines.size() + "\nLH:" + reached(counts.lines) + "\nend_of_record\n");
        });
        return out.toString();
    }

    private static long reached(Map<?, Long> counts) {
        return counts.values().stream().filter(count -> count > 0).count();
    }

    private static double share(Map<?, Long> counts) {
        return counts.isEmpty() ? 1 : (double) reached(counts) / counts.size();
    }
}
