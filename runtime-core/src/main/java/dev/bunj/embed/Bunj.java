package dev.bunj.embed;

import dev.bunj.core.embedding.EmbeddedRuntime;
import dev.bunj.core.interop.JavaAccess;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;

/**
 * One JavaScript runtime, with its own globals, modules, event loop and thread. Any thread may use it, and any number
 * may run side by side.
 *
 * {@snippet :
 * try (Bunj runtime = Bunj.builder().workingDirectory(Path.of("site")).build()) {
 *     ScriptObject page = runtime.importModule("./page.tsx").join();
 *     String html = page.call(String.class, "render", Map.of("title", "Hello")).join();
 * }
 * }
 *
 * <p>A runtime ends when it is cancelled or closed, when the program given to {@link #run} finishes, when a script calls
 * {@code process.exit}, or when an error is thrown that nothing catches. The JVM goes on. Futures that are still waiting
 * then fail with {@link RuntimeEndedException}.
 *
 * <p>A runtime is not a sandbox: a script has the files, network and processes that the JVM has.
 */
public final class Bunj implements AutoCloseable {
    private final EmbeddedRuntime runtime;

    private Bunj(EmbeddedRuntime runtime) {
        this.runtime = runtime;
    }

    public static Builder builder() {
        return new Builder();
    }

    /**
     * Runs a file as the main program, as {@code bunj run} does, and gives its exit code. The runtime ends with it.
     *
     * @param file a relative path starts from the working directory. If there is no such file, the future fails with
     *     {@link java.nio.file.NoSuchFileException}.
     * @throws IllegalStateException if the runtime has ended, or has been given a program already
     */
    public CompletableFuture<Integer> run(Path file) {
        return runtime.run(file.toString());
    }

    /** Gives a module's exports, as {@code import(specifier)} would in the working directory. */
    public CompletableFuture<ScriptObject> importModule(String specifier) {
        return runtime.importModule(Objects.requireNonNull(specifier, "specifier"));
    }

    /** Runs JavaScript, TypeScript or JSX as a new module in the working directory, and gives its exports. */
    public CompletableFuture<ScriptObject> importCode(String code) {
        return runtime.importCode(Objects.requireNonNull(code, "code"));
    }

    /** Completes when the runtime has ended, its handles are released and its output has been written. */
    public CompletableFuture<Integer> exitCode() {
        return runtime.exitCode();
    }

    /**
     * Ends the runtime with exit code 130, even in the middle of an endless loop, and returns at once. No {@code catch},
     * {@code finally} or exit listener runs. A blocking system call, such as {@code spawnSync}, finishes first.
     */
    public void cancel() {
        runtime.cancel();
    }

    /** Cancels the runtime if it has not ended, and waits for {@link #exitCode}. */
    @Override
    public void close() {
        runtime.close();
    }

    /** What a runtime starts with. Unless it is told otherwise, it takes the JVM's environment, directory and streams. */
    public static final class Builder {
        private final Map<String, Map<String, Object>> modules = new HashMap<>();
        private List<String> arguments = List.of();
        private Map<String, String> environment = System.getenv();
        private Path workingDirectory = Path.of("");
        private String executable = "bunj";
        private InputStream input;
        private OutputStream output;
        private OutputStream error;
        private ClassLoader classes;

        private Builder() {}

        /** What {@code process.argv} holds from index 2 on. */
        public Builder arguments(String... values) {
            arguments = List.of(values);
            return this;
        }

        /** The whole of {@code process.env}. No .env file is read. */
        public Builder environment(Map<String, String> variables) {
            environment = new TreeMap<>(Map.copyOf(variables));
            return this;
        }

        /** Where relative paths start. {@code process.chdir} changes it for this runtime alone. */
        public Builder workingDirectory(Path directory) {
            workingDirectory = Objects.requireNonNull(directory, "directory");
            return this;
        }

        /** The bunj command, for {@code process.execPath} and {@code fork}. By default it is looked up on the PATH. */
        public Builder executable(Path launcher) {
            executable = launcher.toAbsolutePath().toString();
            return this;
        }

        /** Read on a thread of bunj's, ahead of the script's need. It is not closed. */
        public Builder standardInput(InputStream stream) {
            input = Objects.requireNonNull(stream, "stream");
            return this;
        }

        /** Written on a thread of bunj's, shortly after the script writes. It is not closed. */
        public Builder standardOutput(OutputStream stream) {
            output = Objects.requireNonNull(stream, "stream");
            return this;
        }

        /** As {@link #standardOutput}. One stream may serve both. */
        public Builder standardError(OutputStream stream) {
            error = Objects.requireNonNull(stream, "stream");
            return this;
        }

        /**
         * Lets scripts import Java objects. The default export is an object that holds all the named ones.
         *
         * @param specifier a name with a prefix of your own, such as {@code app:orders}
         * @param exports values by export name, converted as the arguments of {@link ScriptObject#call} are
         */
        public Builder module(String specifier, Map<String, ?> exports) {
            if (!specifier.matches("(?!(?:java|node|bunj?|file|data|blob|https?):)[a-z][a-z0-9+.-]*:.+")) {
                throw new IllegalArgumentException(
                        "A module needs a prefix of its own, as in app:orders. Received " + specifier);
            } else if (exports.containsKey("default")) {
                throw new IllegalArgumentException("The default export of " + specifier + " is made from the others");
            }
            modules.put(specifier, new LinkedHashMap<>(exports));
            return this;
        }

        /** Lets scripts import any public class that a loader finds, as in {@code import { List } from "java:java.util"}. */
        public Builder javaImports(ClassLoader loader) {
            classes = Objects.requireNonNull(loader, "loader");
            return this;
        }

        /**
         * Boots a runtime. A builder may be used again.
         *
         * @throws IllegalArgumentException if the working directory does not exist
         */
        public Bunj build() {
            return new Bunj(new EmbeddedRuntime(new EmbeddedRuntime.Plan(
                    arguments,
                    environment,
                    realDirectory(),
                    executable,
                    input,
                    output,
                    error,
                    new JavaAccess(classes, Map.copyOf(modules)))));
        }

        private String realDirectory() {
            try {
                if (Files.isDirectory(workingDirectory)) {
                    return workingDirectory.toRealPath().toString();
                }
            } catch (IOException unreadable) {
                throw new IllegalArgumentException("Cannot use the working directory " + workingDirectory, unreadable);
            }
            throw new IllegalArgumentException("The working directory " + workingDirectory + " is not a directory");
        }
    }
}
