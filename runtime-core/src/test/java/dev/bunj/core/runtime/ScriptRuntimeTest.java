package dev.bunj.core.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bunj.core.engine.JsEngine;
import dev.bunj.core.io.Environment;
import dev.bunj.core.io.FileAccess;
import dev.bunj.core.io.StandardStreams;
import dev.bunj.core.module.ModuleOptions;
import dev.bunj.core.module.Workspace;
import dev.bunj.core.posix.Abi;
import dev.bunj.core.posix.Descriptors;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A runtime is a value: several share one JVM, each with its own folder, environment and streams. */
class ScriptRuntimeTest {
    private record Outcome(int exitCode, String output, String errors) {}

    @Test
    void runtimesSideBySideShareNothing(@TempDir Path first, @TempDir Path second) throws Exception {
        String code =
                "globalThis.count = (globalThis.count ?? 0) + 1; console.log(count, import.meta.env.NAME, require('./own.json'))";
        Files.writeString(first.resolve("own.json"), "1");
        Files.writeString(second.resolve("own.json"), "2");
        try (ExecutorService threads = Executors.newFixedThreadPool(2)) {
            Future<Outcome> one = threads.submit(() -> run(first, Map.of("NAME", "one"), code));
            Future<Outcome> two = threads.submit(() -> run(second, Map.of("NAME", "two"), code));
            assertEquals(new Outcome(0, "1 one 1\n", ""), one.get());
            assertEquals(new Outcome(0, "1 two 2\n", ""), two.get());
        }
    }

    @Test
    void anUncaughtErrorEndsTheRuntimeAndNotTheJvm(@TempDir Path folder) {
        Outcome outcome =
                run(folder, Map.of(), "setInterval(() => {}, 1);\nconst n: number = 1; throw new RangeError('stop')");
        assertEquals(1, outcome.exitCode());
        assertTrue(
                outcome.errors().contains("2 | const n: number = 1; throw")
                        && outcome.errors().contains("RangeError: stop"),
                outcome.errors());
    }

    private static Outcome run(Path folder, Map<String, String> variables, String code) {
        FileAccess files = FileAccess.in(folder.toString());
        int output = files.open("output", Abi.O_WRONLY | Abi.O_CREAT, 0600);
        int errors = files.open("errors", Abi.O_WRONLY | Abi.O_CREAT, 0600);
        Workspace workspace = new Workspace(files, new Environment(variables), ModuleOptions.DEFAULTS, _ -> {});
        RuntimeOptions options = new RuntimeOptions(
                workspace,
                new StandardStreams(0, output, errors),
                "bunj",
                List.of(),
                List.of(),
                List.of(),
                Map.of(),
                false);
        try (ScriptRuntime runtime = new ScriptRuntime(new JsEngine(), options)) {
            return new Outcome(
                    runtime.run(new Program.Piped(folder + "/main.ts", code)),
                    files.readText("output"),
                    files.readText("errors"));
        } finally {
            Descriptors.close(output);
            Descriptors.close(errors);
        }
    }
}
