package dev.bunj.bun.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bunj.core.io.FileAccess;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterpolationTest {
    private static final List<String> PIECES = List.of(
            " ", "\t", "\n", "\\", "'", "\"", "`", "$", "$A", "$(", "(", ")", "{", "}", ",", "*", "?", "[", "]", "~",
            "#", ";", "&", "&&", "|", "<", ">", "2>&1", "=", "/", ".", "if", "fi", "]]", "echo", "x", "é", "😀", "\b");

    /** Each prints the value between angle brackets. The value stands at the percent sign. */
    private static final List<String> SCRIPTS = List.of(
            "echo \\<%\\>",
            "echo \"<%>\"",
            "echo '<%>'",
            "V=%; echo \"<$V>\"",
            "export V=%; echo \\<$V\\>",
            "echo \"$(echo \\<%\\>)\"",
            "echo \"`echo '<%>'`\"",
            "if [[ % == % ]]; then (echo \"<\"%\">\"); fi # %",
            "echo \\<{%,}\\> | cat",
            "/usr/bin/printf '<'; /usr/bin/printf \\%s %; echo '>'");

    @Test
    void aValueIsAlwaysText(@TempDir Path folder) throws IOException {
        Files.createFile(folder.resolve("x"));
        Random random = new Random(20_240_229);
        for (int round = 0; round < 1500; round++) {
            StringBuilder value = new StringBuilder();
            random.ints(random.nextInt(7), 0, PIECES.size()).forEach(index -> value.append(PIECES.get(index)));
            String script = SCRIPTS.get(round % SCRIPTS.size());
            String expected = "<" + value + ">" + (script.contains("{") ? " <>" : "") + "\n";
            assertEquals(expected, output(script, value.toString(), folder), script);
        }
        try (Stream<Path> made = Files.list(folder)) {
            assertEquals(1, made.count());
        }
    }

    private static String output(String script, String value, Path folder) {
        String[] sources = script.split("(?<!\\\\)%", -1);
        Template template = new Template().source(sources[0]);
        Stream.of(sources).skip(1).forEach(source -> template.text(value).source(source));
        Scope scope = new Scope(
                FileAccess.in(folder.toString()),
                folder.toString(),
                Map.of("PATH", "", "A", "a", "HOME", folder.toString()),
                List.of());
        Port.Capture output = new Port.Capture(-1);
        new Shell("bunj", List.of())
                .run(template.parse(), scope, new Streams(new Port.Memory(ByteBuffer.allocate(0)), output, output));
        return new String(output.bytes(), UTF_8);
    }
}
