import { host as inspector } from "#core/inspect/host";
import type { Callable } from "#core/sqlite/host";
import type { Database } from "./database";
import type { Statement } from "./statement";

const SAVEPOINT = '"bun:sqlite transaction"';

function isRejected(value: unknown): boolean {
  return value instanceof Promise && inspector.promiseState(value).state === "rejected";
}

/** Wraps functions in one database's transactions. Inside another transaction, a savepoint stands in. */
export class Transactions {
  readonly #database: Database;
  readonly #prepare: (sql: string) => Statement;
  readonly #statements = new Map<string, Statement>();

  constructor(database: Database, prepare: (sql: string) => Statement) {
    this.#database = database;
    this.#prepare = prepare;
  }

  wrap(body: Callable): Callable {
    const [plain, deferred, immediate, exclusive] = ["", " DEFERRED", " IMMEDIATE", " EXCLUSIVE"].map(mode =>
      this.#wrapWith(`BEGIN${mode}`, body),
    );
    const members = { default: plain, deferred, immediate, exclusive, database: this.#database };
    for (const variant of [plain, deferred, immediate, exclusive]) {
      for (const [name, value] of Object.entries(members)) Object.defineProperty(variant, name, { value });
    }
    return plain;
  }

  #wrapWith(begin: string, body: Callable): Callable {
    const transactions = this;
    return function transaction(this: unknown, ...args: unknown[]) {
      const isNested = transactions.#database.inTransaction;
      transactions.#run(isNested ? `SAVEPOINT ${SAVEPOINT}` : begin);
      try {
        const result = body.apply(this, args);
        if (isRejected(result)) transactions.#undo(isNested);
        else transactions.#run(isNested ? `RELEASE ${SAVEPOINT}` : "COMMIT");
        return result;
      } catch (error) {
        transactions.#undo(isNested);
        throw error;
      }
    };
  }

  #undo(isNested: boolean): void {
    // After some errors, such as a full disk, SQLite has rolled back already.
    if (!this.#database.inTransaction) return;
    this.#run(isNested ? `ROLLBACK TO ${SAVEPOINT}` : "ROLLBACK");
    if (isNested) this.#run(`RELEASE ${SAVEPOINT}`);
  }

  #run(sql: string): void {
    let statement = this.#statements.get(sql);
    if (statement === undefined) {
      statement = this.#prepare(sql);
      this.#statements.set(sql, statement);
    }
    statement.run();
  }
}
