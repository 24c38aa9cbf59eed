import { Database, SQLiteError } from "bun:sqlite";
import { show } from "./_support/report.mjs";

const db = new Database();
db.run(`pragma foreign_keys = on;
  create table teams (id integer primary key, name text not null unique, size integer check (size > 0)) strict;
  create table players (team references teams (id));
  create trigger keep before delete on teams begin select raise(abort, 'teams are forever'); end;
  insert into teams values (1, 'red', 3)`);

const failures = {
  syntax: "select name frum teams where",
  table: "select * from ghosts",
  column: "select id, colour from teams",
  unique: "insert into teams values (2, 'red', 1)",
  "primary key": "insert into teams values (1, 'blue', 1)",
  "not null": "insert into teams values (2, null, 1)",
  check: "insert into teams values (2, 'blue', 0)",
  datatype: "insert into teams values (2, 'blue', 'many')",
  "foreign key": "insert into players values (9)",
  trigger: "delete from teams",
  "while stepping": "select abs(-9223372036854775808)",
};
for (const [label, sql] of Object.entries(failures)) {
  try {
    db.query(sql).all();
  } catch (error: any) {
    show(
      label,
      error instanceof SQLiteError && error instanceof Error,
      error.name,
      error.code,
      error.errno,
      error.byteOffset,
      error.message,
    );
  }
}
show("other errors are not SQLiteErrors", new Error("x") instanceof SQLiteError);
show("still usable", db.query("insert into teams values (?, ?, ?)").run(2, "blue", 1));
