package dev.bunj.core.spawn;

import dev.bunj.core.engine.JsValue;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.posix.ChildProcess;
import dev.bunj.core.posix.DescriptorFlags;
import dev.bunj.core.posix.Descriptors;
import dev.bunj.core.posix.Errno;
import dev.bunj.core.posix.SocketPairs;
import dev.bunj.core.posix.Spawner;
import dev.bunj.core.posix.SystemError;
import dev.bunj.core.runtime.ScriptRuntime;
import java.util.ArrayList;
import java.util.List;

/**
 * The one door to a program's child processes: a child that has just started. spawn/host.ts documents the plan.
 *
 * @param pipes for each of the child's descriptors, this process's end of its pipe, or -1
 */
public record Launch(ChildProcess process, List<Integer> pipes) {
    public static final String DEFAULT_SEARCH_PATH = "/usr/local/bin:/usr/bin:/bin";
    private static final int STANDARD_STREAMS = 3;

    public static Launch start(ScriptRuntime runtime, JsValue plan) {
        List<Integer> pipes = new ArrayList<>();
        List<Integer> lent = new ArrayList<>();
        try (Spawner spawner = new Spawner()) {
            FileAccess files = runtime.files();
            String folder =
                    plan.get("cwd").isString() ? files.locate(plan.get("cwd").asString()) : files.locate(".");
            List<String> variables = plan.get("env").asStrings();
            String program = find(files, plan.get("file").asString(), folder, variables);
            connect(spawner, runtime.streams(), plan.get("stdio").elements(), pipes, lent);
            spawner.enter(folder);
            spawner.resetSignals();
            spawner.runAs(id(plan.get("uid")), id(plan.get("gid")));
            if (plan.get("detached").asBoolean()) {
                spawner.leadNewSession();
            }
            return new Launch(execute(spawner, program, plan.get("argv").asStrings(), variables), pipes);
        } catch (RuntimeException failure) {
            pipes.stream().filter(pipe -> pipe >= 0).forEach(Descriptors::close);
            throw failure;
        } finally {
            lent.forEach(Descriptors::close);
        }
    }

    /** Starts a program, given by its path, with real descriptors as its first ones. Safe on any thread. */
    public static ChildProcess startWith(
            String program, List<String> argv, List<String> variables, String folder, List<Integer> stdio) {
        List<Integer> lent = new ArrayList<>();
        try (Spawner spawner = new Spawner()) {
            for (int theirs = 0; theirs < stdio.size(); theirs++) {
                hand(spawner, stdio.get(theirs), theirs, stdio.size(), lent);
            }
            spawner.withholdFrom(stdio.size());
            spawner.enter(folder);
            spawner.resetSignals();
            return execute(spawner, program, argv, variables);
        } finally {
            lent.forEach(Descriptors::close);
        }
    }

    private static int id(JsValue given) {
        return given.isNullish() ? -1 : given.asInt();
    }

    /** Searches as {@code execvp} would in the child, with its PATH and from its folder. */
    private static String find(FileAccess files, String name, String folder, List<String> variables) {
        if (name.contains("/")) {
            return name;
        }
        String searchPath = variables.stream()
                .filter(variable -> variable.startsWith("PATH="))
                .map(variable -> variable.substring("PATH=".length()))
                .findFirst()
                .orElse(DEFAULT_SEARCH_PATH);
        Errno problem = Errno.ENOENT;
        for (String entry : searchPath.split(":", -1)) {
            String candidate = (entry.isEmpty() ? "." : entry) + "/" + name;
            String fromHere = candidate.startsWith("/") ? candidate : folder + "/" + candidate;
            if (files.isExecutable(fromHere)) {
                return candidate;
            }
            problem = files.isFile(fromHere) ? Errno.EACCES : problem;
        }
        throw new SystemError(problem, "posix_spawn", name, null);
    }

    private static void connect(
            Spawner spawner, StandardStreams streams, List<JsValue> stdio, List<Integer> pipes, List<Integer> lent) {
        for (int theirs = 0; theirs < stdio.size(); theirs++) {
            JsValue kind = stdio.get(theirs);
            int source = kind.isNumber() ? streams.actual(kind.asInt()) : -1;
            pipes.add(-1);
            if (kind.isString() && kind.asString().equals("pipe")) {
                SocketPairs.Pair pair = SocketPairs.open();
                pipes.set(theirs, pair.ours());
                source = pair.theirs();
                lent.add(source);
            }
            if (source >= 0) {
                hand(spawner, source, theirs, stdio.size(), lent);
            } else if (kind.isObject()) {
                spawner.open(kind.get("device").asString(), theirs);
            } else if (theirs < STANDARD_STREAMS) {
                spawner.open("/dev/null", theirs);
            } else {
                spawner.withhold(theirs);
            }
        }
        spawner.withholdFrom(stdio.size());
    }

    private static void hand(Spawner spawner, int source, int theirs, int count, List<Integer> lent) {
        if (theirs < STANDARD_STREAMS) {
            // Few programs can cope with a standard stream that does not block.
            DescriptorFlags.setBlocking(source, true);
        }
        if (source < theirs) {
            // By this step, the child has something else under that number.
            lent.add(DescriptorFlags.duplicate(source, count));
        }
        spawner.hand(source < theirs ? lent.getLast() : source, theirs);
    }

    private static ChildProcess execute(Spawner spawner, String program, List<String> argv, List<String> variables) {
        try {
            return spawner.start(program, argv, variables);
        } catch (SystemError failure) {
            if (failure.errno() != Errno.ENOEXEC) {
                throw failure;
            }
            // By tradition, an executable without a #! line is a shell script.
            List<String> throughShell = new ArrayList<>(List.of("/bin/sh", program));
            argv.stream().skip(1).forEach(throughShell::add);
            return spawner.start("/bin/sh", throughShell, variables);
        }
    }
}
