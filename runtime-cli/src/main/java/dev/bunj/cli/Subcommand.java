package dev.bunj.cli;

import dev.bunj.cli.install.AddCommand;
import dev.bunj.cli.install.CreateCommand;
import dev.bunj.cli.install.ExecuteCommand;
import dev.bunj.cli.install.ExecuteFlag;
import dev.bunj.cli.install.InitCommand;
import dev.bunj.cli.install.InstallCommand;
import dev.bunj.cli.install.LinkCommand;
import dev.bunj.cli.install.OutdatedCommand;
import dev.bunj.cli.install.PmCommand;
import dev.bunj.cli.install.UpdateCommand;
import dev.bunj.cli.install.WhyCommand;
import dev.bunj.cli.install.config.InstallFlag;
import dev.bunj.core.errors.ScriptError;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Every command but {@code run}, in the order that {@code --help} lists them. */
public enum Subcommand {
    TEST("test", "Run the project's tests", Engine.BOOTED, TestCommand::run),

    BUILD("build", "Bundle TypeScript, JavaScript and CSS", Engine.UNUSED, BuildCommand::run),

    EXEC("exec", "Run a script in Bun's shell language", Engine.UNUSED, ShellScripts::exec),

    INSTALL("install i", "Install the dependencies of package.json", Engine.UNUSED, InstallCommand::install),
    CI("ci", "Install exactly what bun.lock has", Engine.UNUSED, InstallCommand::ci),
    ADD("add a", "Add dependencies", Engine.UNUSED, AddCommand::run),
    REMOVE("remove rm uninstall", "Remove dependencies", Engine.UNUSED, InstallCommand::remove),
    UPDATE("update up", "Move dependencies to newer versions", Engine.UNUSED, UpdateCommand::run),
    OUTDATED("outdated", "List dependencies that have newer versions", Engine.UNUSED, OutdatedCommand::run),
    WHY("why", "Show what needs a package", Engine.UNUSED, WhyCommand::run),
    LINK("link", "Register this package, or use a registered one", Engine.UNUSED, LinkCommand::link),
    UNLINK("unlink", "Unregister this package", Engine.UNUSED, LinkCommand::unlink),
    PM("pm", "Inspect packages, their scripts and the cache", Engine.UNUSED, PmCommand::run),
    X("x", "Run a package's program, fetching it if needed", Engine.UNUSED, ExecuteCommand::run),
    INIT("init", "Start a project", Engine.UNUSED, InitCommand::run),
    CREATE("create c", "Start a project from a template", Engine.UNUSED, CreateCommand::run),

    COMPLETIONS("completions", "Print a completion script for bash, zsh or fish", Engine.UNUSED, Completions::run),

    REPL("repl"),
    PUBLISH("publish"),
    UPGRADE("upgrade");

    /** Whether the JavaScript engine starts booting before the command runs. */
    enum Engine {
        BOOTED,
        UNUSED
    }

    private final String names;
    private final String summary;
    private final Engine engine;

    @SuppressWarnings("ImmutableEnumChecker") // A runner is a method reference, which has no state.
    private final ToIntFunction<CommandCall> runner;

    /** {@code names} are separated by spaces, and {@code runner} returns the exit code. */
    Subcommand(String names, String summary, Engine engine, ToIntFunction<CommandCall> runner) {
        this.names = names;
        this.summary = summary;
        this.engine = engine;
        this.runner = runner;
    }

    /** A command of Bun's that is not built. Its name is kept, so that it does not start to mean a script. */
    Subcommand(String names) {
        this(names, null, Engine.UNUSED, null);
    }

    /** Null if the word names no subcommand. */
    static Subcommand named(String word) {
        for (Subcommand command : values()) {
            if (command.names().contains(word)) {
                return command;
            }
        }
        return null;
    }

    /** Where the first operand is, past any flags of {@code run} and their values. -1 if there is code to run, or none. */
    static int position(List<String> arguments) {
        for (int at = 0; at < arguments.size(); at++) {
            String argument = arguments.get(at);
            if (!argument.startsWith("-")) {
                return at;
            }
            int equals = argument.indexOf('=');
            Flag flag = Flag.named(equals < 0 ? argument : argument.substring(0, equals));
            if (flag == Flag.EVAL || flag == Flag.PRINT || argument.equals("-") || argument.equals("--")) {
                return -1;
            }
            if (flag != null
                    && equals < 0
                    && flag.valueLabel() != null
                    && !flag.spec().hasOptionalValue()) {
                at++;
            }
        }
        return -1;
    }

    static String listing() {
        StringBuilder listing = new StringBuilder();
        for (Subcommand command : built()) {
            listing.append(String.format("  %-26s%s\n", String.join(", ", command.names()), command.summary));
        }
        return listing.isEmpty() ? "" : "\nCommands (`bunj <command> --help` lists a command's flags):\n" + listing;
    }

    /** The command as it is typed, such as "bunj add". */
    public String title() {
        return "bunj " + names().getFirst();
    }

    String summary() {
        return summary;
    }

    boolean needsEngine() {
        return engine == Engine.BOOTED;
    }

    int run(CommandCall call) {
        if (runner == null) {
            throw ScriptError.plain(
                    null,
                    "`" + title() + "` is not implemented. For a script of that name, use `bunj run "
                            + names().getFirst() + "`.");
        }
        return runner.applyAsInt(call);
    }

    static List<Subcommand> built() {
        return Stream.of(values()).filter(command -> command.runner != null).toList();
    }

    List<? extends CommandFlag> flags() {
        return switch (this) {
            case TEST ->
                Stream.<CommandFlag>concat(Stream.of(TestFlag.values()), Stream.of(Flag.values()))
                        .toList();
            case BUILD -> List.of(BuildFlag.values());
            case INSTALL, CI, ADD, REMOVE, UPDATE, OUTDATED, WHY, LINK, UNLINK, PM -> List.of(InstallFlag.values());
            case X -> List.of(ExecuteFlag.values());
            case INIT -> List.of(InitCommand.InitFlag.values());
            case CREATE -> List.of(CreateCommand.CreateFlag.values());
            case EXEC, COMPLETIONS, REPL, PUBLISH, UPGRADE -> List.of();
        };
    }

    List<String> names() {
        return List.of(names.split(" ", -1));
    }
}
