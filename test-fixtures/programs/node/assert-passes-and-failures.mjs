import assert from "node:assert";
import strict from "node:assert/strict";

const show = (label, value) => console.log(`${label}: ${JSON.stringify(value)}`);
async function verdict(label, check) {
  try {
    await check();
    show(label, "passes");
  } catch (error) {
    show(label, [error.name, error.code, error.operator]);
  }
}
const ring = () => {
  const node = {};
  node.next = node;
  return node;
};

await verdict("loose equal", () => assert.equal(1, "1"));
await verdict("strict module's equal", () => strict.equal(1, "1"));
await verdict("nested types", () => assert.deepStrictEqual({ a: [1] }, { a: ["1"] }));
await verdict("NaN", () => assert.deepStrictEqual([NaN], [NaN]));
await verdict("signed zero", () => assert.deepStrictEqual([0], [-0]));
await verdict("prototypes", () => assert.deepStrictEqual(new (class A {})(), {}));
await verdict("unordered sets", () => assert.deepStrictEqual(new Set([{ a: 1 }, 2]), new Set([2, { a: 1 }])));
await verdict("cycles", () => assert.deepStrictEqual(ring(), ring()));
await verdict("match", () => assert.match("abc", /^b/));
await verdict("throws by shape", () =>
  assert.throws(
    () => {
      throw new RangeError("too far");
    },
    { name: "RangeError", message: /far/ },
  ),
);
await verdict("nothing thrown", () => assert.throws(() => {}));
await verdict("rejects", () => assert.rejects(Promise.reject(new TypeError("no")), TypeError));
await verdict("nothing rejected", () => assert.rejects(async () => {}));
try {
  assert.strictEqual(2, 3, "sums differ");
} catch (error) {
  show("fields", [
    error instanceof assert.AssertionError,
    error.message.split("\n")[0],
    error.actual,
    error.expected,
    error.generatedMessage,
  ]);
}
