import { backup, constants, DatabaseSync } from "node:sqlite";
import { show } from "./_support/report.mjs";

function attempt(label, action) {
  try {
    show(label, action());
  } catch (error) {
    show(label, error.name, error.code, error.errcode, error.message);
  }
}

const db = new DatabaseSync("notes.db", { limits: { attach: 0 } });
db.exec("create table notes (id integer primary key, body text unique, parent references notes)");
const add = db.prepare("insert into notes (body, parent) values (:body, ?)");
show("run", add.run({ body: "é" }), add.run({ ":body": "b" }, 1), add.sourceSQL, add.expandedSQL);
show("the last count", db.prepare("select 1").run());
attempt("constraint", () => add.run({ body: "c" }, 9));
attempt("unknown name", () => add.run({ bdoy: "c" }));
attempt("too many", () => add.run({}, 1, 2));
attempt("unbindable", () => add.run({}, Symbol()));
attempt("limit", () => db.exec("attach ':memory:' as more"));
const notes = db.prepare("select id, body as text from notes");
show("rows", notes.all(), Object.getPrototypeOf(notes.get()), notes.iterate().toArray(), notes.columns()[1]);
show("settings", db.prepare("select 1, typeof(?)", { returnArrays: true, readBigInts: true }).get(1));
attempt("lossy", () => db.prepare("select 9007199254740993").get());

db.function("bodyOf", id => db.prepare("select body from notes where id = ?").get(id).body);
db.aggregate("joined", { start: "", step: (all, text) => all + text, result: all => all.toUpperCase() });
show("functions", db.prepare("select joined(bodyOf(id)) as v from notes").get());
db.setAuthorizer((action, _table, column) =>
  action === constants.SQLITE_READ && column === "body" ? constants.SQLITE_DENY : 0,
);
attempt("denied", () => db.prepare("select body from notes").all());
db.setAuthorizer(null);
const sql = db.createTagStore(1);
show("tags", sql.get`select ${"'; --"} as v`, sql.all`select id from notes where id > ${1}`, sql.size);

show(
  "backup",
  await backup(db, "copy.db", { rate: 1 }),
  new DatabaseSync("copy.db").prepare("select count(*) as n from notes").get(),
);
const memory = new DatabaseSync(":memory:");
memory.deserialize(db.serialize());
show("image", memory.prepare("select max(id) as id from notes").get(), memory.location());
db.close();
attempt("closed", () => db.exec("select 1"));
attempt("finalized", () => notes.all());
