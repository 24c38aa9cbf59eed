import { attempt, show } from "./_support/report.mjs";

// This buffer is older than the module, and must be as shareable as a later one.
const early = new Uint8Array([1, 2, 3, 4]);
const { CFunction, CString, dlopen, JSCallback, linkSymbols, ptr, read, toArrayBuffer, toBuffer } = require("bun:ffi");

const { symbols: libc } = dlopen("libc.so.6", {
  memset: { args: ["ptr", "int", "usize"], returns: "ptr" },
  strtok: { args: ["ptr", "cstring"], returns: "cstring" },
  strnlen: { args: ["buffer", "buffer_length"], returns: "u64_fast" },
  labs: { args: ["i64_fast"], returns: "i64_fast" },
  snprintf: { args: ["ptr", "usize", "cstring", "f64", ...Array(6).fill("int"), "cstring"], returns: "int" },
  pthread_create: { args: ["ptr", "ptr", "function", "ptr"], returns: "int" },
  pthread_join: { args: ["u64", "ptr"], returns: "int" },
});

for (const bytes of [
  early,
  new Uint8Array([1, 2, 3, 4]),
  Buffer.from("\x01\x02\x03\x04"),
  new Uint8Array(new SharedArrayBuffer(4)),
]) {
  const address = ptr(bytes);
  Bun.gc(true);
  bytes[0] = 9;
  libc.memset(address + 1, 7, 2);
  show("shared", address === ptr(bytes), read.u8(address), [...bytes], [...toBuffer(address, 0, 3)]);
}
show(
  "slices",
  early.buffer.slice(1, 3),
  toArrayBuffer(ptr(early), 1, 2).slice(1),
  structuredClone(new Uint8Array([5])),
);

const words = Buffer.from("é b c\0");
show(
  "C keeps a pointer",
  libc.strtok(words, " "),
  libc.strtok(null, " "),
  libc.strtok(null, " "),
  libc.strtok(null, " "),
);
show("strings", new CString(ptr(words)), typeof new CString(ptr(words)), CString(ptr(words), 3, 1), new CString(0));
show("lengths", libc.strnlen(words.subarray(0, 1), words.subarray(0, 1)), libc.labs(-5), libc.labs(-(2n ** 60n)));
const line = Buffer.alloc(64);
libc.snprintf(line, 64, "%.1f %d%d%d%d%d%d %s", 2.5, 1, 2, 3, 4, 5, 6, "on the stack");
show("variadic", CString(ptr(line)));
const numbers = ptr(new BigInt64Array(line.buffer, line.byteOffset, 1).fill(-2n));
show("read", ...["i8", "u8", "i16", "u16", "i32", "u32", "i64", "u64", "intptr"].map(type => read[type](numbers)));

const mixed = { args: ["i8", "f32", "u16", "f64", "bool", "u64", "cstring", "ptr", "i64"], returns: "f32" };
const echo = new JSCallback((...values) => {
  show("arguments", ...values);
  return 0.5;
}, mixed);
show(
  "result",
  linkSymbols({ echo: { ...mixed, ptr: echo.ptr } }).symbols.echo(-1, 1.5, 65535, 0.1, 1, -1n, "é", null, -9),
);
echo.close();
show("closed", echo.ptr);
const failing = new JSCallback(() => [].reduce(Math.max), { returns: "int" });
attempt("a callback throws", CFunction({ ptr: failing.ptr, returns: "int" }));
attempt("a string is no pointer", () => libc.memset("text", 0, 0));
attempt("unknown type", () => dlopen("libc.so.6", { abs: { args: ["integer"] } }));

const heard = Promise.withResolvers();
const onThread = new JSCallback(heard.resolve, { args: ["u32"], threadsafe: true });
const thread = new BigUint64Array(1);
const waiting = setInterval(() => {}, 1000);
libc.pthread_create(thread, null, onThread, 42);
libc.pthread_join(thread[0], null);
show("from another thread", await heard.promise);
clearInterval(waiting);
