package dev.bunj.cli;

import dev.bunj.core.io.Environment;
import dev.bunj.core.io.StandardStreams;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * What a subcommand is handed.
 *
 * @param arguments those before the subcommand's name, and then those after it
 * @param runtimeThread null for a subcommand that uses no engine
 */
public record CommandCall(
        Subcommand command, List<String> arguments, Environment environment, RuntimeThread runtimeThread) {
    /**
     * Reads flags and operands in any order, and returns the exit code of {@code body}. If the enum's {@code --help}
     * flag is among them, it prints the help instead. {@code usage} is the synopsis that follows the command's name.
     */
    public <F extends Enum<F> & CommandFlag> int withFlags(
            Class<F> flags, String usage, ToIntFunction<ParsedFlags<F>> body) {
        return run(new FlagSyntax<>(command.title(), flags, false), usage, body);
    }

    /** The same for a command that passes on whatever follows its first operand. */
    public <F extends Enum<F> & CommandFlag> int withLeadingFlags(
            Class<F> flags, String usage, ToIntFunction<ParsedFlags<F>> body) {
        return run(new FlagSyntax<>(command.title(), flags, true), usage, body);
    }

    private <F extends Enum<F> & CommandFlag> int run(
            FlagSyntax<F> syntax, String usage, ToIntFunction<ParsedFlags<F>> body) {
        ParsedFlags<F> parsed = syntax.parse(arguments);
        for (F flag : syntax.flags().getEnumConstants()) {
            if (parsed.has(flag) && List.of(flag.spec().names()).contains("--help")) {
                StandardStreams.OF_PROCESS.print(
                        1,
                        command.summary() + "\n\nUsage: " + command.title() + " " + usage + "\n\nFlags:\n"
                                + syntax.listing());
                return 0;
            }
        }
        return body.applyAsInt(parsed);
    }
}
