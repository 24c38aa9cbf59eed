import { attempt, show } from "./_support/report.mjs";

show(
  "escapeHTML",
  Bun.escapeHTML(`<a href="x">Tom & 'Zoë' 😀</a>`),
  Bun.escapeHTML("safe"),
  Bun.escapeHTML(12),
  Bun.escapeHTML("&amp;"),
);

const order: string[] = [],
  started = Bun.nanoseconds();
await Promise.all([Bun.sleep(120).then(() => order.push("long")), Bun.sleep(0).then(() => order.push("short"))]);
show("sleep", order, Bun.nanoseconds() - started > 100e6);
const wake = new Date(Date.now() + 60);
await Bun.sleep(wake);
show("sleep until a date", Date.now() >= wake.getTime() - 5);
const before = performance.now();
Bun.sleepSync(30);
show("sleepSync", performance.now() - before > 25);

const pending = new Promise(() => {}),
  rejected = Promise.reject(new Error("no"));
rejected.catch(() => {});
show(
  "peek",
  Bun.peek(Promise.resolve("now")),
  Bun.peek(pending) === pending,
  Bun.peek(5),
  (Bun.peek(rejected) as any).message,
);
show(
  "peek.status",
  [Promise.resolve(), pending, rejected].map(promise => Bun.peek.status(promise)),
);

const ids = Array.from({ length: 200 }, () => Bun.randomUUIDv7());
show(
  "randomUUIDv7",
  ids.every(id => /^[0-9a-f]{8}-[0-9a-f]{4}-7[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$/.test(id)),
  ids.join() === [...new Set(ids)].sort().join(),
);
show("encodings", Bun.randomUUIDv7("buffer").length, Bun.randomUUIDv7("base64url").length);
show("given time", Bun.randomUUIDv7("hex", 0x0fedcba98765).slice(0, 15));
show("randomUUIDv5", Bun.randomUUIDv5("example.test", "dns"));
show("file URLs", Bun.pathToFileURL("/a b/é#.txt").href, Bun.fileURLToPath("file:///a%20b"));
attempt("concatArrayBuffers", () => Bun.concatArrayBuffers([new Uint8Array([1]), new Uint8Array([2, 3]).buffer]));
