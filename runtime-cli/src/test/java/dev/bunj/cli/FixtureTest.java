package dev.bunj.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each program in test-fixtures/programs through the real launcher. test-fixtures/README.md gives the format. */
class FixtureTest {
    private static final Path PROGRAMS = Launch.CHECKOUT.resolve("test-fixtures/programs");
    private static final Pattern PROGRAM = Pattern.compile("[^/]+/[^/]+\\.(ts|tsx|js|jsx|mjs|cjs|sh)");
    private static final Pattern JAVA_LEAKAGE =
            Pattern.compile("\\.java:\\d+\\)|^WARNING: |Exception in thread|LEAK: ", Pattern.MULTILINE);

    static List<String> programs() throws IOException {
        String prefix = System.getProperty("fixtures", "");
        try (Stream<Path> files = Files.walk(PROGRAMS, 2)) {
            return files.map(file -> PROGRAMS.relativize(file).toString())
                    .filter(name -> PROGRAM.matcher(name).matches() && name.startsWith(prefix))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("programs")
    void printsWhatIsExpected(String name, @TempDir Path folder) throws Exception {
        Path program = PROGRAMS.resolve(name);
        furnish(folder, program.getParent());
        Launch.Result result;
        if (name.endsWith(".sh")) {
            result = Launch.command(folder, List.of("bash", program.toString()));
        } else {
            Files.copy(program, folder.resolve(program.getFileName()));
            result = Launch.bunj(folder, "run", "./" + program.getFileName());
        }
        String expected = Files.readString(PROGRAMS.resolve(name.substring(0, name.lastIndexOf('.')) + ".out"));
        assertEquals(expected, result.output() + "[exit " + result.exitCode() + "]\n", name + "\n" + result.errors());
        assertFalse(JAVA_LEAKAGE.matcher(result.errors()).find(), name + "\n" + result.errors());
    }

    private static void furnish(Path folder, Path area) throws IOException {
        if (Files.exists(area.resolve("package.json"))) {
            Files.createSymbolicLink(folder.resolve("node_modules"), area.resolve("node_modules"));
        }
        if (Files.isDirectory(area.resolve("_support"))) {
            try (Stream<Path> files = Files.walk(area.resolve("_support"))) {
                for (Path file : files.toList()) {
                    Files.copy(file, folder.resolve(area.relativize(file)));
                }
            }
        }
    }
}
