import { constants, Database } from "bun:sqlite";
import { existsSync, statSync } from "node:fs";
import { attempt, fails, show } from "./_support/report.mjs";

const { SQLITE_FCNTL_PERSIST_WAL, SQLITE_FCNTL_LOCKSTATE, SQLITE_FCNTL_CHUNK_SIZE } = constants;
show("operations", SQLITE_FCNTL_PERSIST_WAL, SQLITE_FCNTL_LOCKSTATE, SQLITE_FCNTL_CHUNK_SIZE);

for (const persist of [0, 1]) {
  const db = new Database(`wal${persist}.db`);
  db.run("pragma journal_mode = wal; create table t (v)");
  const status = db.fileControl(SQLITE_FCNTL_PERSIST_WAL, persist);
  const answer = new Int32Array([-1, 0]);
  db.fileControl("main", SQLITE_FCNTL_PERSIST_WAL, answer);
  db.close();
  show(`persist ${persist}: status, read back, log kept`, status, answer[0], existsSync(`wal${persist}.db-wal`));
}

const db = new Database("locks.db");
db.fileControl(SQLITE_FCNTL_CHUNK_SIZE, 65536);
db.run("create table t (v)");
show("file grows by chunks", statSync("locks.db").size);
const lock = new Int32Array(2);
for (const sql of ["begin immediate", "commit", "begin exclusive", "commit"]) {
  db.run(sql);
  db.fileControl(SQLITE_FCNTL_LOCKSTATE, lock);
  show(`lock after ${sql}`, lock[0]);
}
attempt("unknown operation", () => db.fileControl(9999, 0));
fails("operation is not a number", () => db.fileControl("main", "x" as any, 0));
