import { isAnyArrayBuffer } from "#core/io/bytes";
import type { ParameterName } from "#core/sqlite/host";

const KEEP_LAST: readonly unknown[] = [];

/** Turns the arguments of a call into one value for each of a statement's parameters. */
export class Parameters {
  readonly count: number;
  readonly #names: ParameterName[];
  readonly #strict: boolean;
  /** The keys that may hold each parameter's value, the preferred one first. */
  #keys: [string, string][] | undefined;

  constructor(names: ParameterName[], strict: boolean) {
    this.count = names.length;
    this.#names = names;
    this.#strict = strict;
  }

  valuesFor(args: readonly unknown[]): readonly unknown[] {
    const first = args[0];
    if (typeof first !== "object" || first === null || ArrayBuffer.isView(first)) return this.#positional(args);
    if (Array.isArray(first)) return this.#positional(first);
    // A date has no keys, so taking it for named values would store NULL without a word.
    return first instanceof Date || isAnyArrayBuffer(first) ? this.#positional(args) : this.#named(first);
  }

  #positional(values: readonly unknown[]): readonly unknown[] {
    if (values.length === this.count) return values;
    if (values.length === 0) return KEEP_LAST;
    throw new Error(`SQLite query expected ${this.count} values, received ${values.length}`);
  }

  #named(source: object): unknown[] {
    this.#keys ??= this.#names.map((name, index) => {
      if (name === undefined) return [`${index}`, `${index}`];
      const bare = name[0] === "?" ? `${index}` : name.slice(1);
      return this.#strict ? [bare, name] : [name, bare];
    });
    const values = [];
    for (let index = 0; index < this.count; index++) {
      const keys = this.#keys[index];
      // Own properties only, so that a polluted prototype cannot supply a value.
      const key = Object.hasOwn(source, keys[0]) ? keys[0] : Object.hasOwn(source, keys[1]) ? keys[1] : undefined;
      if (key === undefined && this.#strict) {
        const name = this.#names[index] ?? `?${index + 1}`;
        throw new Error(`Missing parameter "${name[0] === "?" ? name : name.slice(1)}"`);
      }
      values.push(key === undefined ? null : (source as Record<string, unknown>)[key]);
    }
    return values;
  }
}
