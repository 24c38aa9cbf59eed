package dev.bunj.cli;

import dev.bunj.core.Versions;
import java.util.ArrayList;
import java.util.List;

/** The command line of {@code bunj run}. */
final class CommandLineFlags extends ParsedFlags<Flag> {
    private static final FlagSyntax<Flag> SYNTAX = new FlagSyntax<>("bunj", Flag.class, true);

    private final List<String> execArguments;
    private final boolean saidRun;

    private CommandLineFlags(List<ParsedFlags<Flag>> parts, List<String> execArguments) {
        super(parts);
        this.execArguments = execArguments;
        saidRun = parts.size() > 1;
    }

    /** Flags may come before and after {@code run}. Whatever follows the file or script belongs to the program. */
    static CommandLineFlags parse(List<String> arguments) {
        List<String> typed = new ArrayList<>();
        ParsedFlags<Flag> first = take(arguments, typed);
        List<String> operands = first.operands();
        if (isInline(first) || operands.isEmpty() || !operands.getFirst().equals("run")) {
            return new CommandLineFlags(List.of(first), typed);
        }
        return new CommandLineFlags(List.of(first, take(operands.subList(1, operands.size()), typed)), typed);
    }

    private static ParsedFlags<Flag> take(List<String> arguments, List<String> typed) {
        ParsedFlags<Flag> part = SYNTAX.parse(arguments);
        typed.addAll(arguments.subList(0, arguments.size() - part.operands().size()));
        typed.remove("--");
        return part;
    }

    static String help() {
        return "bunj " + Versions.BUNJ + " runs JavaScript and TypeScript written for Bun " + Versions.BUN + """
                , on the JVM.

                Usage:
                  bunj [run] [flags] <file> [arguments]     Run a JavaScript or TypeScript file
                  bunj [run] [flags] <script> [arguments]   Run a package.json script, or a program in node_modules/.bin
                  bunj run [flags] - [arguments]            Run the code on standard input
                  bunj [flags] -e|-p <code> [arguments]     Run the code in an argument
                  bunj run                                  List the scripts of package.json
                """
                + Subcommand.listing() + "\nFlags (they go before the file or script):\n" + SYNTAX.listing() + """

                Examples:
                  bunj run app.ts --port 8080
                  bunj -p 'require("./package.json").version'
                  echo 'console.log(6 * 7)' | bunj run -
                """;
    }

    boolean isInline() {
        return isInline(this);
    }

    private static boolean isInline(ParsedFlags<Flag> flags) {
        return flags.has(Flag.EVAL) || flags.has(Flag.PRINT);
    }

    boolean saidRun() {
        return saidRun;
    }

    /** The flags as they were typed, for {@code process.execArgv}. */
    List<String> execArguments() {
        return execArguments;
    }
}
