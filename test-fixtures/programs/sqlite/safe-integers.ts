import { Database } from "bun:sqlite";
import { attempt, show } from "./_support/report.mjs";

const sql = "select 9007199254740993 as big, -9223372036854775808 as least, 5 as small, 5.0 as real";
const loose = new Database(":memory:");
const safe = new Database(":memory:", { safeIntegers: true });
show("as numbers", loose.query(sql).get());
show("as bigints", safe.query(sql).get());
show("values", safe.query(sql).values());
show("iterate", [...safe.query(sql).iterate()]);

for (const [label, db] of [
  ["loose", loose],
  ["safe", safe],
] as const) {
  db.run("create table ids (id integer primary key)");
  show(`${label} run`, db.query("insert into ids values (?)").run(2n ** 53n + 1n));
  show(`${label} stored exactly`, db.query("select cast(id as text) as id from ids").get());
}
attempt("largest bigint", () => safe.query("select ? as v").get(2n ** 63n - 1n));
attempt("past 64 bits", () => safe.query("select ? as v").get(2n ** 64n));

const statement = loose.prepare("select 7 as n");
show("statement default", statement.safeIntegers());
show("switched on", statement.safeIntegers(true).get(), statement.safeIntegers());
show("switched off", statement.safeIntegers(false).get());
