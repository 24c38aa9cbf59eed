import { Database } from "bun:sqlite";
import { attempt, show } from "./_support/report.mjs";

const db = new Database("steps.db");
db.run("create table steps (name text unique)");
const add = (name: string) => db.run("insert into steps values (?)", [name]);
const names = () => db.query("select name from steps order by rowid").values().flat();

const addAll = db.transaction((...list: string[]) => {
  list.forEach(add);
  return [list.length, db.inTransaction];
});
show("commit", addAll("a", "b"), db.inTransaction, names());
attempt("constraint", () => addAll("c", "a"));
attempt(
  "own error",
  db.transaction(() => {
    add("d");
    throw new RangeError("stop");
  }),
);
show("rolled back", names(), db.inTransaction);

db.transaction(() => {
  add("outer");
  attempt("inner fails", () => addAll("inner", "a"));
  addAll("inner-ok");
})();
attempt(
  "outer fails",
  db.transaction(() => {
    addAll("lost");
    throw new Error("undo");
  }),
);
show("nested", names());

const other = new Database("steps.db");
for (const mode of ["deferred", "immediate", "exclusive"] as const) {
  db.transaction(() => {
    attempt(`${mode}: other reads`, () => other.query("select count(*) from steps").values()[0][0]);
    attempt(`${mode}: other writes`, () => other.run("update steps set name = name").changes);
  })[mode]();
}
db.run("begin");
show("manual begin", db.inTransaction, addAll("manual"), db.inTransaction);
db.run("rollback");
show("manual rollback", names().includes("manual"));
attempt("not a function", () => db.transaction("nope" as any));
