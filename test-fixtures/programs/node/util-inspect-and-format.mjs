import { format, inspect } from "node:util";

const show = (label, text) => console.log(`${label}: ${text}`);
class Point {
  x = 1;
  y = -0;
  get size() {
    return 2;
  }
}
const cycle = { name: "loop" };
cycle.self = cycle;

show("scalars", inspect(["it's", 1n, Symbol("s"), null, undefined, NaN]));
show("class", inspect([new Point(), Point, function named() {}, async () => {}]));
show("collections", inspect({ map: new Map([["k", { v: 1 }]]), set: new Set([1]) }));
show("cycle", inspect(cycle));
show("depth", `${inspect({ a: { b: { c: { d: 1 } } } })} ${inspect({ a: { b: 1 } }, { depth: 0 })}`);
show("holes and limits", `${inspect([1, undefined, undefined, 4])} ${inspect([1, 2, 3, 4], { maxArrayLength: 2 })}`);
show("binary", inspect([Buffer.from("hi"), new Uint16Array(2)]));
show("built-ins", inspect([new Date(0), /a+/gi, new Number(3), Object.create(null)]));
show("promise", inspect([Promise.resolve(4), new Promise(() => {})]));
show(
  "accessors and keys",
  inspect({
    get a() {
      return 1;
    },
    "b-c": 2,
  }),
);
show("custom", inspect({ inner: { [inspect.custom]: depth => `<custom ${depth}>` } }));
show("sorted, expanded", inspect({ b: 1, a: [2] }, { sorted: true, compact: false }));
show("wrapped", inspect({ first: "x".repeat(40), second: "y".repeat(40) }));
show("grouped numbers", inspect(Array.from({ length: 20 }, (_, i) => i * 50)));
show("colours", JSON.stringify(inspect({ n: 1, s: "a" }, { colors: true })));

show("format", format("%s|%d|%i|%f|%j|%%|%c|%O", "s", "4.5", 4.9, "1.25x", { a: 1 }, "color:red", [1]));
show("extra and missing", `${format("%s and %s", "one")} / ${format("n", 1, { a: "b" }, "s")}`);
