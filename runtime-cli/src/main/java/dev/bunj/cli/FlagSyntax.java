package dev.bunj.cli;

import dev.bunj.core.errors.ScriptError;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * The flags that one command takes. It uses picocli's programmatic API, which starts much faster than its annotations.
 *
 * @param command the command as it is typed, such as "bunj add"
 * @param stopsAtOperand whether all that follows the first operand is an operand too
 */
public record FlagSyntax<F extends Enum<F> & CommandFlag>(String command, Class<F> flags, boolean stopsAtOperand) {
    public ParsedFlags<F> parse(List<String> arguments) {
        Map<F, List<String>> values = new EnumMap<>(flags);
        if (!mayHaveFlags(arguments)) {
            return new ParsedFlags<>(values, arguments);
        }
        CommandLine.ParseResult result;
        try {
            result = commandLine().parseArgs(withEmptyValues(arguments).toArray(String[]::new));
        } catch (CommandLine.ParameterException e) {
            throw ScriptError.plain(null, e.getMessage() + "\n`" + command + " --help` lists the flags.");
        }
        for (F flag : flags.getEnumConstants()) {
            OptionSpec matched = result.matchedOption(flag.spec().names()[0]);
            if (matched != null) {
                values.put(flag, matched.originalStringValues());
            }
        }
        List<String> operands = result.matchedPositionalValue(0, List.<String>of());
        return new ParsedFlags<>(
                values,
                stopsAtOperand ? arguments.subList(arguments.size() - operands.size(), arguments.size()) : operands);
    }

    /** One or more lines for each flag that has a description. */
    public String listing() {
        CommandLine commandLine = commandLine();
        commandLine
                .getCommandSpec()
                .usageMessage()
                .width(110)
                .longOptionsMaxWidth(36)
                .sortOptions(false);
        return new CommandLine.Help(
                        commandLine.getCommandSpec(), CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                .optionList();
    }

    private boolean mayHaveFlags(List<String> arguments) {
        for (String argument : arguments) {
            if (argument.startsWith("-") || stopsAtOperand) {
                return argument.startsWith("-");
            }
        }
        return false;
    }

    /** Left alone, a flag whose value is optional would take the next operand for it. */
    private List<String> withEmptyValues(List<String> arguments) {
        List<String> spelledOut = new ArrayList<>(arguments);
        List<String> beforeDashes =
                spelledOut.subList(0, arguments.contains("--") ? arguments.indexOf("--") : arguments.size());
        for (F flag : flags.getEnumConstants()) {
            if (flag.spec().hasOptionalValue()) {
                List<String> names = List.of(flag.spec().names());
                beforeDashes.replaceAll(argument -> names.contains(argument) ? argument + "=" : argument);
            }
        }
        return spelledOut;
    }

    private CommandLine commandLine() {
        CommandSpec spec = CommandSpec.create().name(command);
        for (F flag : flags.getEnumConstants()) {
            spec.addOption(option(flag.spec(), flag.isListedFor(command)));
        }
        spec.addPositional(PositionalParamSpec.builder()
                .index("0..*")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .hidden(true)
                .build());
        spec.interpolateVariables(false);
        spec.parser()
                .stopAtPositional(stopsAtOperand)
                .expandAtFiles(false)
                .overwrittenOptionsAllowed(true)
                .allowOptionsAsOptionParameters(true);
        return new CommandLine(spec);
    }

    private static OptionSpec option(CommandFlag.Spec flag, boolean isListed) {
        OptionSpec.Builder option = OptionSpec.builder(flag.names());
        if (flag.valueLabel() == null) {
            option.type(boolean.class).arity("0");
        } else {
            option.type(List.class)
                    .auxiliaryTypes(String.class)
                    .arity("1")
                    .paramLabel(flag.hasOptionalValue() ? flag.valueLabel() : "<" + flag.valueLabel() + ">");
        }
        return (flag.description() == null || !isListed ? option.hidden(true) : option.description(flag.description()))
                .build();
    }
}
