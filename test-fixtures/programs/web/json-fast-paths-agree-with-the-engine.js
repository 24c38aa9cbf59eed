// A reviver or a replacer takes the engine's own path, so each seeded value is checked against that.
let seed = 7;
const random = limit => {
  seed = (seed * 48271) % 2147483647;
  return seed % limit;
};
const pick = list => list[random(list.length)];
const KEYS = ["a", "b", "ab", "0", "17", "", "__proto__", 'q"', "é", "toJSON", "\n"];
const LEAVES = [
  0,
  -0,
  1,
  -7,
  2 ** 31,
  1.5,
  0.001,
  1e-7,
  1e21,
  1234567.891,
  Number.NaN,
  "",
  'a\\"\t\u0001',
  "😀\ud800",
  true,
  null,
  undefined,
  Symbol.iterator,
  new Date(0),
  new Map(),
  Object(1),
  new Uint8Array(1),
];
class Tagged {
  toJSON(key) {
    return `at ${key}`;
  }
}
function make(depth) {
  const kind = depth > 3 ? random(3) : random(8);
  if (kind === 0) return (random(2e9) - 1e9) / 10 ** random(12);
  if (kind < 3) return pick(LEAVES);
  if (kind === 3)
    return pick([
      new Tagged(),
      {
        get a() {
          return depth;
        },
      },
      new Proxy([1], {}),
      new Array(2),
    ]);
  const parts = Array.from({ length: random(4) }, () => make(depth + 1));
  return kind < 6 ? parts : Object.fromEntries(parts.map(part => [pick(KEYS), part]));
}
const same = (_, value) => value;
const outcome = attempt => {
  try {
    return JSON.stringify(attempt(), (_, value) => (Object.is(value, -0) ? "-0" : value));
  } catch (error) {
    return error.name;
  }
};

const differences = [];
for (let round = 0; round < 1500; round++) {
  const value = make(0);
  const text = JSON.stringify(value, same);
  if (JSON.stringify(value) !== text) differences.push(text);
  if (text === undefined) continue;
  const cut = random(text.length);
  for (const input of [text, text.slice(0, cut) + pick([...' -0.e,:"\\]}u']) + text.slice(cut + random(2))]) {
    if (outcome(() => JSON.parse(input)) !== outcome(() => JSON.parse(input, same))) differences.push(input);
  }
}
console.log(differences);

const cycle = { inner: [] };
cycle.inner.push(cycle);
console.log(
  outcome(() => JSON.stringify(cycle)),
  outcome(() => JSON.stringify({ big: 1n })),
  outcome(() => JSON.parse("-0")),
);
console.log(JSON.parse.name, JSON.parse.length, JSON.stringify.length, Object.keys(JSON));

// Keys that keep coming get a layout, which must then cope with other types, repeated keys and more keys.
const wide = Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`k${index}`, index]));
const texts = [1, 1.5, '"s"', null, "[{}]", '{"a":0,"b":1}'].flatMap(value => [
  `{"a":${value},"b":2}`,
  `{"a":1,"b":2,"a":${value}}`,
  `{"a":1,"__proto__":${value}}`,
  `{ "a" : 1, "b":${value}, "7":0 }`,
  JSON.stringify(wide).replace("59}", `${value}}`),
]);
const repeated = `[${texts.map(text => Array(20).fill(text))}]`;
console.log(JSON.stringify(JSON.parse(repeated)) === JSON.stringify(JSON.parse(repeated, same), same));
console.log(JSON.stringify({ é: "ÿ", outer: { toJSON: () => JSON.stringify({ inner: "€" }) }, skipped: undefined }));
console.log(JSON.stringify([0.0001, -0.5, 0.00001, 0.1 + 0.2, 99999999999.9999, -(2 ** 31), 1e15 - 1]));
console.log(JSON.parse("[2147483647,2147483648,-2147483648,1.50,1.0,-0.0]").map(String).join());
