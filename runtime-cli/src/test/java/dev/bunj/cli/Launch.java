package dev.bunj.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs a command in a folder, with a fixed environment in which {@code $BUN} is the checkout's launcher. */
final class Launch {
    static final Path CHECKOUT = Path.of(System.getProperty("bunj.checkout"));
    static final String LAUNCHER = CHECKOUT.resolve("bunj").toString();

    /** Makes Netty track every buffer, and report on standard error any that was never released. */
    private static final String LEAK_DETECTION =
            "-Dio.netty.leakDetection.level=paranoid -Djava.util.logging.config.file="
                    + CHECKOUT.resolve("runtime-cli/src/test/resources/leak-logging.properties");

    private static final int TIMEOUT_SECONDS = 180;

    /** The folder is written as {@code <cwd>} in both outputs. */
    record Result(String output, String errors, int exitCode) {}

    private Launch() {}

    static Result bunj(Path folder, String... arguments) throws IOException, InterruptedException {
        return command(
                folder, Stream.concat(Stream.of(LAUNCHER), Stream.of(arguments)).toList());
    }

    static Result shell(Path folder, String script) throws IOException, InterruptedException {
        return command(folder, List.of("bash", "-c", script));
    }

    static Result command(Path folder, List<String> command) throws IOException, InterruptedException {
        Path output = Files.createTempFile("bunj", ".out");
        Path errors = Files.createTempFile("bunj", ".err");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectInput(new File("/dev/null"))
                .redirectOutput(output.toFile())
                .redirectError(errors.toFile());
        Map<String, String> environment = builder.environment();
        environment.keySet().retainAll(Set.of("PATH", "HOME", "JAVA_HOME"));
        environment.putAll(Map.of("BUN", LAUNCHER, "TZ", "UTC", "LANG", "C.UTF-8", "NO_COLOR", "1"));
        environment.put(
                "BUNJ_CACHE_DIR",
                CHECKOUT.resolve("runtime-cli/target/test-cache").toString());
        // No test runs long enough for C2 to repay its time.
        environment.put("BUNJ_JVM_OPTIONS", LEAK_DETECTION + " -XX:TieredStopAtLevel=1");
        Process process = builder.start();
        try {
            boolean ended = process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS);
            assertTrue(
                    ended,
                    "No exit in " + TIMEOUT_SECONDS + " s. Output so far:\n" + read(output, folder)
                            + read(errors, folder));
            return new Result(read(output, folder), read(errors, folder), process.exitValue());
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            Files.delete(output);
            Files.delete(errors);
        }
    }

    private static String read(Path file, Path folder) throws IOException {
        return new String(Files.readAllBytes(file), UTF_8)
                .replace(folder.toRealPath().toString(), "<cwd>");
    }
}
