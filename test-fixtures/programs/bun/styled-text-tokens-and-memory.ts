import { deserialize, drainMicrotasks, heapSize, serialize } from "bun:jsc";
import { readFileSync, writeFileSync } from "node:fs";
import { show } from "./_support/report.mjs";

const red = (text: string) => `\x1b[31m${text}\x1b[39m`;
show(
  "sliceAnsi",
  Bun.sliceAnsi(`${red("hello")} you`, 3, 7),
  Bun.sliceAnsi(red("unicorn"), 1, 5, "…"),
  Bun.sliceAnsi("漢字漢", -4),
);
show("wrapAnsi", Bun.wrapAnsi(`${red("the quick brown")} fox`, 10), Bun.wrapAnsi("ab cdefghijkl", 5, { hard: true }));
for (const input of ["#f008", "hsl(120deg 50% 50%)", "lab(50% 50 50)", 0x808080, [1, 2, 3, 128], "nope"]) {
  show("color", ...["css", "rgba", "number", "ansi-16", "ansi-256"].map(format => Bun.color(input, format)));
}

const token = Bun.CSRF.generate("secret", { sessionId: "one", algorithm: "sha512-256" });
const verify = (options: object, given = token) =>
  Bun.CSRF.verify(given, { secret: "secret", sessionId: "one", algorithm: "sha512-256", ...options });
await Bun.sleep(5);
show(
  "CSRF",
  verify({}),
  verify({ secret: "other" }),
  verify({ sessionId: "two" }),
  verify({ maxAge: 1 }),
  verify({}, token.slice(2)),
);
for (const algorithm of ["blake2b256", "blake2b512", "sha384"]) {
  show(algorithm, Bun.CSRF.verify(Bun.CSRF.generate(undefined, { algorithm }), { algorithm }));
}

writeFileSync("é.bin", "abc\ndef");
const mapped = Bun.mmap("é.bin");
mapped[0] = 65;
Bun.mmap("é.bin", { shared: false })[1] = 66;
show(
  "mmap",
  readFileSync("é.bin", "utf8"),
  new TextDecoder().decode(mapped),
  Bun.indexOfLine(mapped),
  Bun.allocUnsafe(3).length,
);

let ran = false;
queueMicrotask(() => {
  ran = true;
});
drainMicrotasks();
show("bun:jsc", ran, heapSize() > 0, [...deserialize(serialize(new Map([[1, { a: 2n }]])))]);
