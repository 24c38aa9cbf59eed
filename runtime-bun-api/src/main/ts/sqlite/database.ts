import { host as loop } from "#core/loop/host";
import {
  type Callable,
  type Changes,
  type Compiled,
  type Connection,
  host,
  type ParameterName,
} from "#core/sqlite/host";
import { defineHidden } from "#core/web/idl";
import type { Buffer } from "#node/buffer/buffer";
import { isImage, type OpenOptions, openFile, openImage } from "./open";
import { Parameters } from "./parameters";
import { QueryCache } from "./query-cache";
import { type Settings, Statement } from "./statement";
import { Transactions } from "./transactions";

const PERSISTENT = 1;
const Action = { delete: 9, insert: 18, update: 23 } as const;

const functions = () => import.meta.load<typeof import("./functions")>("./functions");

let nextHandle = 0;

export class Database {
  static MAX_QUERY_CACHE_SIZE = 20;

  filename: string;
  readonly #connection: Connection;
  readonly #settings: Settings;
  readonly #handle = nextHandle++;
  readonly #cache = new QueryCache();
  readonly #hooks = new Map<number, Callable>();
  readonly #transactions = new Transactions(this, sql => this.#prepareOwned(sql));
  #isClosed = false;

  constructor(source: unknown = ":memory:", options?: OpenOptions | number) {
    if (typeof source === "string") {
      this.filename = source.trim();
      this.#connection = openFile(this.filename, options);
    } else if (isImage(source)) {
      this.filename = ":memory:";
      this.#connection = openImage(source, options);
    } else {
      throw new TypeError(`Expected 'filename' to be a string, got '${typeof source}'`);
    }
    const { strict, safeIntegers }: OpenOptions = Object(options);
    this.#settings = { strict: Boolean(strict), safeIntegers: Boolean(safeIntegers) };
  }

  static open(filename?: unknown, options?: OpenOptions | number): Database {
    return new Database(filename, options);
  }

  static deserialize(image: unknown, options?: OpenOptions | boolean): Database {
    if (!isImage(image)) {
      throw new TypeError(`Expected 'serialized' to be a TypedArray or ArrayBuffer, got '${typeof image}'`);
    }
    return new Database(image, typeof options === "object" ? options : { readonly: Boolean(options) });
  }

  /** SQLite is built in, as it is in Bun on Linux, so nothing is loaded. */
  static setCustomSQLite(_path: string): boolean {
    return false;
  }

  get handle(): number {
    return this.#handle;
  }

  get inTransaction(): boolean {
    return host.inTransaction(this.#connection);
  }

  run(sql: string, ...args: unknown[]): Changes {
    if (typeof sql !== "string") throw new Error("Expected SQL string");
    if (sql === "") throw new Error("SQL string mustn't be blank");
    const { strict, safeIntegers } = this.#settings;
    const bind = (names: ParameterName[]) => new Parameters(names, strict).valuesFor(args);
    const changes = host.execute(this.#connection, sql, args.length === 0 ? undefined : bind, safeIntegers);
    if (changes === undefined) throw new Error("Query contained no valid SQL statement; likely empty query.");
    return changes;
  }

  prepare(sql: string, bindings?: unknown, flags = 0): Statement {
    return new Statement(this.#compile(sql, flags), this.#settings, bindings);
  }

  query(sql: string): Statement {
    const cached = this.#cache.find(sql);
    if (cached !== undefined) return cached;
    if (typeof sql !== "string") throw new TypeError(`Expected 'query' to be a string, got '${typeof sql}'`);
    if (sql === "") throw new Error("SQL query cannot be empty.");
    const statement = this.#prepareOwned(sql);
    this.#cache.add(sql, statement, Database.MAX_QUERY_CACHE_SIZE);
    return statement;
  }

  #prepareOwned(sql: string): Statement {
    const compiled = this.#compile(sql, PERSISTENT);
    host.closeWithConnection(compiled);
    return new Statement(compiled, this.#settings);
  }

  #compile(sql: string, flags: number): Compiled {
    if (this.#isClosed) throw new RangeError("Cannot use a closed database");
    if (typeof sql !== "string") throw new Error("Expected SQL string");
    const compiled = host.prepare(this.#connection, sql, flags);
    if (compiled === undefined) throw new RangeError("Invalid SQL statement");
    return compiled;
  }

  clearQueryCache(): void {
    this.#cache.clear();
  }

  transaction(body: unknown): Callable {
    if (typeof body !== "function") throw new TypeError("Expected first argument to be a function");
    return this.#transactions.wrap(body as Callable);
  }

  function(name: string, options: unknown, body?: unknown): this {
    host.define(this.#connection, functions().scalar(name, options, body, this.#settings.safeIntegers));
    return this;
  }

  aggregate(name: string, options: unknown): this {
    host.define(this.#connection, functions().aggregate(name, options, this.#settings.safeIntegers));
    return this;
  }

  static {
    const names = { onInsert: Action.insert, onUpdate: Action.update, onDelete: Action.delete };
    for (const [name, action] of Object.entries(names)) {
      Object.defineProperty(Database.prototype, name, {
        get(this: Database) {
          return this.#hooks.get(action) ?? null;
        },
        set(this: Database, hook: unknown) {
          this.#setHook(action, hook ?? null);
        },
        configurable: true,
      });
    }
  }

  #setHook(action: number, hook: unknown): void {
    if (hook !== null && typeof hook !== "function") throw new TypeError("Expected a function or null");
    const isWanted = hook !== null || this.#hooks.keys().some(other => other !== action);
    host.setUpdateHook(this.#connection, isWanted ? this.#announce.bind(this) : undefined);
    if (hook === null) this.#hooks.delete(action);
    else this.#hooks.set(action, hook as Callable);
  }

  #announce(action: number, schema: string, table: string, rowid: bigint): void {
    try {
      this.#hooks.get(action)?.call(this, this, table, this.#settings.safeIntegers ? rowid : Number(rowid), schema);
    } catch (error) {
      // Later, so that the statement goes on and a listener can use the database.
      loop.nextTick(() => loop.reportUncaught(error));
    }
  }

  serialize(schema = "main"): Buffer {
    const { asBuffer } = import.meta.load<typeof import("#node/buffer/buffer")>("#node/buffer/buffer");
    return asBuffer(host.serialize(this.#connection, schema));
  }

  loadExtension(path: string, entryPoint?: string): void {
    if (typeof path !== "string") throw new TypeError("Expected the extension's path to be a string");
    const failure = host.loadExtension(this.#connection, path, entryPoint || undefined);
    if (failure !== undefined) throw new Error(failure);
  }

  fileControl(...args: unknown[]): number {
    const [schema, operation, given] = typeof args[0] === "string" ? args : ["main", ...args];
    if (typeof operation !== "number") throw new Error("Expected number");
    const argument =
      typeof (given ?? -1) === "number" ? BigInt64Array.of(BigInt(((given ?? -1) as number) | 0)) : given;
    if (!ArrayBuffer.isView(argument)) throw new Error("Expected result to be a number, null or a TypedArray");
    if (argument.byteLength < 8) throw new Error("TypedArray must be at least 8 bytes");
    return host.fileControl(this.#connection, schema as string, operation, argument);
  }

  close(throwOnError = false): void {
    host.close(this.#connection, Boolean(throwOnError));
    this.#isClosed = true;
    this.#cache.clear();
  }

  [Symbol.dispose](): void {
    this.close(true);
  }
}

defineHidden(Database.prototype, "exec", Database.prototype.run);
defineHidden(Database.prototype, Symbol.for("sqlite-type"), "bun:sqlite");
