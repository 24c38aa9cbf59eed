package dev.bunj.cli;

import dev.bunj.core.Versions;
import dev.bunj.core.errors.ScriptError;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A parsed command line. It is built with picocli's programmatic API, which starts much faster than its annotations. */
final class CommandLineFlags {
    private static final Set<String> UNBUILT_COMMANDS = Set.of(
            "test",
            "build",
            "install",
            "i",
            "add",
            "a",
            "remove",
            "rm",
            "update",
            "x",
            "pm",
            "init",
            "create",
            "repl",
            "exec",
            "link",
            "unlink",
            "publish",
            "outdated",
            "upgrade");

    private final Map<Flag, List<String>> values = new EnumMap<>(Flag.class);
    private final List<String> execArguments = new ArrayList<>();
    private List<String> operands;
    private boolean saidRun;

    private CommandLineFlags() {}

    /** Flags may come before and after {@code run}. Whatever follows the file or script belongs to the program. */
    static CommandLineFlags parse(List<String> arguments) {
        CommandLineFlags flags = new CommandLineFlags();
        flags.take(arguments);
        if (!flags.isInline()
                && !flags.operands.isEmpty()
                && flags.operands.getFirst().equals("run")) {
            flags.saidRun = true;
            flags.take(flags.operands.subList(1, flags.operands.size()));
        }
        if (!flags.saidRun
                && !flags.isInline()
                && !flags.operands.isEmpty()
                && UNBUILT_COMMANDS.contains(flags.operands.getFirst())) {
            String command = flags.operands.getFirst();
            throw ScriptError.plain(
                    null,
                    "`bunj " + command + "` is not implemented. For a script of that name, use `bunj run " + command
                            + "`.");
        }
        return flags;
    }

    private void take(List<String> arguments) {
        if (arguments.isEmpty() || !arguments.getFirst().startsWith("-")) {
            operands = arguments;
            return;
        }
        CommandLine.ParseResult result;
        try {
            result = commandLine().parseArgs(arguments.toArray(String[]::new));
        } catch (CommandLine.ParameterException e) {
            throw ScriptError.plain(null, e.getMessage() + "\n`bunj --help` lists the flags.");
        }
        for (Flag flag : Flag.values()) {
            OptionSpec matched = result.matchedOption(flag.names()[0]);
            if (matched != null) {
                values.computeIfAbsent(flag, _ -> new ArrayList<>()).addAll(matched.originalStringValues());
            }
        }
        operands = result.matchedPositionalValue(0, List.<String>of());
        execArguments.addAll(arguments.subList(0, arguments.size() - operands.size()));
        execArguments.remove("--");
    }

    private static CommandLine commandLine() {
        CommandSpec spec = CommandSpec.create().name("bunj");
        for (Flag flag : Flag.values()) {
            OptionSpec.Builder option = OptionSpec.builder(flag.names());
            if (flag.valueLabel() == null) {
                option.type(boolean.class).arity("0");
            } else {
                option.type(List.class)
                        .auxiliaryTypes(String.class)
                        .arity("1")
                        .paramLabel("<" + flag.valueLabel() + ">");
            }
            spec.addOption((flag.description() == null ? option.hidden(true) : option.description(flag.description()))
                    .build());
        }
        spec.addPositional(PositionalParamSpec.builder()
                .index("0..*")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .hidden(true)
                .build());
        spec.interpolateVariables(false);
        spec.parser()
                .stopAtPositional(true)
                .expandAtFiles(false)
                .overwrittenOptionsAllowed(true)
                .allowOptionsAsOptionParameters(true);
        return new CommandLine(spec);
    }

    static String help() {
        CommandLine commandLine = commandLine();
        commandLine
                .getCommandSpec()
                .usageMessage()
                .width(110)
                .longOptionsMaxWidth(36)
                .sortOptions(false)
                .header(
                        "bunj " + Versions.BUNJ + " runs JavaScript and TypeScript written for Bun " + Versions.BUN
                                + ", on the JVM.",
                        "")
                .synopsisHeading("Usage:%n")
                .customSynopsis(
                        "  bunj [run] [flags] <file> [arguments]     Run a JavaScript or TypeScript file",
                        "  bunj [run] [flags] <script> [arguments]   Run a package.json script, or a program in node_modules/.bin",
                        "  bunj run [flags] - [arguments]            Run the code on standard input",
                        "  bunj [flags] -e|-p <code> [arguments]     Run the code in an argument",
                        "  bunj run                                  List the scripts of package.json")
                .optionListHeading("%nFlags (they go before the file or script):%n")
                .footerHeading("%nExamples:%n")
                .footer(
                        "  bunj run app.ts --port 8080",
                        "  bunj -p 'require(\"./package.json\").version'",
                        "  echo 'console.log(6 * 7)' | bunj run -");
        return commandLine.getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    boolean has(Flag flag) {
        return values.containsKey(flag);
    }

    List<String> all(Flag flag) {
        return values.getOrDefault(flag, List.of());
    }

    /** The values of a flag that also takes them separated by commas. */
    List<String> allSplit(Flag flag) {
        return all(flag).stream()
                .flatMap(value -> Stream.of(value.split(",", -1)))
                .filter(value -> !value.isEmpty())
                .toList();
    }

    /** Null if the flag is absent. */
    String last(Flag flag) {
        return all(flag).isEmpty() ? null : all(flag).getLast();
    }

    boolean isInline() {
        return has(Flag.EVAL) || has(Flag.PRINT);
    }

    boolean saidRun() {
        return saidRun;
    }

    List<String> operands() {
        return operands;
    }

    /** The flags as they were typed, for {@code process.execArgv}. */
    List<String> execArguments() {
        return execArguments;
    }
}
