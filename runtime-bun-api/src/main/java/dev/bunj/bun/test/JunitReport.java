package dev.bunj.bun.test;

import java.util.List;
import java.util.Locale;

/** Writes results as JUnit XML: a suite for each file, and inside it one for each {@code describe}. */
final class JunitReport {
    private final StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");

    private JunitReport() {}

    static String of(List<TestResult> results, double millis) {
        JunitReport report = new JunitReport();
        report.xml
                .append("<testsuites name=\"bunj test\"")
                .append(totals(results, millis))
                .append(">\n");
        report.members(results, 0);
        return report.xml + "</testsuites>\n";
    }

    /** Neighbours with the same suite at this depth share one element. */
    private void members(List<TestResult> results, int depth) {
        String indent = "  ".repeat(depth + 1);
        int start = 0;
        while (start < results.size()) {
            TestResult first = results.get(start);
            String suite = suiteOf(first, depth);
            int end = start + 1;
            while (suite != null && end < results.size() && suite.equals(suiteOf(results.get(end), depth))) {
                end++;
            }
            if (suite == null) {
                testCase(first, indent);
            } else {
                List<TestResult> inside = results.subList(start, end);
                xml.append(indent + "<testsuite" + attribute("name", suite) + attribute("file", first.file())
                        + totals(
                                inside,
                                inside.stream().mapToDouble(TestResult::millis).sum()) + ">\n");
                members(inside, depth + 1);
                xml.append(indent + "</testsuite>\n");
            }
            start = end;
        }
    }

    private static String suiteOf(TestResult result, int depth) {
        return depth == 0
                ? result.file()
                : depth <= result.groups().size() ? result.groups().get(depth - 1) : null;
    }

    private void testCase(TestResult result, String indent) {
        String inside = switch (result.status()) {
            case PASS -> "";
            case SKIP -> "<skipped />";
            case TODO -> "<skipped message=\"TODO\" />";
            case FAIL ->
                "<failure" + attribute("message", result.reason()) + ">" + escape(result.report()) + "</failure>";
        };
        xml.append(indent + "<testcase" + attribute("name", result.name())
                + attribute("classname", String.join(" > ", result.groups().reversed()))
                + seconds(result.millis()) + attribute("file", result.file())
                + (result.line() > 0 ? attribute("line", result.line()) : "")
                + attribute("assertions", result.assertions())
                + (inside.isEmpty() ? " />\n" : ">\n" + indent + "  " + inside + "\n" + indent + "</testcase>\n"));
    }

    private static String totals(List<TestResult> results, double millis) {
        long failures = results.stream()
                .filter(result -> result.status() == TestResult.Status.FAIL)
                .count();
        long passes = results.stream()
                .filter(result -> result.status() == TestResult.Status.PASS)
                .count();
        return attribute("tests", results.size())
                + attribute(
                        "assertions",
                        results.stream().mapToInt(TestResult::assertions).sum())
                + attribute("failures", failures)
                + attribute("skipped", results.size() - failures - passes)
                + seconds(millis);
    }

    private static String seconds(double millis) {
        return attribute("time", String.format(Locale.ROOT, "%.6f", millis / 1000));
    }

    private static String attribute(String name, Object value) {
        return " " + name + "=\"" + escape(value.toString()) + "\"";
    }

    /** Colours go, and so do the characters that XML cannot hold. */
    private static String escape(String text) {
        return text.replaceAll("\\e\\[[\\d;]*m|[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF]", "")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("\n", "&#10;");
    }
}
