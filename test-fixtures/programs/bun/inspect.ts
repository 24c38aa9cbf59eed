class Kettle {
  litres = 1.5;
}
const loop: Record<string, unknown> = { name: "loop" };
loop.self = loop;
const values = [
  "text",
  42,
  -0,
  10n,
  null,
  undefined,
  Symbol("tag"),
  [],
  {},
  [1, "two", [3]],
  { a: 1, "b-c": { d: [true] } },
  new Kettle(),
  new Map([["k", 1]]),
  new Set([1]),
  new Uint8Array([1, 2]),
  new Date(0),
  /a+/g,
  function named() {},
  Kettle,
  Promise.resolve(1),
  loop,
];
for (const value of values) console.log(Bun.inspect(value));

console.log(Bun.inspect({ a: { b: { c: 1 } } }, { depth: 1 }));
console.log(Bun.inspect({ b: 1, a: 2 }, { sorted: true, compact: true }));
console.log(JSON.stringify(Bun.inspect(7, { colors: true })).includes("\\u001b["));
console.log(
  Bun.inspect({ [Bun.inspect.custom]: () => "<custom>" }),
  Bun.inspect.custom === Symbol.for("nodejs.util.inspect.custom"),
);
console.log(
  Bun.inspect.table([
    { tea: "green", minutes: 2 },
    { tea: "black", minutes: 4 },
  ]),
);
