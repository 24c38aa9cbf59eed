package dev.bunj.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two ways in which bunj meets a user's Java: inside it, and with its jars. */
class JavaHostTest {
    private static final String JDK = System.getProperty("java.home");

    @TempDir
    Path folder;

    /** With the flags that docs/embedding.md gives, on an ordinary JDK. */
    @Test
    void theExampleRendersReactWithTheJit() throws Exception {
        Launch.Result result = Launch.shell(folder, """
                checkout=${BUN%%/*}
                cp "$checkout"/test-fixtures/examples/embedding/* .
                ln -s "$checkout/test-fixtures/programs/apps/node_modules" .
                jars=$(tr : '\\n' < "$checkout/runtime-cli/target/libraries.txt")
                compiler=$(grep -E '/(compiler|truffle-compiler|word|collections)-[0-9]' <<< "$jars" | paste -s -d :)
                libraries=$(grep -v '/compiler-[0-9]' <<< "$jars" | paste -s -d :)
                '%s/bin/java' -XX:+UnlockExperimentalVMOptions -XX:+EnableJVMCI --upgrade-module-path "$compiler" \\
                  --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow \\
                  -cp "$libraries:$checkout/runtime-cli/target/dist/lib/bunj/*:%s" RenderPage.java .
                """.formatted(JDK, esbuildJar()));
        assertEquals(
                new Launch.Result("<ul><li>Tea &amp; cake: €4.50</li><li>Jam: €3.05</li></ul>\nJIT: true\n", "", 0),
                result);
    }

    private static String esbuildJar() {
        return Stream.of(System.getProperty("java.class.path").split(":", -1))
                .filter(entry -> entry.contains("/esbuild/linux-x64/"))
                .findAny()
                .orElseThrow();
    }

    @Test
    void aJarOnTheClassPathIsImported() throws Exception {
        Files.writeString(folder.resolve("Greeter.java"), """
                package my.lib;
                public class Greeter {
                    public interface Listener { void heard(String text); default int volume() { return 3; } }
                    public record Options(String word, int times) {}
                    public static int made;
                    public String name;
                    public Greeter(String name) { this.name = name; made++; }
                    public void greet(Options options, Listener listener) {
                        listener.heard((options.word() + " ").repeat(options.times()) + name + listener.volume());
                    }
                }
                """);
        Files.writeString(folder.resolve("app.ts"), """
                import { Greeter } from "java:my.lib";
                const greeter = new Greeter("a");
                greeter.name = "b";
                greeter.greet({ word: "hi", times: 2 }, { heard: text => console.log(text, Greeter.made) });
                """);
        Launch.Result result = Launch.shell(folder, """
                mkdir lib && '%1$s/bin/javac' -d classes Greeter.java && (cd classes && '%1$s/bin/jar' cf ../lib/my.jar my/lib/*)
                "$BUN" --classpath 'lib/*' run app.ts
                "$BUN" run --classpath classes app.ts
                "$BUN" --classpath absent.jar app.ts
                "$BUN" --classpath app.ts app.ts
                """.formatted(JDK));
        assertEquals("hi hi b3 1\n".repeat(2), result.output(), result.errors());
        assertTrue(
                result.errors().matches("error: .*absent.jar.*no such file\nerror: .*app.ts.*not a jar.*\n"),
                result.errors());
    }
}
