package dev.bunj.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the image relies on, with namespaces in place of a container engine. */
class ContainerTest {
    private static final String UNSHARE = "unshare --user --map-root-user --pid --fork --mount-proc --kill-child";

    /** {@code contained SETUP ARGS} runs bunj as process 1, and {@code signal NAME} signals it once it is ready. */
    private static final String PRELUDE = """
            BUN=${BUN%%/*}/runtime-cli/target/dist/bin/bunj
            contained() { exec %s bash -c "$1"'; exec env --default-signal "$@"' - "$BUN" "${@:2}"; }
            signal() {
              until grep -qs ready log; do sleep 0.05; done
              kill "-$1" "$(< /proc/$!/task/$!/children)"
              wait $!
              echo "$? $(tail -n 1 log)"
              rm log
            }
            """.formatted(UNSHARE);

    @TempDir
    Path folder;

    @BeforeEach
    void namespacesAreAllowed() throws Exception {
        assumeTrue(Launch.shell(folder, UNSHARE + " true").exitCode() == 0, "This machine allows no user namespaces");
    }

    private void assertPrints(String expected, String script) throws Exception {
        Launch.Result result = Launch.shell(folder, PRELUDE + script);
        assertEquals(expected, result.output() + result.errors());
    }

    @Test
    void signalsEndTheFirstProcessOrRunItsListeners() throws Exception {
        Files.writeString(
                folder.resolve("package.json"), "{\"scripts\": {\"start\": \"echo ready && exec sleep 99\"}}");
        assertPrints("143 ready 1\n130 ready\n0 stopping\n143 ready\n", """
                contained : -e 'console.log("ready", process.pid); for (;;);' > log & signal TERM
                contained : -e 'const f = () => {}; process.on("SIGINT", f).off("SIGINT", f); console.log("ready"); setInterval(f, 99)' > log &
                signal INT
                contained : -e 'const timer = setInterval(() => {}, 99);
                  process.on("SIGTERM", () => { console.log("stopping"); clearInterval(timer); }); console.log("ready")' > log &
                signal TERM
                contained : --silent start > log & signal TERM
                """);
    }

    @Test
    void orphansAreReapedAndOwnChildrenAreNot() throws Exception {
        Files.writeString(folder.resolve("main.ts"), """
                import { existsSync } from "node:fs";
                const own = Bun.spawn(["sh", "-c", "exit 7"]);
                const orphan = Number(Bun.spawnSync(["sh", "-c", "sleep 0.1 > /dev/null 2>&1 & echo $!"]).stdout);
                // The loop does not turn meanwhile, so the first child is a zombie that the reaper has to leave alone.
                while (existsSync(`/proc/${orphan}`)) Bun.sleepSync(20);
                console.log(orphan > 1, await own.exited);
                """);
        assertPrints("true 7\n", "contained : main.ts");
    }

    @Test
    void aReadOnlyRootWithoutHomeOrLocaleRunsStandardInput() throws Exception {
        assertPrints("é EROFS 2 hi\n", """
                cat > script <<'END'
                import { Database } from "bun:sqlite";
                const text: string = "é";
                const server = Bun.serve({ unix: "\\0bunj-" + Math.random(), fetch: () => new Response("hi") });
                const reply = await (await fetch("http://localhost", { unix: server.address })).text();
                const refusal = await Bun.write("/tmp/x", "").catch(error => error.code);
                console.log(text, refusal, new Database().query("select 2 n").get().n, reply);
                await server.stop(true);
                END
                contained 'for mount in / /tmp "$PWD" "${1%/bin/*}"; do mount --rbind "$mount" "$mount" && mount -o remount,bind,ro "$mount"; done
                  set -- env -i "$@"' run - < script
                """);
    }

    @Test
    void theHeapFollowsTheMemoryLimitAndItsEndIsOneLine() throws Exception {
        Launch.Result result = Launch.shell(folder, PRELUDE + """
                contained 'mount -t tmpfs none /sys/fs/cgroup && echo $((256 << 20)) > /sys/fs/cgroup/memory.max' -e '
                  globalThis.kept = [];
                  const server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch() { for (;;) kept.push(new Array(9999).fill({})); } });
                  await fetch(server.url);'
                """);
        assertEquals(134, result.exitCode(), result.errors());
        assertTrue(
                result.errors().matches("error: out of memory: the heap's 7\\d MB are full\\..*\n"), result.errors());
    }
}
