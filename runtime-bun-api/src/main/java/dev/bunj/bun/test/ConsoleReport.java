package dev.bunj.bun.test;

import dev.bunj.core.io.Environment;
import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.posix.Descriptors;
import java.util.List;
import java.util.Locale;

/** Prints a run's progress to standard error, in the layout of Bun's. */
public final class ConsoleReport {
    public enum Detail {
        ALL,
        FAILURES,
        DOTS
    }

    private static final String RULE = "-------------------------------\n";

    private final StandardStreams streams;
    private final Detail detail;
    private final boolean colored;
    private String pendingHeading = "";
    private boolean afterDots;

    public ConsoleReport(StandardStreams streams, Detail detail, Environment environment) {
        this.streams = streams;
        this.detail = detail;
        String forced = environment.get("FORCE_COLOR");
        colored = forced != null
                ? !forced.matches("0|false")
                : environment.nonEmpty("NO_COLOR") == null && Descriptors.isTerminal(streams.error());
    }

    /** Where only failures are listed, a file is named only if it has one. */
    void startFile(String heading) {
        pendingHeading = "\n" + heading + "\n";
        if (detail == Detail.ALL) {
            underHeading("");
        }
    }

    void result(TestResult result) {
        if (detail == Detail.ALL || result.status() == TestResult.Status.FAIL) {
            String mark = colored
                    ? paint(
                            result.status(),
                            String.valueOf("✓»✎✗"
                                    .charAt(List.of(TestResult.Status.values()).indexOf(result.status()))))
                    : "(" + result.status().label() + ")";
            String time = result.millis() > 0 ? " " + duration(result.millis()) : "";
            String reason =
                    result.report().isEmpty() && !result.reason().isEmpty() ? "  ^ " + result.reason() + "\n" : "";
            underHeading(mark + " " + result.fullName() + result.note() + time + "\n" + reason);
        } else if (detail == Detail.DOTS) {
            streams.printError(paint(result.status(), "."));
            afterDots = true;
        }
    }

    void errorBetweenTests(String report) {
        underHeading("\n# Unhandled error between tests\n" + RULE + report + RULE + "\n");
    }

    void underHeading(String text) {
        print(pendingHeading + text);
        pendingHeading = "";
    }

    void print(String text) {
        streams.printError((afterDots ? "\n" : "") + text);
        afterDots = false;
    }

    String paint(TestResult.Status status, String text) {
        int color = switch (status) {
            case PASS -> 32;
            case SKIP -> 33;
            case TODO -> 35;
            case FAIL -> 31;
        };
        return colored ? "\033[" + color + "m" + text + "\033[0m" : text;
    }

    static String duration(double millis) {
        return String.format(
                Locale.ROOT, millis < 1000 ? "[%.2fms]" : "[%.2fs]", millis < 1000 ? millis : millis / 1000);
    }
}
