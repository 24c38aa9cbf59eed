import type { DatabaseSync } from "./database";
import { wrongType } from "./errors";
import type { StatementSync } from "./statement";

/** Template tags that bind what is interpolated, and keep the statements that were used last. */
export class SQLTagStore {
  readonly #db: DatabaseSync;
  readonly #capacity: number;
  readonly #statements = new Map<string, StatementSync>();

  constructor(db: DatabaseSync, capacity: number) {
    this.#db = db;
    this.#capacity = capacity;
  }

  get db(): DatabaseSync {
    return this.#db;
  }

  get capacity(): number {
    return this.#capacity;
  }

  get size(): number {
    return this.#statements.size;
  }

  #statement(strings: unknown): StatementSync {
    if (!Array.isArray(strings)) throw wrongType("strings", "the strings of a template literal");
    const sql = strings.join("?");
    const kept = this.#statements.get(sql);
    const statement = kept !== undefined && isUsable(kept) ? kept : this.#db.prepare(sql);
    this.#statements.delete(sql);
    this.#statements.set(sql, statement);
    if (this.size > this.#capacity) this.#statements.delete(this.#statements.keys().next().value as string);
    return statement;
  }

  // The empty object keeps an interpolated object from being read as named parameters.
  get(strings: unknown, ...values: unknown[]) {
    return this.#statement(strings).get({}, ...values);
  }

  all(strings: unknown, ...values: unknown[]) {
    return this.#statement(strings).all({}, ...values);
  }

  iterate(strings: unknown, ...values: unknown[]) {
    return this.#statement(strings).iterate({}, ...values);
  }

  run(strings: unknown, ...values: unknown[]) {
    return this.#statement(strings).run({}, ...values);
  }

  clear(): void {
    this.#statements.clear();
  }
}

/** False once its database has been closed, even if that was opened again. */
function isUsable(statement: StatementSync): boolean {
  try {
    return statement.sourceSQL !== undefined;
  } catch {
    return false;
  }
}
