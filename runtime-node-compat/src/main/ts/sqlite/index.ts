import { setImmediate } from "#core/loop/timers";
import { type Connection, host } from "#core/sqlite/host";
import { connectionOf, DatabaseSync, OPEN_OR_CREATE } from "./database";
import { dialect, wrongType } from "./errors";
import { Options, pathOf } from "./options";
import { StatementSync } from "./statement";

/** What an authorizer is asked about, in the order of SQLite's numbers. */
const ACTIONS = `COPY CREATE_INDEX CREATE_TABLE CREATE_TEMP_INDEX CREATE_TEMP_TABLE CREATE_TEMP_TRIGGER CREATE_TEMP_VIEW
  CREATE_TRIGGER CREATE_VIEW DELETE DROP_INDEX DROP_TABLE DROP_TEMP_INDEX DROP_TEMP_TABLE DROP_TEMP_TRIGGER
  DROP_TEMP_VIEW DROP_TRIGGER DROP_VIEW INSERT PRAGMA READ SELECT TRANSACTION UPDATE ATTACH DETACH ALTER_TABLE REINDEX
  ANALYZE CREATE_VTABLE DROP_VTABLE FUNCTION SAVEPOINT RECURSIVE`;

const constants = Object.fromEntries(
  ["OK DENY IGNORE", ACTIONS].flatMap(names => names.split(/\s+/).map((name, number) => [`SQLITE_${name}`, number])),
);

function readPlan(options: Options) {
  return {
    rate: options.read("rate", "integer") || 100,
    source: options.read("source", "string") ?? "main",
    target: options.read("target", "string") ?? "main",
    progress: options.read("progress", "function"),
  };
}

/** The loop turns between steps, so the program can go on using the database. */
async function copyPages(source: Connection, path: string, plan: ReturnType<typeof readPlan>): Promise<number> {
  const target = host.open(path, OPEN_OR_CREATE, dialect);
  try {
    const copy = host.startBackup(source, plan.source, target, plan.target);
    try {
      for (;;) {
        const [done, totalPages, remainingPages] = host.stepBackup(copy, plan.rate);
        if (done) return totalPages;
        await new Promise<void>(resolve => setImmediate(resolve));
        plan.progress?.({ totalPages, remainingPages });
      }
    } finally {
      host.finishBackup(copy);
    }
  } finally {
    host.close(target, true);
  }
}

function backup(sourceDb: unknown, path: unknown, options: unknown = undefined): Promise<number> {
  if (!(sourceDb instanceof DatabaseSync)) throw wrongType("sourceDb", "an object");
  return copyPages(connectionOf(sourceDb), pathOf(path), readPlan(new Options(options)));
}

export default { DatabaseSync, StatementSync, constants, backup };
