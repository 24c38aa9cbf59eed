package dev.bunj.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TranspileCacheTest {
    private static final String PROGRAM =
            "echo 'const answer: number = 42; console.log(answer)' > main.ts; export BUNJ_CACHE_DIR=$PWD/cache\n";

    @TempDir
    Path folder;

    @Test
    void concurrentRunsShareOneEntry() throws Exception {
        Launch.Result result = Launch.shell(
                folder, PROGRAM + "for run in 1 2 3 4; do \"$BUN\" main.ts & done; wait; ls cache/transpiled | wc -l");
        assertEquals("42\n42\n42\n42\n1\n", result.output(), result.errors());
    }

    @Test
    void anEntryIsUsedAndADamagedOneReplaced() throws Exception {
        Launch.Result result = Launch.shell(folder, PROGRAM + """
                "$BUN" main.ts; entry=$(echo cache/transpiled/*); cp "$entry" whole; first=$(stat -c %i "$entry")
                "$BUN" main.ts; [ "$(stat -c %i "$entry")" = "$first" ] && echo kept
                head -c 20 whole > "$entry"; head -c 9 whole > "$entry.1234.tmp"; "$BUN" main.ts; cmp whole "$entry" && echo repaired
                sed -i s/42/43/ "$entry"; "$BUN" main.ts
                """);
        assertEquals("42\n42\nkept\n42\nrepaired\n42\n", result.output(), result.errors());
    }

    @Test
    void aHomeThatCannotBeWrittenCostsOnlyTime() throws Exception {
        // Not even root can make a folder in /proc.
        Launch.Result result = Launch.shell(folder, PROGRAM + "unset BUNJ_CACHE_DIR; HOME=/proc/self \"$BUN\" main.ts");
        assertEquals("42\n", result.output());
        assertEquals("", result.errors());
    }
}
