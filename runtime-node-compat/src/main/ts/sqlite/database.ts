import { notImplemented } from "#core/errors/index";
import { isUint8Array } from "#core/io/bytes";
import { type Callable, type Connection, functionFlags, host, Setting } from "#core/sqlite/host";
import { defineHidden, INTERNAL } from "#core/web/idl";
import { dialect, extensionFailed, wrongState, wrongType, wrongValue } from "./errors";
import { createLimits, initialLimits } from "./limits";
import { checked, Options, pathOf } from "./options";
import { DEFAULT_SETTINGS, readSettings, type Settings, StatementSync } from "./statement";
import { SQLTagStore } from "./tag-store";

export const OPEN_READ_ONLY = 0x41;
export const OPEN_OR_CREATE = 0x46;

export let connectionOf: (database: DatabaseSync) => Connection;

function describeFunction(name: string, options: Options, arity: number) {
  return {
    name,
    bigInts: options.read("useBigIntArguments", "boolean") ?? false,
    arity: options.read("varargs", "boolean") ? -1 : arity,
    flags: functionFlags(options.read("deterministic", "boolean"), options.read("directOnly", "boolean")),
  };
}

function checkedVerdict(verdict: unknown): number {
  if (!Number.isInteger(verdict)) throw new TypeError("Authorizer callback must return an integer authorization code");
  if (verdict === 0 || verdict === 1 || verdict === 2) return verdict;
  throw new RangeError("Authorizer callback returned a invalid authorization code");
}

export class DatabaseSync {
  readonly #connect: () => Connection;
  readonly #settings: Settings;
  readonly #allowsExtensions: boolean;
  #loadsExtensions: boolean;
  #connection: Connection | undefined;
  #limits: object | undefined;

  static {
    connectionOf = database => database.#open;
  }

  constructor(location: unknown, given?: unknown) {
    const path = pathOf(location);
    const options = new Options(given);
    const flag = (name: string, standard: boolean) => options.read(name, "boolean") ?? standard;
    const flags = flag("readOnly", false) ? OPEN_READ_ONLY : OPEN_OR_CREATE;
    const doubleQuotes = flag("enableDoubleQuotedStringLiterals", false);
    this.#loadsExtensions = this.#allowsExtensions = flag("allowExtension", false);
    const switches = [
      [Setting.foreignKeys, flag("enableForeignKeyConstraints", true)],
      [Setting.doubleQuotesInStatements, doubleQuotes],
      [Setting.doubleQuotesInSchema, doubleQuotes],
      [Setting.defensive, flag("defensive", true)],
      [Setting.loadExtension, this.#allowsExtensions],
    ] as const;
    const timeout = options.read("timeout", "integer") ?? 0;
    const limits = initialLimits(options.given.limits);
    this.#settings = readSettings(options, DEFAULT_SETTINGS);
    this.#connect = () => {
      const connection = host.open(path, flags, dialect);
      for (const [setting, enabled] of switches) host.configure(connection, setting, enabled);
      for (const [limit, value] of limits.entries()) host.limit(connection, limit, value);
      host.setBusyTimeout(connection, timeout);
      return connection;
    };
    if (flag("open", true)) this.open();
  }

  get #open(): Connection {
    if (this.#connection === undefined) throw dialect.errors.closed();
    return this.#connection;
  }

  get isOpen(): boolean {
    return this.#connection !== undefined;
  }

  get isTransaction(): boolean {
    return host.inTransaction(this.#open);
  }

  get limits(): object {
    this.#limits ??= createLimits(() => this.#open);
    return this.#limits;
  }

  open(): void {
    if (this.isOpen) throw wrongState("database is already open");
    this.#connection = this.#connect();
  }

  close(): void {
    host.close(this.#open, true);
    this.#connection = undefined;
  }

  [Symbol.dispose](): void {
    if (this.isOpen) this.close();
  }

  exec(sql: unknown): void {
    host.execute(this.#open, checked(sql, "sql", "string"));
  }

  prepare(sql: unknown, options?: unknown): StatementSync {
    const connection = this.#open;
    const text = checked(sql, "sql", "string");
    const settings = readSettings(new Options(options), this.#settings);
    const compiled = host.prepare(connection, text, 0);
    if (compiled === undefined) throw wrongValue("The SQL query contains no statements.");
    return new StatementSync(INTERNAL, compiled, settings);
  }

  createTagStore(capacity = 1000): SQLTagStore {
    connectionOf(this);
    return new SQLTagStore(this, capacity);
  }

  location(schema: unknown = "main"): string | null {
    return host.fileName(this.#open, checked(schema, "dbName", "string")) || null;
  }

  function(name: unknown, ...rest: unknown[]): void {
    const connection = this.#open;
    const text = checked(name, "name", "string");
    const options = new Options(rest.length > 1 ? rest[0] : undefined);
    const step = checked(rest.length > 1 ? rest[1] : rest[0], "function", "function");
    host.define(connection, { ...describeFunction(text, options, step.length), step });
  }

  aggregate(name: unknown, given: unknown): void {
    const connection = this.#open;
    const options = new Options(given);
    const { start } = options.given;
    if (start === undefined) throw wrongType("options.start", "a function or a primitive value");
    const step = checked(options.given.step, "options.step", "function");
    const inverse = options.read("inverse", "function");
    host.define(connection, {
      ...describeFunction(checked(name, "name", "string"), options, Math.max(step.length, inverse?.length ?? 0, 1) - 1),
      start: typeof start === "function" ? (start as Callable) : () => start,
      step,
      inverse,
      result: options.read("result", "function") ?? (accumulator => accumulator),
    });
  }

  setAuthorizer(callback: unknown): void {
    const connection = this.#open;
    if (callback !== null && typeof callback !== "function") throw wrongType("callback", "a function or null");
    host.setAuthorizer(connection, callback === null ? undefined : (...args) => checkedVerdict(callback(...args)));
  }

  enableDefensive(active: unknown): void {
    host.configure(this.#open, Setting.defensive, checked(active, "active", "boolean"));
  }

  enableLoadExtension(allow: unknown): void {
    if (checked(allow, "allow", "boolean") && !this.#allowsExtensions) {
      throw wrongState("Cannot enable extension loading because it was disabled at database creation.");
    }
    host.configure(this.#open, Setting.loadExtension, allow === true);
    this.#loadsExtensions = allow === true;
  }

  loadExtension(path: unknown, entryPoint?: string): void {
    const connection = this.#open;
    if (!this.#loadsExtensions) throw wrongState("extension loading is not allowed");
    const failure = host.loadExtension(connection, checked(path, "path", "string"), entryPoint);
    if (failure !== undefined) throw extensionFailed(failure);
  }

  serialize(schema: unknown = "main"): Uint8Array {
    return host.serialize(this.#open, checked(schema, "dbName", "string"));
  }

  deserialize(image: unknown, options?: unknown): void {
    const connection = this.#open;
    if (!isUint8Array(image)) throw wrongType("buffer", "a Uint8Array");
    if (image.length === 0) throw wrongValue('The "buffer" argument must not be empty.');
    const schema = new Options(options).read("dbName", "string") ?? "main";
    host.closeStatements(connection);
    host.deserialize(connection, schema, image, false);
  }

  createSession(): never {
    throw notImplemented("SQLite's session extension");
  }

  applyChangeset(): never {
    throw notImplemented("SQLite's session extension");
  }
}

defineHidden(DatabaseSync.prototype, Symbol.for("sqlite-type"), "node:sqlite");
