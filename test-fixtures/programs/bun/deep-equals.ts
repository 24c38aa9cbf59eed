import { show } from "./_support/report.mjs";

class Point {
  x = 1;
}
const loop = () => {
  const node: any = { name: "n" };
  node.self = node;
  return node;
};
const key = Symbol("key");
const pairs: Record<string, [unknown, unknown]> = {
  nested: [
    { a: [1, { b: 2 }], c: 3 },
    { c: 3, a: [1, { b: 2 }] },
  ],
  "nested difference": [{ a: [1, { b: 2 }] }, { a: [1, { b: "2" }] }],
  "undefined property": [{ a: 1 }, { a: 1, b: undefined }],
  "hole in an array": [Object.assign([], { 1: 1 }), [undefined, 1]],
  "class and plain": [new Point(), { x: 1 }],
  "array and object": [[], {}],
  NaN: [NaN, NaN],
  zeros: [0, -0],
  dates: [new Date(5), new Date(5)],
  "regular expressions": [/a/g, /a/i],
  maps: [
    new Map([
      [1, { a: 1 }],
      [2, {}],
    ]),
    new Map([
      [2, {}],
      [1, { a: 1 }],
    ]),
  ],
  sets: [new Set([{ a: 1 }, 2]), new Set([2, { a: 1 }])],
  bytes: [new Uint8Array([1, 2]), new Uint8Array([1, 2])],
  "kinds of bytes": [new Uint8Array([1]), new Int8Array([1])],
  errors: [new Error("a"), new Error("b")],
  "symbol keys": [{ [key]: 1 }, { [key]: 2 }],
  cycles: [loop(), loop()],
};
for (const [label, [a, b]] of Object.entries(pairs))
  show(`${label} (loose, strict)`, Bun.deepEquals(a, b), Bun.deepEquals(a, b, true));
show("deepMatch", Bun.deepMatch({ a: { b: 1 } }, { a: { b: 1, c: 2 }, d: 3 }), Bun.deepMatch({ z: 1 }, { a: 1 }));
