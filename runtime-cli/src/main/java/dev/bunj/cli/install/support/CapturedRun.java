package dev.bunj.cli.install.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.ChildProcess;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.Syscall;
import java.util.List;
import java.util.Map;

/** A program that has run without input, and what it printed. */
public record CapturedRun(ChildProcess.Ending ending, String output, String errors) {
    /** {@code argv} starts with the program's path. */
    public static CapturedRun of(Disk disk, List<String> argv, Map<String, String> variables, String folder) {
        // Files, not pipes: a daemon that the program leaves behind would hold a pipe open.
        int output = Descriptors.anonymousFile();
        int errors = Descriptors.anonymousFile();
        int input = disk.files().open("/dev/null", Abi.O_RDONLY, 0);
        try {
            ChildProcess.Ending ending = ChildProcess.start(
                            argv.getFirst(), argv, variables, folder, Map.of(0, input, 1, output, 2, errors))
                    .waitForEnd();
            return new CapturedRun(ending, contentOf(output), contentOf(errors));
        } finally {
            List.of(input, output, errors).forEach(Descriptors::close);
        }
    }

    public boolean succeeded() {
        return ending.exitCode() == 0 && ending.signal() == 0;
    }

    private static String contentOf(int descriptor) {
        Syscall.LSEEK.call(descriptor, 0, 0);
        return new String(Descriptors.readToEnd(descriptor, 0), UTF_8);
    }
}
