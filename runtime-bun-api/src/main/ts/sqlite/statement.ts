import { type Changes, type Compiled, host, RowForm } from "#core/sqlite/host";
import { Parameters } from "./parameters";

const TYPE_NAMES = [null, "INTEGER", "FLOAT", "TEXT", "BLOB", "NULL"];

export interface Settings {
  readonly strict: boolean;
  readonly safeIntegers: boolean;
}

export class Statement {
  readonly #compiled: Compiled;
  readonly #parameters: Parameters;
  #safeIntegers = false;
  /** Counts runs, so that an iterator can tell when a newer one has taken the cursor. */
  #runs = 0;

  constructor(compiled: Compiled, settings: Settings, bindings?: unknown) {
    this.#compiled = compiled;
    this.#parameters = new Parameters(host.parameterNames(compiled), settings.strict);
    if (settings.safeIntegers) this.safeIntegers(true);
    if (bindings !== undefined) host.bind(compiled, ...this.#start([bindings]));
  }

  #start(args: readonly unknown[]): readonly unknown[] {
    this.#runs = (this.#runs + 1) | 0;
    return this.#parameters.count === 0 ? [] : this.#parameters.valuesFor(args);
  }

  get(...args: unknown[]): unknown {
    return host.first(this.#compiled, RowForm.object, ...this.#start(args)) ?? null;
  }

  all(...args: unknown[]): unknown[] {
    return host.all(this.#compiled, RowForm.object, ...this.#start(args));
  }

  values(...args: unknown[]): unknown[] {
    return host.all(this.#compiled, RowForm.array, ...this.#start(args));
  }

  raw(...args: unknown[]): unknown[] {
    return host.all(this.#compiled, RowForm.raw, ...this.#start(args));
  }

  run(...args: unknown[]): Changes {
    return host.run(this.#compiled, ...this.#start(args));
  }

  *iterate(...args: unknown[]): Generator<unknown, void> {
    const compiled = this.#compiled;
    host.bind(compiled, ...this.#start(args));
    const run = this.#runs;
    try {
      for (
        let row = host.next(compiled, RowForm.object);
        row !== undefined;
        row = host.next(compiled, RowForm.object)
      ) {
        yield row;
        if (run !== this.#runs) {
          throw new Error("This iterator was invalidated: its statement was run again. Use db.prepare() for another.");
        }
      }
    } finally {
      // An open cursor would keep its lock on the file.
      if (run === this.#runs && !this.isFinalized) host.bind(compiled);
    }
  }

  [Symbol.iterator](): Generator<unknown, void> {
    return this.iterate();
  }

  as(Class?: unknown): this {
    const prototype = typeof Class === "function" ? Class.prototype : undefined;
    if (Class !== undefined && (typeof prototype !== "object" || prototype === null)) {
      throw new TypeError("Expected class to be a constructor or undefined");
    }
    host.usePrototype(this.#compiled, prototype);
    return this;
  }

  safeIntegers(enabled?: unknown): this | boolean {
    if (enabled === undefined) return this.#safeIntegers;
    this.#safeIntegers = Boolean(enabled);
    host.useBigInts(this.#compiled, this.#safeIntegers);
    return this;
  }

  get columnNames(): string[] {
    return host.describeColumns(this.#compiled, "NAME");
  }

  get columnTypes(): (string | null)[] {
    if (!this.readonly) {
      throw new Error("columnTypes is not available for non-read-only statements (INSERT, UPDATE, DELETE, etc.)");
    }
    this.#start([]);
    return host.columnTypes(this.#compiled).map(type => TYPE_NAMES[type]);
  }

  get declaredTypes(): (string | null)[] {
    return host.describeColumns(this.#compiled, "DECLTYPE").map(type => type ?? null);
  }

  get paramsCount(): number {
    return host.parameterNames(this.#compiled).length;
  }

  get reader(): boolean {
    return this.columnNames.length > 0;
  }

  get readonly(): boolean {
    return host.isReadOnly(this.#compiled);
  }

  get isFinalized(): boolean {
    return host.isFinalized(this.#compiled);
  }

  /** What packages read of Bun's own statement object. */
  get native(): object {
    const { columnNames, paramsCount, declaredTypes } = this;
    const facts = { columns: columnNames, columnsCount: columnNames.length, paramsCount, declaredTypes };
    const methods = ["run", "get", "all", "values", "raw", "finalize", "toString"] as const;
    return { ...facts, ...Object.fromEntries(methods.map(name => [name, this[name].bind(this)])) };
  }

  finalize(): void {
    host.finalize(this.#compiled);
  }

  [Symbol.dispose](): void {
    this.finalize();
  }

  toString(): string {
    return this.isFinalized ? "" : (host.expandedSql(this.#compiled) ?? "");
  }

  toJSON(): object {
    const { isFinalized, paramsCount, columnNames } = this;
    return { sql: this.toString(), isFinalized, paramsCount, columnNames };
  }
}
