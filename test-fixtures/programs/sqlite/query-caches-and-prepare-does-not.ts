import { Database } from "bun:sqlite";
import { attempt, show } from "./_support/report.mjs";

const db = new Database();
db.run("create table t (a); insert into t values (1)");
const sql = "select * from t";
show("query twice", Object.is(db.query(sql), db.query(sql)));
show("prepare twice", Object.is(db.prepare(sql), db.prepare(sql)));
show("query and prepare", db.query(sql) === db.prepare(sql));
show("other spelling", db.query(sql) === db.query(sql.toUpperCase()));

db.query("insert into t values (2)");
db.prepare("insert into t values (3)");
show("compiling runs nothing", db.query(sql).values());

const cached = db.query(sql);
db.run("alter table t add column b default 'new'");
show("follows a schema change", cached.all(), cached.columnNames);

cached.finalize();
cached.finalize();
show("isFinalized", cached.isFinalized);
attempt("after finalize", () => cached.all());
show("cache replaces it", db.query(sql) !== cached, db.query(sql).all());

const early = db.query("select 'early' as v");
let sum = 0;
for (let i = 0; i < 200; i++) sum += db.query(`select ${i}`).values()[0][0] as number;
show("more queries than the cache holds", sum, early.get());
