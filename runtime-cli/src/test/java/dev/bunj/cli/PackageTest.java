package dev.bunj.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bunj.core.Versions;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The tar.gz, unpacked outside the checkout. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Execution(ExecutionMode.SAME_THREAD)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class PackageTest {
    private static final String PRELUDE = """
            home="$PWD/a folder/é"
            export BUNJ_CACHE_DIR=$PWD/cache
            unset BUNJ_JVM_OPTIONS
            """;

    private Path folder;

    @BeforeAll
    void unpack(@TempDir Path scratch) throws Exception {
        folder = scratch;
        assertPrints("bunj-" + Versions.BUNJ + "-linux-x64.tar.gz\n", """
                archive=$(BUNJ_GZIP_LEVEL=-1 "${BUN%/*}/.tools/package" 2> log) || cat log
                mkdir -p "$home" && tar -xf "$archive" -C "$home" --strip-components 1 && chmod -R a-w "$home"
                echo "${archive##*/}"
                """);
    }

    @AfterAll
    void allowRemoval() throws Exception {
        assertPrints("", "chmod -R u+w \"$home\"");
    }

    private void assertPrints(String expected, String script) throws Exception {
        Launch.Result result = Launch.shell(folder, PRELUDE + script);
        assertEquals(expected, result.output() + result.errors());
    }

    @Test
    @Order(1)
    void itRunsWithItsCacheAndWithoutJava() throws Exception {
        // In this mode the JVM refuses to start without its cache.
        assertPrints("42 true\n", """
                mkdir tools && ln -s "$(command -v readlink)" "$home/bin/bunj" tools/
                echo 'const n: number = 42; console.log(n, process.features.jit)' |
                  env -i PATH="$PWD/tools" BUNJ_JVM_OPTIONS=-XX:AOTMode=on bunj run -
                """);
    }

    @Test
    @Order(2)
    void itHasLicencesAndCompletions() throws Exception {
        Files.writeString(folder.resolve("package.json"), """
                {"scripts": {"say": "echo \\"}\\": x", "in:side": "y", "in$(touch ran)": "z"}, "inner": 1}
                """);
        assertPrints(
                "Bouncy Castle\n3\nin:side init install\n--frozen-lockfile\n--inspect --inspect-brk --inspect-wait\n",
                """
                grep Bouncy "$home/licences/README.txt" | head -n 1
                ls "$home"/licences/{texts/Apache-2.0.txt,jackson-core-*/NOTICE} "$home/jvm/legal/java.base/LICENSE" | wc -l
                source "$home/completions/bunj.bash"
                offer() { COMP_WORDS=(bunj "$@") COMP_CWORD=$# COMPREPLY=(); _bunj; echo $(printf '%s\\n' "${COMPREPLY[@]}" | LC_ALL=C sort); }
                offer in
                offer install --froz
                offer --insp
                [[ ! -e ran ]] || echo "a script's name was run"
                """);
    }

    @Test
    @Order(3)
    void aStaleCacheIsRemadeQuietly() throws Exception {
        assertPrints("1\n2\n", """
                touch -d yesterday "$home"/lib/bunj/*.jar
                "$home/bin/bunj" -p 1
                flock "cache/aot$home/attempted" true
                BUNJ_JVM_OPTIONS=-XX:AOTMode=on "$home/bin/bunj" -p 2
                """);
    }
}
