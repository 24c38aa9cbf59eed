import DefaultExport, { constants, Database } from "bun:sqlite";
import { attempt, show } from "./_support/report.mjs";

show("default export", DefaultExport === Database);
for (const name of [undefined, "", ":memory:"]) {
  const db = new Database(name);
  show(`in memory ${JSON.stringify(name)}`, db.filename, db.query("select file from pragma_database_list").get());
}
const created = Database.open("birds.db");
created.run("create table birds (name text); insert into birds values ('wren')");
show("open", created instanceof Database, created.filename, created.inTransaction);
show("handle", typeof created.handle, created.handle !== new Database().handle);
created.close();

const insert = (db: Database) => db.run("insert into birds values ('rook')").changes;
const count = (db: Database) => db.query("select count(*) as n from birds").get();
const { SQLITE_OPEN_READONLY, SQLITE_OPEN_READWRITE, SQLITE_OPEN_CREATE, SQLITE_OPEN_URI } = constants;
show("flag values", SQLITE_OPEN_READONLY, SQLITE_OPEN_READWRITE, SQLITE_OPEN_CREATE, SQLITE_OPEN_URI);
attempt("readonly reads", () => count(new Database("birds.db", { readonly: true })));
attempt("readonly writes", () => insert(new Database("birds.db", { readonly: true })));
attempt("readonly, no file", () => new Database("none.db", { readonly: true }).filename);
attempt("readwrite writes", () => insert(new Database("birds.db", { readwrite: true })));
attempt("readwrite, no file", () => new Database("none.db", { readwrite: true, create: false }).filename);
attempt("create", () => new Database("fresh.db", { create: true }).filename);
attempt("strict alone creates", () => new Database("strict.db", { strict: true }).filename);
attempt("no such folder", () => new Database("nowhere/x.db").filename);
attempt("READONLY flag writes", () => insert(Database.open("birds.db", SQLITE_OPEN_READONLY)));
attempt("READWRITE flag, no file", () => new Database("none.db", SQLITE_OPEN_READWRITE).filename);
attempt("CREATE flag", () => new Database("flagged.db", SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE).filename);
attempt("URI mode=ro", () => insert(new Database("file:birds.db?mode=ro", SQLITE_OPEN_READWRITE | SQLITE_OPEN_URI)));
attempt("filename is a number", () => new Database(7 as any).filename);
