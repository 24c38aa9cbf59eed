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
