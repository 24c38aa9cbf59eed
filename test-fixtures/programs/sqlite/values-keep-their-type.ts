import { Database } from "bun:sqlite";
import { attempt, show } from "./_support/report.mjs";

const db = new Database(":memory:");
const echo = db.query("select typeof(?1), ?1");
const samples = {
  string: "plain",
  "empty string": "",
  integer: 42,
  negative: -7,
  "above 32 bits": 2 ** 40,
  fraction: 0.25,
  huge: 1e300,
  infinity: Infinity,
  nan: NaN,
  true: true,
  false: false,
  bigint: 123n,
  null: null,
  undefined: undefined,
  Uint8Array: new Uint8Array([0, 1, 255]),
  Buffer: Buffer.from("hi"),
  "empty blob": new Uint8Array(0),
  "view into a buffer": new Uint8Array([1, 2, 3, 4]).subarray(1, 3),
  Uint16Array: new Uint16Array([0x0102]),
  symbol: Symbol("s"),
  "nested object": { a: 1 },
};
for (const [label, value] of Object.entries(samples)) attempt(label, () => echo.values([value] as any)[0]);
show("blob class", (db.query("select x'00' as b").get() as any).b.constructor.name);

db.run("create table notes (body text)");
for (const text of ["a\0b", "é and ÿ", "日本語", "𝄞 😀"]) {
  db.run("insert into notes values (?)", [text]);
  const [body, bytes] = db.query("select body, hex(body) from notes order by rowid desc").values()[0];
  show("text", body, body === text, bytes);
}
show("text in the SQL itself", db.query(`select '😀é' as "größe"`).get());
show("long text", db.query("select length(?1) as chars, substr(?1, -2) as tail").get("é😀".repeat(50_000)));
