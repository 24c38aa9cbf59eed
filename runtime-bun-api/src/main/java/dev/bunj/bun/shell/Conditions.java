package dev.bunj.bun.shell;

import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.FileStatus;
import java.util.List;

/** The operators between {@code [[} and {@code ]]}. */
final class Conditions {
    static final String SYNOPSIS = "one of -f -d -c -e -s -z -n before a word, or == or != between two";

    private static final int CHARACTER_DEVICE = 0x2000;

    private Conditions() {}

    static boolean knows(String operator, int operands) {
        return operator.matches(operands == 1 ? "-[fdceszn]" : "==?|!=");
    }

    static boolean holds(String operator, List<String> operands, Scope scope) {
        String first = operands.getFirst();
        if (operands.size() == 2) {
            return first.equals(operands.getLast()) != operator.equals("!=");
        }
        if (operator.equals("-z") || operator.equals("-n")) {
            return first.isEmpty() == operator.equals("-z");
        }
        FileStatus status = scope.files().status(scope.locate(first));
        return status != null
                && switch (operator) {
                    case "-f" -> status.isRegularFile();
                    case "-d" -> status.isDirectory();
                    case "-c" -> (status.mode() & Abi.S_IFMT) == CHARACTER_DEVICE;
                    case "-s" -> status.size() > 0;
                    default -> true;
                };
    }
}
