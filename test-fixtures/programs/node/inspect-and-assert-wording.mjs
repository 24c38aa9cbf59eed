import assert from "node:assert";
import { Console } from "node:console";
import { PassThrough } from "node:stream";
import { diff, format, inspect, isDeepStrictEqual, MIMEType, parseArgs } from "node:util";

const ring = { list: Array.from({ length: 120 }, (_, index) => index * 7) };
ring.self = ring;
const bare = Object.assign(new RangeError("far", { cause: 1 }), { stack: "RangeError: far", code: "E" });
for (const value of [
  ring,
  bare,
  "quick brown fox ".repeat(6).concat("\n", "it's"),
  "abcdefghijklmnopqrstuvwxyz".split(""),
  [new Map([[{ a: 1 }, new Set([2])]]), new Map([[1, 2]]).entries(), new Set([1]).values(), new WeakSet()],
  [
    Object(1n),
    Object("s"),
    Object.create(null),
    Object.assign(new Array(5), { 2: 0, extra: -0 }),
    new Proxy({ a: 1 }, {}),
  ],
  [class A extends Map {}, async function* b() {}, Object.assign(() => {}, { c: 1 }), new Date(0), /x/g],
  [new DataView(new ArrayBuffer(2)), Promise.resolve(4), { a: { b: { c: { d: 1 } } }, [Symbol("s")]: 1, "x-y": 2 }],
]) {
  console.log(inspect(value));
}
console.log(
  inspect({ a: [1, "b", null] }, { colors: true }),
  inspect({ b: [1], a: 1e6 }, { compact: false, sorted: true, numericSeparator: true }),
);
console.log(format("%s %s %d %i %j %o %%", { a: { b: 1 } }, 1n, "2.5", "3px", { a: 1 }, [1], "rest"));

for (const check of [
  () => assert.strictEqual(1, 2),
  () => assert.strictEqual("a long enough text", "a long enough test"),
  () => assert.deepStrictEqual({ a: [1, 2, 3], b: 1 }, { a: [1, 3], b: 1, c: 2 }),
  () => assert.notDeepStrictEqual({ a: 1 }, { a: 1 }),
  () => assert.deepEqual([1], [2]),
  () => assert.partialDeepStrictEqual({ a: 1 }, { a: 2 }),
  () => assert.ok(ring.list.length === 0),
  () => assert.throws(() => JSON.parse("{"), TypeError, "wrong class"),
]) {
  assert.throws(check, error => !console.log(error.message));
}
assert.partialDeepStrictEqual({ a: [1, 2, 3], b: new Set([1, 2]) }, { a: [1, 3], b: new Set([2]) });
console.log(isDeepStrictEqual(new URL("a:b"), new URL("a:c")), isDeepStrictEqual(new Array(1), [undefined]));

console.log(JSON.stringify([diff("abc", "axc"), new MIMEType('Text/HTML; A="b c";a=d;e')]));
console.log(
  JSON.stringify(parseArgs({ args: ["-ab", "--no-c", "x"], strict: false, allowNegative: true, tokens: true })),
);
const own = new Console(new PassThrough().on("data", text => console.log(String(text).trimEnd())));
own.group("group");
own.table([{ a: 1, b: "x" }, 2]);
