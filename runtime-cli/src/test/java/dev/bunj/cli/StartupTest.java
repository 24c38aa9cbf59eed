package dev.bunj.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What makes the distribution fast: the compiler, the AOT cache, and how little a small program loads. */
class StartupTest {
    private static final String HELLO =
            Launch.CHECKOUT.resolve("test-fixtures/examples/hello.ts").toString();
    private static final int MOST_FACADES = 6;
    private static final int MOST_OWN_CLASSES = 220;
    private static final List<String> UNNEEDED = List.of(
            "io.netty.",
            "org.sqlite.",
            "org.bouncycastle.",
            "org.tomlj.",
            "org.snakeyaml.",
            "dev.bunj.core.net.",
            "dev.bunj.node.",
            "dev.bunj.bun.");

    @TempDir
    Path folder;

    @Test
    void hotCodeIsCompiled() throws Exception {
        Files.writeString(folder.resolve("hot.js"), """
                function warmed(n) { return n + 1; }
                for (let i = 0; i < 100_000; i++) warmed(i);
                console.log(process.features.jit);
                """);
        Launch.Result result = Launch.shell(folder, """
                BUNJ_JVM_OPTIONS='-Dpolyglot.engine.TraceCompilation=true -Dpolyglot.engine.BackgroundCompilation=false
                  -Dpolyglot.engine.CompileOnly=warmed -Dpolyglot.log.file=compiler.log' "$BUN" hot.js
                """);
        assertEquals("true\n", result.output(), result.errors());
        assertTrue(Files.readString(folder.resolve("compiler.log")).matches("(?s).*opt done.*warmed.*"));
    }

    @Test
    void theAotCacheIsAccepted() throws Exception {
        // In this mode the JVM refuses to start without its cache.
        Launch.Result result = Launch.shell(
                folder, "BUNJ_JVM_OPTIONS='-XX:AOTMode=on -Xlog:class+load:file=classes.log' \"$BUN\" '" + HELLO + "'");
        assertEquals("Hello from bunj\n", result.output(), result.errors());
        assertTrue(Files.readString(folder.resolve("classes.log")).contains("JSRealm source: shared objects file"));
    }

    @Test
    void helloWorldLoadsFewClasses() throws Exception {
        // The cache loads every class in it, so this counts without one.
        Launch.Result result = Launch.shell(
                folder,
                "BUNJ_JVM_OPTIONS='-XX:AOTMode=off -Xlog:class+load:file=classes.log:none' \"$BUN\" '" + HELLO + "'");
        assertEquals("Hello from bunj\n", result.output(), result.errors());
        List<String> classes = Files.readAllLines(folder.resolve("classes.log"));
        assertEquals(
                List.of(),
                classes.stream()
                        .filter(name -> UNNEEDED.stream().anyMatch(name::startsWith))
                        .toList());
        long own = classes.stream()
                .filter(name -> name.startsWith("dev.bunj.") && !name.contains("$$"))
                .count();
        assertTrue(own > 0 && own <= MOST_OWN_CLASSES, own + " classes of bunj were loaded");
    }

    @Test
    void helloWorldLoadsFewFacades() throws Exception {
        Launch.Result result =
                Launch.shell(folder, "BUNJ_JVM_OPTIONS=-Dbunj.traceFacades=true \"$BUN\" '" + HELLO + "'");
        List<String> facades = result.errors().lines().toList();
        assertTrue(facades.contains("core/web/console/index") && facades.size() <= MOST_FACADES, facades.toString());
    }
}
