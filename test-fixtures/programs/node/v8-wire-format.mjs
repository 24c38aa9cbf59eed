import assert from "node:assert";
import v8 from "node:v8";

const cycle = { list: [1, -2, 0.5, null, undefined, true] };
cycle.self = cycle;
const values = [
  cycle,
  "é",
  ["€", "€"],
  -(2n ** 70n),
  new Date(5),
  /a+/giu,
  new Map([[1, ["x"]]]),
  new Set([false]),
  Object("s"),
  Object.assign([], { 3: "far", name: 1 }),
  Buffer.from("ab"),
  Float64Array.of(1),
  new ArrayBuffer(2),
];
for (const value of values) {
  const bytes = v8.serialize(value);
  assert.deepStrictEqual(v8.deserialize(bytes), value);
  console.log(bytes.subarray(2).toString("hex"));
}
const error = v8.deserialize(v8.serialize(new RangeError("far", { cause: 3 })));
console.log(error instanceof RangeError, error.message, error.cause);
assert.throws(() => v8.serialize(() => {}), /could not be cloned/);
assert.throws(() => v8.deserialize(v8.serialize(cycle).subarray(0, 9)), /Unable to deserialize/);
const heap = v8.getHeapStatistics();
console.log(
  heap.used_heap_size > 0 && heap.used_heap_size < heap.heap_size_limit,
  Boolean(v8.startupSnapshot.isBuildingSnapshot()),
);
