package dev.bunj.bun.shell;

import java.util.List;

/** A parsed script, or a part of one. */
public sealed interface Command {
    record Sequence(List<Command> commands) implements Command {}

    /** {@code first && second} if {@code onSuccess}, and otherwise {@code first || second}. */
    record Chain(Command first, boolean onSuccess, Command second) implements Command {}

    record Pipeline(List<Command> stages) implements Command {}

    record Subshell(Command body) implements Command {}

    record If(Command condition, Command then, Command otherwise) implements Command {}

    /** {@code [[ -f a ]]} or {@code [[ a == b ]]}. */
    record Check(String operator, List<Word> operands) implements Command {}

    record Simple(List<Assignment> assignments, List<Word> words, List<Redirect> redirects) implements Command {}

    record Redirected(Command body, List<Redirect> redirects) implements Command {}

    record Assignment(String name, Word value) {}

    /** Points one of the three standard streams elsewhere. */
    sealed interface Redirect {
        record ToFile(int stream, Word path, boolean appends) implements Redirect {}

        record ToObject(int stream, int index) implements Redirect {}

        record ToStream(int stream, int other) implements Redirect {}
    }
}
