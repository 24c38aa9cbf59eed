class Counter<Key> {
  readonly #counts = new Map<Key, number>();

  add(key: Key): this {
    this.#counts.set(key, (this.#counts.get(key) ?? 0) + 1);
    return this;
  }

  *[Symbol.iterator]() {
    yield* this.#counts;
  }
}

const ackermann = (m: number, n: number): number =>
  m === 0 ? n + 1 : ackermann(m - 1, n === 0 ? 1 : ackermann(m, n - 1));
const rows = Array.from({ length: 200 }, (_, id) => ({ id, name: `row ${id % 7}`, score: id / 3, tags: ["a", "b"] }));

export async function compute(): Promise<string> {
  const counter = new Counter<string>();
  for (const { name, ...rest } of JSON.parse(JSON.stringify(rows))) {
    counter.add(/\w+ (\d)/.exec(name)?.[1] ?? Object.keys({ ...rest }).join());
  }
  const bytes = new Uint8Array(256).map((_, index) => index ^ ackermann(2, 3));
  const words = [...new Set(rows.map(row => row.name.toUpperCase().replace(/\s+/g, "-")))].filter(Boolean);
  const [first] = await Promise.all([[...counter].sort((a, b) => b[1] - a[1])]);
  return `${first.flat().slice(1).join()} ${bytes.reduce((sum, byte) => sum + byte, 0).toFixed(1)} ${words.join().split(",")}`;
}
