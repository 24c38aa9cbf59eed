import { Database } from "bun:sqlite";
import { openSync, writeFileSync, writeSync } from "node:fs";
import { attempt, settle, show } from "./_support/report.mjs";

const db = new Database("störe.db");
db.run("create table t (v); insert into t values (1), (2), (3); pragma max_page_count = 8");
const count = () => db.query("select count(*) from t").values()[0][0];
attempt(
  "full",
  db.transaction(() => db.run("insert into t values (4); insert into t values (zeroblob(1e6))")),
);
show("after a full disk", count(), db.inTransaction);

const other = new Database("störe.db");
const reading = other.query("select v from t").iterate();
reading.next();
attempt("a commit that a reader blocks", () => db.query("insert into t values (5) returning v").get());
reading.return();
show("the reader has let go", db.query("insert into t values (5) returning v").get(), count());

db.aggregate("running", { start: 0, step: (sum, v) => sum + v, inverse: (sum, v) => sum - v });
show("window", db.query("select running(v) over (rows 1 preceding) from t").values().flat());
db.aggregate("failing", { step: (_, v) => v.no.such });
attempt("an aggregate throws", () => db.query("select failing(v) from t").get());
db.function("reenter", count)
  .function("object", () => ({}))
  .function("echo", { safeIntegers: true }, v => v);
attempt("a function uses its database", () => db.query("select reenter()").get());
attempt("a function returns an object", () => db.query("select object()").get());
show("results", db.query("select echo(9007199254740993) || '', echo(x''), echo(''), echo(0.5), echo(null)").values());
show("odd columns", Object.entries(db.query("select 1 as b, 2 as '0', 3 as __proto__").get()));
await settle(
  "a rejected transaction",
  db.transaction(async () => db.run("delete from t; select no_such")),
);
show("rolled back", count());
attempt("a later statement's offset", () => {
  try {
    db.run("select 'é'; select nothing from t");
  } catch (error) {
    return error.byteOffset;
  }
});
attempt("missing extension", () => db.loadExtension("./absent"));
attempt("extensions in SQL", () => db.query("select load_extension('absent')").get());

const imported = await import("./störe.db", { with: { type: "sqlite" } });
show("import", imported.default === imported.db, imported.db.query("select count(*) as n from t").get());

(() =>
  new Database("störe.db")
    .function("own", function () {
      return this;
    })
    .run("begin exclusive"))();
for (let freed = false; !freed; await Bun.sleep(1)) {
  Bun.gc(true);
  try {
    freed = count() > 0;
  } catch {}
}
show("collecting a database frees its lock", count());

db.close();
writeSync(openSync("störe.db", "r+"), Buffer.alloc(64, 0xff), 0, 64, 4096);
attempt("corrupt", () => new Database("störe.db").query("select * from t").all());
writeFileSync("text.db", "not a database, but long enough to have a header".repeat(9));
attempt("not a database", () => new Database("text.db").run("create table t (v)"));
