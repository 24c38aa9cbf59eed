package dev.bunj.embed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.math.BigInteger;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class EmbeddingTest {
    @TempDir
    Path folder;

    record Line(String item, int count) {}

    record Order(long id, List<Line> lines, Optional<String> note, Instant placed) {}

    interface Pricing {
        double total(Order order);

        CompletableFuture<List<Line>> later(String item);
    }

    static final class Stock {
        final List<String> asked = new CopyOnWriteArrayList<>();

        public int count(String item) {
            asked.add(item);
            return item.length();
        }

        public CompletableFuture<Line> reserve(Line line) {
            return CompletableFuture.supplyAsync(() -> new Line(line.item(), line.count() + 1));
        }

        public void fail() throws IOException {
            throw new FileNotFoundException("no shelf");
        }
    }

    private Bunj.Builder builder() {
        return Bunj.builder().workingDirectory(folder);
    }

    private static <T extends Throwable> T failureOf(Class<T> type, CompletableFuture<?> future) {
        return assertInstanceOf(
                type, assertThrows(CompletionException.class, future::join).getCause());
    }

    @Test
    void aProgramHasItsOwnArgumentsEnvironmentFolderAndStreams() throws IOException {
        Files.writeString(folder.resolve("main.ts"), """
                const input: string = await Bun.stdin.text();
                console.log(process.argv.slice(2), { ...process.env }, process.cwd() === import.meta.dir, input);
                console.error(import.meta.main, process.argv[1] === import.meta.path);
                Bun.spawnSync(["/bin/echo", "child"], { stdout: "inherit" });
                process.chdir("/");
                process.on("exit", code => console.log("exit", code));
                setInterval(() => {}, 1);
                process.exit(7);
                """);
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        try (Bunj runtime = builder()
                .arguments("a", "é")
                .environment(Map.of("ONLY", "this"))
                .standardInput(new ByteArrayInputStream("typed".getBytes(UTF_8)))
                .standardOutput(output)
                .standardError(errors)
                .build()) {
            failureOf(NoSuchFileException.class, runtime.run(Path.of("missing.ts")));
            assertEquals(7, runtime.run(Path.of("main.ts")).join());
            assertEquals(
                    "[ \"a\", \"é\" ] {\n  ONLY: \"this\",\n} true typed\nchild\nexit 7\n", output.toString(UTF_8));
            assertEquals("true true\n", errors.toString(UTF_8));
            assertEquals(
                    7,
                    failureOf(RuntimeEndedException.class, runtime.importCode(""))
                            .exitCode());
            assertThrows(IllegalStateException.class, () -> runtime.run(Path.of("main.ts")));
        }
        assertNotEquals(Path.of("/"), Path.of("/proc/self/cwd").toRealPath());
    }

    @Test
    void exportsAreCalledAndValuesConverted() throws IOException {
        Files.writeString(folder.resolve("shop.ts"), """
                export const limit = 2 ** 40;
                export const echo = async (value: unknown) => (await Bun.sleep(1), value);
                export const kinds = () => [1, 1.5, 2n ** 70n, null, new Set(["a"]), { b: true }];
                export const counter = () => new (class { n = 0; next() { return ++this.n; } })();
                export const adder = (a: number) => (b: number) => a + b;
                export const total = (order: any) => [...order.lines()].reduce((sum, line) => sum + line.count() / 2, 0);
                export const later = async (item: string) => [{ item, count: 1 }];
                export const loop = () => { const a: any = {}; a.a = a; return a; };
                export function fail() {
                  throw Object.assign(new RangeError("too many"), { code: "E_MANY" });
                }
                """);
        Order order = new Order(1L << 60, List.of(new Line("tea", 3)), Optional.empty(), Instant.ofEpochMilli(5));
        try (Bunj runtime = builder().build()) {
            ScriptObject shop = runtime.importModule("./shop.ts").join();
            assertEquals(1L << 40, shop.get("limit").join());
            assertEquals(order, shop.call(Order.class, "echo", order).join());
            assertArrayEquals(
                    new byte[] {1, -1},
                    shop.call(byte[].class, "echo", new byte[] {1, -1}).join());
            assertSame(folder, shop.call("echo", folder).join());
            assertEquals(
                    Arrays.asList(1, 1.5, BigInteger.TWO.pow(70), null, Set.of("a"), Map.of("b", true)),
                    shop.call("kinds").join());

            ScriptObject counter = (ScriptObject) shop.call("counter").join();
            assertEquals(
                    List.of(1, 2),
                    List.of(counter.call("next").join(), counter.call("next").join()));
            ScriptObject addTwo = shop.call(ScriptObject.class, "adder", 2).join();
            assertEquals(5, addTwo.invoke(int.class, 3).join());
            assertEquals(6, addTwo.as(IntUnaryOperator.class).applyAsInt(4));
            assertEquals(1.5, shop.as(Pricing.class).total(order));
            assertEquals(
                    List.of(new Line("jam", 1)),
                    shop.as(Pricing.class).later("jam").join());

            ScriptException thrown = failureOf(ScriptException.class, shop.call("fail"));
            assertEquals(
                    List.of("RangeError", "too many", "E_MANY"),
                    List.of(thrown.name(), thrown.getMessage(), thrown.code().orElseThrow()));
            assertTrue(thrown.scriptStack().contains("shop.ts:10:"), thrown.scriptStack());
            Map<CompletableFuture<?>, String> refusals = Map.of(
                    shop.call("absent"), "no function named \"absent\"",
                    shop.call(int.class, "echo", 1.5), "Expected a Java int. Received 1.5",
                    shop.call(Line.class, "echo", Map.of("item", "x")), "Line.count: Expected a Java int",
                    shop.call("loop"), "contains itself",
                    runtime.importModule("./absent"), "Cannot find module",
                    runtime.importCode("let let"), "let",
                    runtime.importModule("java:java.io"), "allows no java: imports");
            refusals.forEach((future, words) -> {
                String message = failureOf(ScriptException.class, future).getMessage();
                assertTrue(message.contains(words), message);
            });
            // A stage that waits for the runtime must not be on the runtime's thread.
            assertEquals(
                    "b",
                    shop.call("echo", "a")
                            .thenApply(_ -> shop.call("echo", "b").join())
                            .join());
        }
    }

    @Test
    void javaObjectsAreAModule() {
        Stock stock = new Stock();
        UnaryOperator<String> shout = text -> text.toUpperCase(Locale.ROOT);
        try (Bunj runtime = builder()
                .module("app:stock", Map.of("stock", stock, "shout", shout, "sizes", List.of("S", "M")))
                .javaImports(getClass().getClassLoader())
                .build()) {
            ScriptObject script = runtime.importCode("""
                    import { stock, shout, sizes } from "app:stock";
                    import { IOException } from "java:java.io";
                    export const use = async () =>
                      [stock.count("tea"), (await stock.reserve({ item: "jam", count: 1 })).count(), sizes.map(size => shout(size + "x"))];
                    export const caught = () => { try { stock.fail(); } catch (error) { return [error.name, error instanceof IOException]; } };
                    export const uncaught = () => stock.fail();
                    export const same = require("app:stock").stock === stock;
                    """).join();
            assertEquals(List.of(3, 2, List.of("SX", "MX")), script.call("use").join());
            assertEquals(List.of("tea"), stock.asked);
            assertEquals(
                    List.of("FileNotFoundException", true),
                    script.call("caught").join());
            assertInstanceOf(
                    FileNotFoundException.class,
                    failureOf(ScriptException.class, script.call("uncaught")).getCause());
            assertEquals(true, script.get("same").join());
        }
        assertThrows(IllegalArgumentException.class, () -> builder().module("node:fs", Map.of()));
        assertThrows(IllegalArgumentException.class, builder().workingDirectory(folder.resolve("no"))::build);
    }

    @Test
    void aRunawayIsCancelledWhileItsNeighbourGoesOn() throws InterruptedException {
        CountDownLatch spinning = new CountDownLatch(1);
        String code = """
                import { started } from "app:test";
                globalThis.count = 0;
                export const next = () => ++globalThis.count;
                export function spin() { for (;;) try { started(); for (;;); } catch {} finally { continue; } }
                export const crash = () => new Promise(() => setTimeout(() => { throw new Error("late"); }));
                """;
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        Bunj.Builder builder =
                builder().standardError(errors).module("app:test", Map.of("started", (Runnable) spinning::countDown));
        try (Bunj first = builder.build();
                Bunj second = builder.build()) {
            ScriptObject runaway = first.importCode(code).join();
            ScriptObject neighbour = second.importCode(code).join();
            assertEquals(1, runaway.call("next").join());
            CompletableFuture<Object> spin = runaway.call("spin");
            CompletableFuture<Object> queued = runaway.call("next");
            spinning.await();
            assertEquals(1, neighbour.call("next").join());

            first.cancel();
            assertEquals(130, first.exitCode().join());
            failureOf(RuntimeEndedException.class, spin);
            failureOf(RuntimeEndedException.class, queued);
            assertEquals(2, neighbour.call("next").join());
            assertEquals(
                    1,
                    failureOf(RuntimeEndedException.class, neighbour.call("crash"))
                            .exitCode());
            assertEquals(1, second.exitCode().join());
            assertTrue(errors.toString(UTF_8).contains("error: late"), errors.toString(UTF_8));
        }
    }

    @Test
    void closingReleasesEveryHandle() throws Exception {
        String code = """
                import { Database } from "bun:sqlite";
                import fs from "node:fs";
                import { createSocket } from "node:dgram";
                const server = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => new Response("hi") });
                await (await fetch(server.url)).text();
                fs.openSync("open.txt", "w");
                fs.watch(".", () => {});
                Bun.file("sink.txt").writer().write("x");
                globalThis.database = new Database("kept.sqlite");
                database.run("create table t(a)");
                await new Promise(bound => createSocket("udp4").bind(0, "127.0.0.1", bound));
                await new Promise(open => new Worker("data:text/javascript,setInterval(() => {}, 9); postMessage(1)").onmessage = open);
                process.stdin.resume();
                setInterval(() => {}, 1000);
                export const port = server.port;
                """;
        int port;
        try (PipedOutputStream silent = new PipedOutputStream();
                Bunj runtime = builder()
                        .standardInput(new PipedInputStream(silent))
                        .standardOutput(OutputStream.nullOutputStream())
                        .build()) {
            port = runtime.importCode(code).join().get(int.class, "port").join();
            assertEquals(3, openInFolder().size(), openInFolder().toString());
        }
        assertEquals(List.of(), openInFolder());
        assertThrows(ConnectException.class, () -> new Socket(InetAddress.getLoopbackAddress(), port).close());
        // The test's time limit fails it if one never ends.
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().startsWith("bunj-")) {
                thread.join();
            }
        }
        assertEquals(
                List.of(),
                openFiles().stream().filter(name -> name.contains("inotify")).toList());
    }

    private List<String> openInFolder() throws IOException {
        String prefix = folder.toRealPath() + "/";
        return openFiles().stream().filter(name -> name.startsWith(prefix)).toList();
    }

    private static List<String> openFiles() throws IOException {
        List<String> targets = new ArrayList<>();
        try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
            for (Path descriptor : descriptors.toList()) {
                try {
                    targets.add(Files.readSymbolicLink(descriptor).toString());
                } catch (NoSuchFileException _) {
                    // Another test has just closed it.
                }
            }
        }
        return targets;
    }
}
