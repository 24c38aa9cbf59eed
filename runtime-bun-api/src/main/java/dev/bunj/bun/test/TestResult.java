package dev.bunj.bun.test;

import java.util.List;
import java.util.Locale;

/**
 * How one test, or a hook that failed, has ended.
 *
 * @param groups the names of the {@code describe} blocks around it, outermost first
 * @param line 0 if it is not known
 * @param note a remark after its name, such as the number of the attempt
 * @param reason why it failed, in one phrase, or empty
 * @param report what it threw, as it was printed, or empty
 */
record TestResult(
        String file,
        List<String> groups,
        String name,
        int line,
        Status status,
        double millis,
        int assertions,
        String note,
        String reason,
        String report) {
    enum Status {
        PASS,
        SKIP,
        TODO,
        FAIL;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    String fullName() {
        return groups.isEmpty() ? name : String.join(" > ", groups) + " > " + name;
    }
}
