import { Database } from "bun:sqlite";
import { attempt, show } from "./_support/report.mjs";

const db = new Database("main.db");
show(
  "script",
  db.run(`
  create table stock (item text primary key, count integer); -- a comment; with a semicolon
  create table audit (line text);
  create trigger log after update on stock begin insert into audit values (new.item || ';' || new.count); end;
  create index by_count on stock (count);
  create view scarce as select item from stock where count < 5;
  create temporary table scratch (x);
  insert into stock values ('nut', 9), ('bolt', 2);
  /* trailing comment */
`),
);
show("exec is the same", db.exec("insert into stock values (?, ?)", ["pin", 1]));
db.run("update stock set count = count - 1 where count < 5");
show("trigger", db.query("select line from audit order by line").values());
show("view", db.query("select * from scarce order by item").values());
show("nothing matched", db.run("delete from stock where count > 100").changes);

attempt("error midway", () => db.run("insert into scratch values (1); selct 2; insert into scratch values (3)"));
show("ran up to the error", db.query("select * from scratch").values());
attempt("empty", () => db.run(""));
show("query takes the first statement", db.query("select 1 as a; select 2 as b").all());

db.run("attach database 'side.db' as side; create table side.copy as select * from stock");
show("attached", db.query("select count(*) as n from side.copy").get());
db.run("detach database side; reindex; vacuum; pragma user_version = 12; drop table audit");
attempt("detached", () => db.query("select * from side.copy").all());
show("pragma", db.query("pragma user_version").get());
show("explain", db.query("explain query plan select * from stock where count = 1").columnNames);
