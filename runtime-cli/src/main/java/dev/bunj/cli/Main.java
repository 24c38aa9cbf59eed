package dev.bunj.cli;

import dev.bunj.core.errors.OutOfMemory;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.errors.SourceError;
import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.posix.Syscall;
import java.util.ArrayList;
import java.util.List;

/** The {@code bunj} command. */
public final class Main {
    private static final int FAILURE = 1;

    private Main() {}

    public static void main(String[] decodedArguments) {
        System.setProperty("java.security.properties", Distribution.securityProperties());
        Thread.setDefaultUncaughtExceptionHandler((_, failure) -> Syscall.EXIT_GROUP.call(report(failure)));
        int exitCode;
        try {
            exitCode = dispatch(List.of(decodedArguments));
        } catch (RuntimeException | VirtualMachineError | LinkageError failure) {
            exitCode = report(failure);
        }
        if (Boolean.getBoolean("bunj.training")) {
            // The JVM writes its AOT configuration only on an orderly exit.
            System.exit(exitCode);
        }
        // The JVM's own exit would wait for the compiler's threads. Nothing is buffered, so nothing is lost.
        Syscall.EXIT_GROUP.call(exitCode);
    }

    private static int dispatch(List<String> decodedArguments) {
        // `node install` means the file install.js.
        int position = Boolean.getBoolean("bunj.asNode") ? -1 : Subcommand.position(decodedArguments);
        Subcommand command = position < 0 ? null : Subcommand.named(decodedArguments.get(position));
        // Booting the engine takes longer than all else, so it starts before the arguments are parsed.
        RuntimeThread runtimeThread = command == null || command.needsEngine() ? RuntimeThread.bootFirst() : null;
        Invocation invocation = Invocation.ofProcess(decodedArguments.size());
        InitDuties.assumeIfFirstProcess();
        CacheRepair.startIfNeeded(invocation.environment());
        Reloading reloading = new Reloading(invocation);
        if (runtimeThread != null) {
            runtimeThread.reloadWith(reloading);
        }
        int exitCode = run(command, position, invocation, runtimeThread);
        reloading.awaitChangeIfWatching();
        return exitCode;
    }

    private static int run(Subcommand command, int position, Invocation invocation, RuntimeThread runtimeThread) {
        if (command == null) {
            return new RunCommand(
                            CommandLineFlags.parse(invocation.arguments()), invocation.environment(), runtimeThread)
                    .execute();
        }
        List<String> arguments = new ArrayList<>(invocation.arguments());
        arguments.remove(position);
        return command.run(new CommandCall(command, arguments, invocation.environment(), runtimeThread));
    }

    private static int report(Throwable failure) {
        boolean isOutOfMemory = failure instanceof OutOfMemoryError;
        StandardStreams.OF_PROCESS.printError(isOutOfMemory ? OutOfMemory.notice() : describe(failure));
        return isOutOfMemory ? OutOfMemory.EXIT_CODE : FAILURE;
    }

    private static String describe(Throwable failure) {
        return failure instanceof SourceError located
                ? located.describe("error")
                : "error: " + ScriptError.from(failure).getMessage() + "\n";
    }
}
