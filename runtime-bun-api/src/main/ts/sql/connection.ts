import { Database } from "#bun/sqlite/database";
import { Composer, type Source, withoutLiterals } from "./compose";
import { misuse, translated } from "./errors";
import { type Options, renamesOf } from "./options";
import type { RowForm } from "./query";

const WRITES = ["INSERT", "UPDATE", "DELETE", "REPLACE"];

/** The one SQLite connection behind a client. */
export class Connection {
  readonly options: Options;
  readonly #database: Database | undefined;
  readonly #openFailure: unknown;
  #isClosed = false;
  /** Settles when the last transaction that was asked for has ended. */
  #lastTurn: Promise<unknown> = Promise.resolve();

  constructor(options: Options) {
    this.options = options;
    const { filename, readonly, create, readwrite, strict, safeIntegers = options.bigint } = options;
    try {
      this.#database = new Database(filename, { readonly, create, readwrite, strict, safeIntegers });
    } catch (error) {
      this.#openFailure = translated(error);
    }
    options.onconnect?.(this.#openFailure ?? null);
  }

  get database(): Database {
    if (this.#isClosed) throw misuse("CONNECTION_CLOSED", "Connection closed");
    if (this.#database === undefined) throw this.#openFailure;
    return this.#database;
  }

  /** A connection has one transaction at a time. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const turn = this.#lastTurn.then(work);
    this.#lastTurn = turn.catch(() => {});
    return turn;
  }

  command(sql: string): void {
    this.run({ text: sql, bindings: [] }, "all");
  }

  run(source: Source, form: RowForm): unknown[] {
    if ("identifier" in source) throw misuse("NOT_TAGGED_CALL", "Query not called as a tagged template literal");
    const { text, values } = new Composer(this.options).add(source);
    try {
      return this.#execute(text, "text" in source ? source.bindings : values, form);
    } catch (error) {
      throw translated(error);
    }
  }

  #execute(text: string, bindings: unknown, form: RowForm): unknown[] {
    const { database } = this;
    const code = withoutLiterals(text);
    const command = /\w+/.exec(code)?.[0].toUpperCase() ?? null;
    const statement = command === null ? undefined : database.prepare(text);
    try {
      if (!statement?.reader) {
        const isScript = statement === undefined || /;\s*\S/.test(code);
        const { changes, lastInsertRowid } = isScript ? database.run(text, bindings) : statement.run(bindings);
        return described([], { count: changes, command, lastInsertRowid, affectedRows: changes });
      }
      const rows = statement[form](bindings);
      const writes = WRITES.includes(command ?? "");
      return described(form === "all" ? this.#renamed(rows) : rows, {
        count: rows.length,
        command,
        lastInsertRowid: writes ? database.run("select 1").lastInsertRowid : null,
        affectedRows: writes ? rows.length : 0,
      });
    } finally {
      statement?.finalize();
    }
  }

  #renamed(rows: unknown[]): unknown[] {
    const { from } = renamesOf(this.options);
    if (from === undefined) return rows;
    return rows.map(row =>
      Object.fromEntries(Object.entries(row as object).map(([name, value]) => [from(name), value])),
    );
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#database?.close(true);
    this.options.onclose?.(null);
  }
}

function described(rows: unknown[], facts: object): unknown[] {
  for (const [name, value] of Object.entries(facts)) Object.defineProperty(rows, name, { value, writable: true });
  return rows;
}
