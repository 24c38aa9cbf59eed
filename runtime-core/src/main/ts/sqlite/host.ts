import type { Opaque } from "#core/builtin/index";

export type Connection = Opaque<"Connection">;
export type Compiled = Opaque<"Statement">;
export type Backup = Opaque<"Backup">;
export type Callable = (...args: unknown[]) => unknown;
/** With its prefix. A bare `?` has none. */
export type ParameterName = string | undefined;

export const RowForm = { object: 0, array: 1, raw: 2 } as const;

/** The options of `sqlite3_db_config`. */
export const Setting = {
  foreignKeys: 1002,
  loadExtension: 1005,
  defensive: 1010,
  doubleQuotesInStatements: 1013,
  doubleQuotesInSchema: 1014,
} as const;

export interface Changes {
  changes: number | bigint;
  lastInsertRowid: number | bigint;
}

/** Where bun:sqlite and node:sqlite differ. */
export interface Dialect {
  errors: {
    sqlite(message: string, extendedCode: number, byteOffset: number, codeText: string): Error;
    closed(): Error;
    finalized(connectionIsClosed: boolean): Error;
    /** A callback used what is running it. */
    busy(): Error;
    unbindable(position: number): Error;
    hugeBigInt(value: bigint): Error;
    badResult(functionName: string, value: unknown): Error;
    lossyInteger?(value: bigint): Error;
  };
  /** Otherwise every number is a REAL. */
  storesWholeNumbersAsIntegers: boolean;
  /** Otherwise an integer is rounded to a number, and a bigint is cut to 64 bits. */
  refusesLossyIntegers: boolean;
  /** Whether a callback may use the connection. */
  isReentrant: boolean;
  /** Whether `changes` is SQLite's own count, which a statement that writes nothing leaves as it was. */
  passesOnChangeCount: boolean;
}

export interface SqlFunction {
  name: string;
  /** -1 for any number of arguments. */
  arity: number;
  flags: number;
  bigInts: boolean;
  /** A scalar function itself. An aggregate's gets the accumulator first, and returns the next one. */
  step: Callable;
  /** Only an aggregate has these. */
  start?: () => unknown;
  inverse?: Callable;
  result?: Callable;
}

export function functionFlags(deterministic: boolean | undefined, directOnly: boolean | undefined): number {
  return (deterministic ? 0x800 : 0) | (directOnly ? 0x80000 : 0);
}

/** A call that takes values starts a new run. Given none, it keeps those of the last. */
interface SqliteHost {
  open(path: string, flags: number, dialect: Dialect): Connection;
  close(db: Connection, withAllStatements: boolean): void;
  closeStatements(db: Connection): void;
  inTransaction(db: Connection): boolean;
  /** Runs every statement, and gives undefined if there is none. The first one gets what `bind` returns. */
  execute(
    db: Connection,
    sql: string,
    bind?: (names: ParameterName[]) => readonly unknown[],
    bigInts?: boolean,
  ): Changes | undefined;
  prepare(db: Connection, sql: string, flags: number): Compiled | undefined;
  configure(db: Connection, setting: number, enabled: boolean): void;
  setBusyTimeout(db: Connection, milliseconds: number): void;
  /** Returns the old value. A negative one changes nothing. */
  limit(db: Connection, limit: number, value: number): number;
  fileName(db: Connection, schema: string): string | undefined;
  fileControl(db: Connection, schema: string, operation: number, argument: ArrayBufferView): number;
  /** Returns why it failed. */
  loadExtension(db: Connection, path: string, entryPoint?: string): string | undefined;
  serialize(db: Connection, schema: string): Uint8Array;
  deserialize(db: Connection, schema: string, image: ArrayBufferView | ArrayBufferLike, readOnly: boolean): void;
  define(db: Connection, definition: SqlFunction): void;
  setUpdateHook(db: Connection, hook?: (action: number, schema: string, table: string, rowid: bigint) => void): void;
  setAuthorizer(db: Connection, authorizer?: Callable): void;

  run(statement: Compiled, ...values: unknown[]): Changes;
  first(statement: Compiled, form: number, ...values: unknown[]): unknown;
  all(statement: Compiled, form: number, ...values: unknown[]): unknown[];
  bind(statement: Compiled, ...values: unknown[]): void;
  next(statement: Compiled, form: number): unknown;
  finalize(statement: Compiled): void;
  isFinalized(statement: Compiled): boolean;
  closeWithConnection(statement: Compiled): void;
  useBigInts(statement: Compiled, wanted: boolean): void;
  /** Undefined for plain objects. */
  usePrototype(statement: Compiled, prototype: object | null | undefined): void;
  parameterNames(statement: Compiled): ParameterName[];
  columnTypes(statement: Compiled): number[];
  describeColumns(statement: Compiled, fact: "NAME"): string[];
  describeColumns(
    statement: Compiled,
    fact: "DECLTYPE" | `${"DATABASE" | "TABLE" | "ORIGIN"}_NAME`,
  ): (string | undefined)[];
  isReadOnly(statement: Compiled): boolean;
  sourceSql(statement: Compiled): string;
  expandedSql(statement: Compiled): string | undefined;
  counter(statement: Compiled, counter: number, reset: boolean): number;

  startBackup(source: Connection, sourceSchema: string, target: Connection, targetSchema: string): Backup;
  stepBackup(backup: Backup, pages: number): [done: boolean, total: number, remaining: number];
  finishBackup(backup: Backup): void;
}

export const host = import.meta.host as SqliteHost;
