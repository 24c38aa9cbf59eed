package dev.bunj.cli;

import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.io.StandardStreams;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code bunj completions}: a script with which a shell completes commands, flags and package.json scripts. */
final class Completions {
    private static final String BASH = """
            _bunj() {
              local word=${COMP_WORDS[COMP_CWORD]} command= at words=
              for ((at = COMP_CWORD - 1; at > 0; at--)); do [[ ${COMP_WORDS[at]} == -* ]] || command=${COMP_WORDS[at]}; done
              if [[ $word == -* ]]; then
                case $command in
            FLAGS    esac
              elif [[ -z $command || $command == run ]]; then
                [[ $command ]] || words="COMMANDS"
                words+=" $(SCRIPTS)"
                compopt -o filenames 2> /dev/null
                mapfile -t COMPREPLY < <(compgen -f -- "$word")
              fi
              mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$words" -- "$word")
            }
            complete -o default -F _bunj bunj
            """;
    private static final String ZSH = """
            #compdef bunj
            local command=${${words[2,CURRENT-1]:#-*}[1]} names=
            if [[ $PREFIX == -* ]]; then
              case $command in
            FLAGS  esac
              compadd -- ${=names}
              return
            fi
            [[ -z $command ]] && compadd -- COMMANDS
            [[ -z $command || $command == run ]] && compadd -- $(SCRIPTS)
            _files
            """;
    private static final String FISH = """
            complete -c bunj -n __fish_use_subcommand -a 'COMMANDS'
            function __bunj_scripts
              SCRIPTS
            end
            complete -c bunj -n '__fish_use_subcommand; or __fish_seen_subcommand_from run' -a '(__bunj_scripts)'
            FLAGS""";
    /** Starting bunj would be too slow for a key press. Only plain names pass, since bash expands what it completes. */
    private static final String SCRIPTS =
            "cat package.json 2> /dev/null | tr -d '\\n' | grep -oE '\"scripts\" *: *[{]( *\"([^\"\\\\]|\\\\.)*\" *[:,]?)*'"
                    + " | grep -oE '\"([^\"\\\\]|\\\\.)*\" *:?' | tail -n +2 | grep -E '^\"[[:alnum:]:._-]+\" *:' | cut -d '\"' -f 2";

    private enum Flags implements CommandFlag {
        HELP;

        @Override
        public Spec spec() {
            return new Spec("-h --help", null, "Print this help.");
        }
    }

    private Completions() {}

    static int run(CommandCall call) {
        return call.withFlags(Flags.class, "[bash|zsh|fish]", flags -> {
            String login = Objects.requireNonNullElse(call.environment().get("SHELL"), "");
            String shell = flags.operands().isEmpty()
                    ? login.substring(login.lastIndexOf('/') + 1)
                    : flags.operands().getFirst();
            StandardStreams.OF_PROCESS.print(1, script(shell));
            return 0;
        });
    }

    private static String script(String shell) {
        String script = switch (shell) {
            case "bash" -> BASH.replace("FLAGS", caseBranches("words"));
            case "zsh" -> ZSH.replace("FLAGS", caseBranches("names"));
            case "fish" -> FISH.replace("FLAGS", fishFlags());
            default ->
                throw ScriptError.plain(
                        null, "There are completions for bash, zsh and fish, but not for \"" + shell + "\"");
        };
        String commands = Subcommand.built().stream()
                .map(command -> command.names().getFirst())
                .collect(Collectors.joining(" ", "run ", ""));
        return script.replace("COMMANDS", commands)
                .replace("SCRIPTS", shell.equals("fish") ? SCRIPTS.replace("\\\\", "\\\\\\\\") : SCRIPTS);
    }

    private static String caseBranches(String variable) {
        StringBuilder branches = new StringBuilder();
        flagsByCommands()
                .forEach((commands, flags) -> branches.append("      %s) %s='%s' ;;\n"
                        .formatted(
                                commands.contains("run") ? "*" : String.join("|", commands),
                                variable,
                                String.join(" ", flags))));
        return branches.toString();
    }

    private static String fishFlags() {
        StringBuilder lines = new StringBuilder();
        flagsByCommands()
                .forEach((commands, flags) -> lines.append("complete -c bunj -n '%s__fish_seen_subcommand_from %s'%s\n"
                        .formatted(
                                commands.contains("run") ? "__fish_use_subcommand; or " : "",
                                String.join(" ", commands),
                                flags.stream()
                                        .map(flag -> " -l " + flag.substring(2))
                                        .collect(Collectors.joining()))));
        return lines.toString();
    }

    /** Those of {@code run} come last, as the default. */
    private static Map<List<String>, List<String>> flagsByCommands() {
        Map<List<String>, List<String>> all = new LinkedHashMap<>();
        for (Subcommand command : Subcommand.built()) {
            all.put(command.names(), longNames(command.flags()));
        }
        all.put(List.of("run"), longNames(List.of(Flag.values())));
        return all;
    }

    private static List<String> longNames(List<? extends CommandFlag> flags) {
        return flags.stream()
                .filter(flag -> flag.spec().description() != null)
                .flatMap(flag -> Stream.of(flag.spec().names()))
                .filter(name -> name.startsWith("--"))
                .toList();
    }
}
