package dev.bunj.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherTest {
    @TempDir
    Path folder;

    @Test
    void worksThroughALinkAndBecomesTheJvm() throws Exception {
        Launch.Result result = Launch.shell(folder, "ln -s \"$BUN\" link; echo $$; exec ./link -p process.pid");
        List<String> lines = result.output().lines().toList();
        assertEquals(List.of(lines.getFirst(), lines.getFirst()), lines);
        assertEquals("", result.errors());
    }

    @Test
    void theDistributionNeedsNoJavaOrHome() throws Exception {
        Launch.Result result = Launch.shell(folder, """
                mkdir bin; ln -s "$(command -v readlink)" bin
                env -i PATH="$PWD/bin" "$("$BUN" -p process.execPath)" -p 'const text: string = "alone"; text'
                """);
        assertEquals("alone\n", result.output(), result.errors());
    }

    @Test
    void saysWhatToInstallWithoutJdk25() throws Exception {
        Launch.Result result = Launch.shell(folder, """
                checkout=$(dirname "$BUN"); mkdir .tools; cp "$BUN" .; cp "$checkout"/.tools/{build,find-jdk} .tools
                BUNJ_JDK=/nowhere ./bunj --version
                """);
        assertEquals("", result.output());
        assertEquals(1, result.exitCode());
        assertTrue(result.errors().contains("Install Temurin 25"), result.errors());
    }

    @Test
    void variablesForOtherJvmsReachTheProgramAndNotTheJvm() throws Exception {
        Launch.Result result = Launch.shell(folder, """
                env JAVA_TOOL_OPTIONS=-Xbogus a.b=dotted "$BUN" -p '[process.env.JAVA_TOOL_OPTIONS, process.env["a.b"], Object.keys(process.env).filter(name => /HIDDEN|_bunj/.test(name))].join()'
                """);
        assertEquals("-Xbogus,dotted,\n", result.output());
        assertEquals("", result.errors());
    }

    @Test
    void helpListsEveryDescribedFlag() throws Exception {
        String help = Launch.bunj(folder, "--help").output();
        for (Flag flag : Flag.values()) {
            assertEquals(
                    flag.spec().description() != null,
                    help.contains(flag.names()[flag.names().length - 1]),
                    flag.name());
        }
    }
}
