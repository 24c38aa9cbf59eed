import { Database } from "bun:sqlite";
import { attempt, show } from "./_support/report.mjs";

const db = new Database();
db.function("initials", { deterministic: true }, (name: string) =>
  name
    .split(" ")
    .map(word => word[0])
    .join(""),
);
db.function("count_args", { varargs: true }, (...args) => args.length);
db.function("refuse", () => {
  throw new RangeError("no");
});
db.aggregate("product", { start: 1, step: (total, value) => total * value });
db.aggregate("sorted", {
  start: () => [],
  step: (list, value) => [...list, value],
  result: list => list.sort().join("<"),
});

const changes: unknown[] = [];
db.onInsert = (_db, table, rowid, schema) => void changes.push(["insert", schema, table, rowid]);
db.onUpdate = (_db, table, rowid) => void changes.push(["update", table, rowid]);
db.onDelete = (_db, table, rowid) => void changes.push(["delete", table, rowid]);

db.run(
  "create table people (name text, score integer); insert into people values ('Grace Hopper', 3), ('Alan Turing', 4)",
);
show("scalar", db.query("select initials(name), count_args(1, 2, score) from people").values());
show("aggregate", db.query("select product(score), sorted(name) from people").values());
attempt("wrong argument count", () => db.query("select initials()").get());
attempt("function throws", () => db.query("select refuse()").get());
db.run("update people set score = 5 where rowid = 2; delete from people where rowid = 1");
show("hooks", changes);
