import { illegalConstructor } from "#core/errors/index";
import { isAnyArrayBuffer } from "#core/io/bytes";
import { type Changes, type Compiled, host, type ParameterName, RowForm } from "#core/sqlite/host";
import { INTERNAL } from "#core/web/idl";
import { wrongState, wrongValue } from "./errors";
import { checked, type Options } from "./options";

const COUNTERS = new Map(
  Object.entries({
    fullscanStep: 1,
    sort: 2,
    autoindex: 3,
    vmStep: 4,
    reprepare: 5,
    run: 6,
    filterMiss: 7,
    filterHit: 8,
    memused: 99,
  }),
);

export const DEFAULT_SETTINGS = {
  readBigInts: false,
  returnArrays: false,
  allowBareNamedParameters: true,
  allowUnknownNamedParameters: false,
};

export type Settings = typeof DEFAULT_SETTINGS;

export function readSettings(options: Options, inherited: Settings): Settings {
  const entries = Object.entries(inherited).map(([name, value]) => [name, options.read(name, "boolean") ?? value]);
  return Object.fromEntries(entries);
}

function holdsNamedValues(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !ArrayBuffer.isView(value) && !isAnyArrayBuffer(value);
}

export class StatementSync {
  readonly #compiled: Compiled;
  readonly #settings: Settings;
  readonly #names: ParameterName[];
  /** Counts runs, so that an iterator can tell when a newer one has taken the cursor. */
  #runs = 0;

  constructor(key: unknown, compiled: Compiled, settings: Settings) {
    if (key !== INTERNAL) throw illegalConstructor();
    this.#compiled = compiled;
    this.#settings = settings;
    this.#names = host.parameterNames(compiled);
    host.usePrototype(compiled, null);
    host.useBigInts(compiled, settings.readBigInts);
  }

  get #form(): number {
    return this.#settings.returnArrays ? RowForm.array : RowForm.object;
  }

  /** A value for every parameter, so that none is left from the last run. */
  #start(args: unknown[]): unknown[] {
    this.#runs++;
    const values: unknown[] = this.#names.map(() => null);
    if (holdsNamedValues(args[0])) {
      for (const [key, value] of Object.entries(args.shift() as object)) {
        const index = this.#indexOf(key);
        if (index >= 0) values[index] = value;
        else if (!this.#settings.allowUnknownNamedParameters) throw wrongState(`Unknown named parameter '${key}'`);
      }
    }
    let next = 0;
    for (const value of args) {
      while ((this.#names[next] ?? "?")[0] !== "?") next++;
      values[next++] = value;
    }
    return values;
  }

  #indexOf(key: string): number {
    const exact = this.#names.indexOf(key);
    if (exact >= 0 || !this.#settings.allowBareNamedParameters) return exact;
    const [name, other] = this.#names.filter(name => name?.slice(1) === key);
    if (other !== undefined) {
      throw wrongState(
        `Cannot create bare named parameter '${key}' because of conflicting names '${name}' and '${other}'.`,
      );
    }
    return name === undefined ? -1 : this.#names.indexOf(name);
  }

  get(...args: unknown[]): unknown {
    return host.first(this.#compiled, this.#form, ...this.#start(args));
  }

  all(...args: unknown[]): unknown[] {
    return host.all(this.#compiled, this.#form, ...this.#start(args));
  }

  run(...args: unknown[]): Changes {
    return host.run(this.#compiled, ...this.#start(args));
  }

  iterate(...args: unknown[]): Iterator<unknown> {
    host.bind(this.#compiled, ...this.#start(args));
    const run = this.#runs;
    let done = false;
    const result = (value: unknown) => ({ __proto__: null, done, value });
    return Object.assign(Object.create(Iterator.prototype), {
      next: () => {
        if (done) return result(null);
        if (run !== this.#runs) throw wrongState("iterator was invalidated by another run of its statement");
        const row = host.next(this.#compiled, this.#form);
        done = row === undefined;
        return result(row ?? null);
      },
      return: () => {
        if (!done && run === this.#runs) host.bind(this.#compiled);
        done = true;
        return result(null);
      },
    });
  }

  columns(): object[] {
    const [column, database, table, type] = (["ORIGIN_NAME", "DATABASE_NAME", "TABLE_NAME", "DECLTYPE"] as const).map(
      fact => host.describeColumns(this.#compiled, fact).map(text => text ?? null),
    );
    return host.describeColumns(this.#compiled, "NAME").map((name, i) => ({
      __proto__: null,
      column: column[i],
      database: database[i],
      name,
      table: table[i],
      type: type[i],
    }));
  }

  get sourceSQL(): string {
    return host.sourceSql(this.#compiled);
  }

  get expandedSQL(): string | undefined {
    return host.expandedSql(this.#compiled);
  }

  stat(counter: unknown): number {
    const number = COUNTERS.get(checked(counter, "counter", "string"));
    if (number === undefined) throw wrongValue('The "counter" argument is not a valid statistic name.');
    return host.counter(this.#compiled, number, false);
  }

  resetStats(): void {
    // The host tells from this count that the columns may have changed.
    for (const [name, number] of COUNTERS) host.counter(this.#compiled, number, name !== "reprepare");
  }

  #set(name: keyof Settings, value: unknown, argument: string = name): void {
    this.#requireOpen();
    this.#settings[name] = checked(value, argument, "boolean");
  }

  #requireOpen(): void {
    if (host.isFinalized(this.#compiled)) throw wrongState("statement has been finalized");
  }

  setAllowBareNamedParameters(enabled: unknown): void {
    this.#set("allowBareNamedParameters", enabled);
  }

  setAllowUnknownNamedParameters(enabled: unknown): void {
    this.#set("allowUnknownNamedParameters", enabled, "enabled");
  }

  setReturnArrays(enabled: unknown): void {
    this.#set("returnArrays", enabled);
  }

  setReadBigInts(enabled: unknown): void {
    this.#set("readBigInts", enabled);
    host.useBigInts(this.#compiled, this.#settings.readBigInts);
  }

  close(): void {
    this.#requireOpen();
    host.finalize(this.#compiled);
  }

  [Symbol.dispose](): void {
    host.finalize(this.#compiled);
  }
}
