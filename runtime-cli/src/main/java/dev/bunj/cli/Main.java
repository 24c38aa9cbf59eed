package dev.bunj.cli;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.errors.SourceError;
import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.posix.Syscall;

/** The {@code bunj} command. */
public final class Main {
    private static final int FAILURE = 1;

    private Main() {}

    public static void main(String[] decodedArguments) {
        System.setProperty("java.security.properties", Distribution.securityProperties());
        // Booting the engine takes longer than all else, so it starts before the arguments are even read.
        RuntimeThread runtimeThread = RuntimeThread.boot();
        int exitCode;
        try {
            Invocation invocation = Invocation.ofProcess(decodedArguments.length);
            exitCode = new RunCommand(
                            CommandLineFlags.parse(invocation.arguments()), invocation.environment(), runtimeThread)
                    .execute();
        } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
            StandardStreams.OF_PROCESS.printError(describe(failure));
            exitCode = FAILURE;
        }
        if (Boolean.getBoolean("bunj.training")) {
            // The JVM writes its AOT configuration only on an orderly exit.
            System.exit(exitCode);
        }
        // The JVM's own exit would wait for the compiler's threads. Nothing is buffered, so nothing is lost.
        Syscall.EXIT_GROUP.call(exitCode);
    }

    private static String describe(Throwable failure) {
        return failure instanceof SourceError located
                ? located.describe("error")
                : "error: " + ScriptError.from(failure).getMessage() + "\n";
    }
}
