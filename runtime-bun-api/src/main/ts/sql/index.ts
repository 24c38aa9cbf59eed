import { validateFunction, validateString } from "#core/errors/validate";
import { createBlob } from "#core/web/blob/blob";
import { Helper, type Source } from "./compose";
import { Connection } from "./connection";
import { MySQLError, misuse, PostgresError, SQLError, SQLiteError } from "./errors";
import { nameTransforms, readOptions } from "./options";
import { Query } from "./query";

/** A transaction or a savepoint. */
interface Scope {
  depth: number;
  isOpen: boolean;
}

const LACKED_BY_SQLITE = {
  "connection reservation": ["reserve"],
  "distributed transactions": ["beginDistributed", "distributed", "commitDistributed", "rollbackDistributed"],
  "LISTEN and NOTIFY": ["listen", "notify"],
};

/** Commits what the body did, or undoes it if the body fails. */
async function runScope(connection: Connection, depth: number, mode: string, body: (sql: unknown) => unknown) {
  const savepoint = `"level ${depth}"`;
  connection.command(depth === 0 ? `BEGIN ${mode}` : `SAVEPOINT ${savepoint}`);
  const scope = { depth, isOpen: true };
  try {
    const returned = await body(createClient(connection, scope));
    const result = Array.isArray(returned) && !("command" in returned) ? await Promise.all(returned) : returned;
    connection.command(depth === 0 ? "COMMIT" : `RELEASE ${savepoint}`);
    return result;
  } catch (error) {
    if (connection.database.inTransaction) {
      connection.command(depth === 0 ? "ROLLBACK" : `ROLLBACK TO ${savepoint}; RELEASE ${savepoint}`);
    }
    throw error;
  } finally {
    scope.isOpen = false;
  }
}

function createClient(connection: Connection, scope?: Scope) {
  function usable(): Connection {
    if (scope === undefined || scope.isOpen) return connection;
    throw misuse("INVALID_TRANSACTION_STATE", "cannot run a query after its transaction or savepoint ended");
  }

  const query = (source: Source) => new Query(form => usable().run(source, form), source);

  function sql(first: unknown, ...rest: unknown[]): Query | Helper {
    if (typeof first === "string") return query({ identifier: first });
    if (first === undefined || first === null) throw new SyntaxError("sql() needs a template, a name, a row or a list");
    const isTemplate = Array.isArray(first) && Array.isArray((first as { raw?: unknown }).raw);
    return isTemplate ? query({ strings: first, values: rest }) : new Helper(first, rest.flat() as string[]);
  }

  async function begin(...args: unknown[]): Promise<unknown> {
    const [mode, body] = typeof args[0] === "string" ? args : ["", args[0]];
    validateFunction(body, "callback");
    if (!/^[a-z ]*$/i.test(mode as string)) throw new SyntaxError(`"${mode}" is not a kind of transaction`);
    if (scope !== undefined) {
      throw misuse("INVALID_TRANSACTION_STATE", "cannot call begin inside a transaction use savepoint() instead");
    }
    return connection.inTurn(() => runScope(connection, 0, mode as string, body));
  }

  async function savepoint(...args: unknown[]): Promise<unknown> {
    const body = args.find(argument => typeof argument !== "string");
    validateFunction(body, "callback");
    return runScope(usable(), (scope?.depth ?? 0) + 1, "", body);
  }

  async function close(): Promise<void> {
    if (scope === undefined) return connection.inTurn(async () => connection.close());
    scope.isOpen = false;
  }

  for (const [feature, names] of Object.entries(LACKED_BY_SQLITE)) {
    const refuse = () => Promise.reject(new Error(`SQLite doesn't support ${feature}`));
    Object.assign(sql, Object.fromEntries(names.map(name => [name, refuse])));
  }
  return Object.assign(Object.setPrototypeOf(sql, SQL.prototype) as typeof sql, scope && { savepoint }, {
    options: connection.options,
    unsafe(text: unknown, bindings: unknown = []) {
      validateString(text, "query");
      return query({ text, bindings });
    },
    file(path: unknown, bindings: unknown = []) {
      validateString(path, "filename");
      return new Query(async form => {
        const text = await createBlob({ path, start: 0, end: Infinity }).text();
        return usable().run({ text, bindings }, form);
      });
    },
    json: (value: unknown) => JSON.stringify(value),
    array(): never {
      throw new Error("SQLite doesn't support arrays");
    },
    async connect() {
      return connection.database && sql;
    },
    /** SQLite has no messages waiting to be sent. */
    flush() {},
    begin,
    transaction: begin,
    close,
    end: close,
    [Symbol.asyncDispose]: close,
  });
}

/** A client is a function, so this works with or without `new`. */
export function SQL(location?: unknown, options?: unknown): (first: unknown, ...rest: unknown[]) => unknown {
  return createClient(new Connection(readOptions(location, options)));
}

Object.setPrototypeOf(SQL.prototype, Function.prototype);
Object.assign(SQL, { SQLError, PostgresError, SQLiteError, MySQLError }, nameTransforms);
