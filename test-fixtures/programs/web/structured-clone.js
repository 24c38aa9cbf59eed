class Account {
  balance = 5;
  get rich() {
    return false;
  }
}
const shared = { n: 1 };
const source = {
  twice: [shared, shared],
  date: new Date(86_400_000),
  pattern: /a.c/gi,
  map: new Map([[shared, new Set([1n, undefined])]]),
  view: new Uint16Array([1, 2, 3]).subarray(1),
  error: new RangeError("too far"),
  account: new Account(),
  sparse: Object.assign([], { 0: 1, 2: 3 }),
  blob: new Blob(["content"]),
};
source.self = source;

const copy = structuredClone(source);
console.log(
  "identity:",
  copy !== source,
  copy.self === copy,
  copy.twice[0] === copy.twice[1],
  copy.twice[0] !== shared,
);
console.log("date and pattern:", copy.date.toISOString(), String(copy.pattern));
console.log("map:", [...copy.map.get(copy.twice[0])].map(value => typeof value).join());
console.log("view:", copy.view.join(), copy.view.byteOffset, copy.view.buffer !== source.view.buffer);
console.log("error:", copy.error instanceof RangeError, copy.error.message);
console.log("class instance:", copy.account instanceof Account, JSON.stringify(copy.account));
console.log("hole kept:", !(1 in copy.sparse), "blob:", await copy.blob.text());

const buffer = new ArrayBuffer(8);
console.log("transfer:", structuredClone(buffer, { transfer: [buffer] }).byteLength, buffer.byteLength);

for (const [label, value] of Object.entries({
  function: () => {},
  symbol: Symbol(),
  WeakMap: new WeakMap(),
  detached: buffer,
})) {
  try {
    structuredClone({ value });
  } catch (error) {
    console.log(`${label}:`, error.name);
  }
}
