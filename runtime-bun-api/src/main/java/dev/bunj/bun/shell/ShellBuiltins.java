package dev.bunj.bun.shell;

import dev.bunj.core.io.FilePaths;
import java.util.function.ToIntFunction;

/** The table of built-in commands, and those that work on the shell's own state. */
final class ShellBuiltins {
    private ShellBuiltins() {}

    /** Null if there is none. The command returns its exit code. */
    static ToIntFunction<Invoked> named(String name) {
        return switch (name) {
            case "true" -> _ -> 0;
            case "false" -> _ -> 1;
            case "cd" -> ShellBuiltins::cd;
            case "pwd" -> ShellBuiltins::pwd;
            case "export" -> ShellBuiltins::export;
            case "exit" -> ShellBuiltins::exit;
            case "which" -> ShellBuiltins::which;
            case "echo" -> Echo::run;
            case "seq" -> TextCommands::seq;
            case "yes" -> TextCommands::yes;
            case "basename" -> TextCommands::basename;
            case "dirname" -> TextCommands::dirname;
            case "ls" -> Listing::run;
            case "mkdir" -> call -> new FileCommands(call).mkdir();
            case "touch" -> call -> new FileCommands(call).touch();
            case "rm" -> call -> new FileCommands(call).rm();
            case "mv" -> call -> new FileCommands(call).mv();
            default -> null;
        };
    }

    private static int cd(Invoked call) {
        call.requireOperands(0, 1);
        Scope scope = call.scope();
        String given =
                call.operands().isEmpty() ? scope.get("HOME") : call.operands().getFirst();
        String folder = FilePaths.resolve(scope.folder(), given.equals("-") ? scope.get("OLDPWD") : given);
        if (!scope.files().isFolder(folder)) {
            throw new Failure("not a directory: " + given);
        }
        scope.enter(folder);
        return 0;
    }

    private static int pwd(Invoked call) {
        call.requireOperands(0, 0);
        call.print(call.scope().folder() + "\n");
        return 0;
    }

    private static int export(Invoked call) {
        if (call.operands().isEmpty()) {
            call.scope().environment().stream().sorted().forEach(variable -> call.print(variable + "\n"));
            return 0;
        }
        return call.forEachOperand(operand -> {
            String[] parts = operand.split("=", 2);
            if (!Word.isName(parts[0])) {
                throw new Failure(": not a valid identifier");
            }
            call.scope()
                    .export(parts[0], parts.length > 1 ? parts[1] : call.scope().get(parts[0]));
        });
    }

    private static int exit(Invoked call) {
        call.requireOperands(0, 1);
        String code = call.operands().isEmpty() ? "0" : call.operands().getFirst();
        if (!code.matches("\\d{1,9}")) {
            throw new Failure("numeric argument required");
        }
        throw new Shell.Exit(Integer.parseInt(code) & 0xFF);
    }

    private static int which(Invoked call) {
        int code = call.operands().isEmpty() ? 1 : 0;
        for (String name : call.operands()) {
            String program = call.scope().findProgram(name);
            call.print(program == null ? "which: " + name + " not found\n" : program + "\n");
            code = program == null ? 1 : code;
        }
        return code;
    }
}
