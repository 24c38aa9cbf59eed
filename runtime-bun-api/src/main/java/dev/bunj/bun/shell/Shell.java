package dev.bunj.bun.shell;

import dev.bunj.bun.shell.Command.Redirect;
import dev.bunj.core.errors.ScriptError;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.NativeText;
import dev.bunj.core.posix.SystemError;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToIntFunction;

/** Runs one script of Bun's shell language. It blocks its thread, and needs no JavaScript engine. */
public final class Shell {
    private final String execPath;
    private final List<Port> objects;
    private volatile boolean cancelled;

    /** Thrown by {@code exit}, and caught where the script or the nearest subshell began. */
    static final class Exit extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final int code;

        Exit(int code) {
            super(null, null, false, false);
            this.code = code;
        }
    }

    /**
     * @param execPath what the command {@code bun} runs
     * @param objects what {@link Template#object} refers to
     */
    public Shell(String execPath, List<Port> objects) {
        this.execPath = execPath;
        this.objects = objects;
    }

    /** Returns the exit code. */
    public int run(Command script, Scope scope, Streams streams) {
        try {
            return execute(script, scope, streams);
        } catch (Exit exit) {
            return exit.code;
        }
    }

    /** No further command starts. Safe on any thread. */
    public void cancel() {
        cancelled = true;
    }

    void exitIfCancelled() {
        if (cancelled) {
            throw new Exit(1);
        }
    }

    private int execute(Command command, Scope scope, Streams streams) {
        exitIfCancelled();
        try {
            return switch (command) {
                case Command.Sequence(List<Command> commands) -> {
                    int code = 0;
                    for (Command next : commands) {
                        code = execute(next, scope, streams);
                    }
                    yield code;
                }
                case Command.Chain(Command first, boolean onSuccess, Command second) -> {
                    int code = execute(first, scope, streams);
                    yield (code == 0) == onSuccess ? execute(second, scope, streams) : code;
                }
                case Command.If(Command condition, Command then, Command otherwise) ->
                    execute(execute(condition, scope, streams) == 0 ? then : otherwise, scope, streams);
                case Command.Check(String operator, List<Word> operands) -> {
                    Expander expander = expander(scope, streams, new AtomicInteger());
                    yield Conditions.holds(
                                    operator,
                                    operands.stream().map(expander::text).toList(),
                                    scope)
                            ? 0
                            : 1;
                }
                case Command.Subshell(Command body) -> run(body, scope.copy(), streams);
                case Command.Pipeline(List<Command> stages) -> pipeline(stages, scope, streams);
                case Command.Redirected(Command body, List<Redirect> redirects) ->
                    redirected(redirects, scope, streams, changed -> execute(body, scope, changed));
                case Command.Simple simple -> simple(simple, scope, streams);
            };
        } catch (Failure failure) {
            streams.complain(failure.getMessage());
        } catch (ScriptError error) {
            streams.complain("bun: " + error.getMessage());
        }
        return 1;
    }

    /** The first stage runs on a thread of its own, and the rest on this one. */
    private int pipeline(List<Command> stages, Scope scope, Streams streams) {
        if (stages.size() == 1) {
            return run(stages.getFirst(), scope.copy(), streams);
        }
        Descriptors.Pipe pipe = Descriptors.pipe();
        Scope own = scope.copy();
        CompletableFuture<Void> first = CompletableFuture.runAsync(
                () -> {
                    try {
                        run(stages.getFirst(), own, streams.with(1, new Port.Descriptor(pipe.writeEnd())));
                    } finally {
                        Descriptors.close(pipe.writeEnd());
                    }
                },
                Shell::startThread);
        try {
            return pipeline(
                    stages.subList(1, stages.size()), scope, streams.with(0, new Port.Descriptor(pipe.readEnd())));
        } finally {
            Descriptors.close(pipe.readEnd());
            first.join();
        }
    }

    /** Not one of a pool: scripts may wait for each other, so all must run at once. */
    static void startThread(Runnable work) {
        Thread.ofPlatform().name("bunj-shell").daemon().start(work);
    }

    private int simple(Command.Simple command, Scope scope, Streams streams) {
        AtomicInteger substituted = new AtomicInteger();
        Expander expander = expander(scope, streams, substituted);
        List<String> argv = new ArrayList<>();
        for (Word word : command.words()) {
            boolean exported = !argv.isEmpty() && argv.getFirst().equals("export") && word.asAssignment() != null;
            argv.addAll(exported ? List.of(expander.text(word)) : expander.arguments(word));
        }
        if (argv.isEmpty()) {
            command.assignments().forEach(each -> scope.set(each.name(), expander.text(each.value())));
            return redirected(
                    command.redirects(), scope, streams, _ -> command.words().isEmpty() ? 0 : substituted.get());
        }
        Scope own = command.assignments().isEmpty() ? scope : scope.copy();
        for (Command.Assignment each : command.assignments()) {
            own.export(each.name(), expander(own, streams, substituted).text(each.value()));
        }
        return redirected(command.redirects(), scope, streams, changed -> invoke(argv, own, changed));
    }

    private int invoke(List<String> argv, Scope scope, Streams streams) {
        String name = argv.getFirst();
        ToIntFunction<Invoked> builtin = ShellBuiltins.named(name);
        if (builtin != null) {
            return new Invoked(this, argv, scope, streams).run(builtin);
        }
        String program = name.equals("bun") || name.equals("bunj") ? execPath : scope.findProgram(name);
        if (program == null && name.equals("cat")) {
            return new Invoked(this, argv, scope, streams).run(TextCommands::cat);
        }
        if (program == null) {
            streams.complain("bun: command not found: " + name);
            return 1;
        }
        return ExternalCommand.run(program, argv, scope, streams);
    }

    private Expander expander(Scope scope, Streams streams, AtomicInteger lastCode) {
        return new Expander(scope, command -> {
            Port.Capture output = new Port.Capture(-1);
            lastCode.set(run(command, scope.copy(), streams.with(1, output)));
            return NativeText.decode(output.bytes());
        });
    }

    private int redirected(List<Redirect> redirects, Scope scope, Streams original, ToIntFunction<Streams> body) {
        List<Integer> opened = new ArrayList<>();
        try {
            Streams streams = original;
            for (Redirect redirect : redirects) {
                streams = switch (redirect) {
                    case Redirect.ToStream(int stream, int other) -> streams.with(stream, streams.get(other));
                    case Redirect.ToObject(int stream, int index) -> streams.with(stream, object(index, stream));
                    case Redirect.ToFile file -> {
                        opened.add(open(file, scope, original));
                        yield streams.with(file.stream(), new Port.Descriptor(opened.getLast()));
                    }
                };
            }
            return body.applyAsInt(streams);
        } finally {
            opened.forEach(Descriptors::close);
        }
    }

    private Port object(int index, int stream) {
        Port port = objects.get(index);
        if (stream > 0 && port instanceof Port.Memory(ByteBuffer bytes) && bytes.isReadOnly()) {
            throw new Failure("bun: cannot redirect output to a Blob or Response: use a buffer or Bun.file()");
        }
        return port;
    }

    private int open(Redirect.ToFile file, Scope scope, Streams streams) {
        List<String> paths = expander(scope, streams, new AtomicInteger()).arguments(file.path());
        if (paths.size() != 1) {
            throw new Failure("bun: ambiguous redirect: expected one file but got " + paths.size());
        }
        int writing = Abi.O_WRONLY | Abi.O_CREAT | (file.appends() ? Abi.O_APPEND : Abi.O_TRUNC);
        try {
            return scope.files()
                    .open(scope.locate(paths.getFirst()), file.stream() == 0 ? Abi.O_RDONLY : writing, 0666);
        } catch (SystemError error) {
            throw new Failure("bun: " + Failure.describe(error) + ": " + paths.getFirst());
        }
    }
}
