package dev.bunj.core.posix;

import java.util.List;
import java.util.Map;

/** Replaces the program that this process runs. */
public final class ProcessImage {
    private static final int CLOSE_RANGE_CLOEXEC = 4;
    private static final int FIRST_PRIVATE_DESCRIPTOR = 3;

    private ProcessImage() {}

    /** Only the standard streams are kept. It returns only by throwing. */
    public static void replace(String program, List<String> argv, Map<String, String> environment) {
        List<String> variables = environment.entrySet().stream()
                .map(variable -> variable.getKey() + "=" + variable.getValue())
                .toList();
        try (Scratch scratch = new Scratch()) {
            Syscall.CLOSE_RANGE.call(FIRST_PRIVATE_DESCRIPTOR, Integer.MAX_VALUE, CLOSE_RANGE_CLOEXEC);
            long result =
                    Syscall.EXECVE.call(scratch.cString(program), scratch.cStrings(argv), scratch.cStrings(variables));
            SystemError.check(result, "execve", program);
        }
    }
}
