import { CycleGuard, host, indentFrom, isWritable, textOf, unboxed, writableEntries } from "./host";

const quote = (text: string) => JSON.stringify(text.toWellFormed()).replaceAll("\x7f", "\\u007f");
const keyOf = (name: string) => (/^[\w-]+$/.test(name) ? name : quote(name));

/** The name of a Temporal class or "Date", or undefined for any other value. */
function timeKindOf(value: unknown): string | undefined {
  return /^\[object (?:Temporal\.|(?=Date\]))(\w+)\]$/.exec(Object.prototype.toString.call(value))?.[1];
}

function isTable(value: unknown): value is object {
  return typeof unboxed(value) === "object" && value !== null && !Array.isArray(value) && !timeKindOf(value);
}

const isTableList = (value: unknown): value is object[] =>
  Array.isArray(value) && value.length > 0 && Array.from(value).every(isTable);

function writeTime(value: object, kind: string, key: string): string {
  const text =
    kind === "Date" ? ((value as Date).toJSON() ?? "").replace(/\.?0*Z$/, "Z") : `${value}`.replace(/\[.*/, "");
  if (!/^(?:\d{4}-\d\d-\d\d|\d\d:)/.test(text)) throw new Error(`TOML cannot represent this ${kind} (key '${key}')`);
  return text;
}

function writeNumber(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value < 0 ? "-inf" : "inf";
  if (Object.is(value, -0)) return "-0.0";
  return Number.isSafeInteger(value) || /[.e]/.test(`${value}`) ? `${value}` : `${value}.0`;
}

class Writer {
  readonly #guard = new CycleGuard("TOML");
  readonly sections: string[] = [];

  table(table: object, path: string, listed: boolean): void {
    this.#guard.within(table, () => {
      const lines: string[] = [];
      const nested: [string, object][] = [];
      for (const [key, value] of writableEntries(table)) {
        if (isTable(value) || isTableList(value)) nested.push([(path && `${path}.`) + keyOf(key), value]);
        else lines.push(`${this.#pair(key, value)}\n`);
      }
      // A table that holds only tables is implied by their headers.
      if (listed || (path && (lines.length > 0 || nested.length === 0)))
        lines.unshift(listed ? `[[${path}]]\n` : `[${path}]\n`);
      if (lines.length > 0) this.sections.push(lines.join(""));
      for (const [inner, value] of nested) {
        for (const each of [value].flat()) this.table(each, inner, Array.isArray(value));
      }
    });
  }

  #pair(key: string, value: unknown): string {
    return `${keyOf(key)} = ${this.#inline(unboxed(value), key)}`;
  }

  #inline(value: unknown, key: string): string {
    if (typeof value === "string") return quote(value);
    if (typeof value === "number") return writeNumber(value);
    if (typeof value === "boolean") return `${value}`;
    if (typeof value !== "object" || value === null)
      throw new Error(`TOML cannot represent ${value === null ? "null" : typeof value} (key '${key}')`);
    const kind = timeKindOf(value);
    if (kind) return writeTime(value, kind, key);
    return this.#guard.within(value, () => {
      if (Array.isArray(value)) return `[${Array.from(value, item => this.#inline(unboxed(item), key)).join(", ")}]`;
      const pairs = writableEntries(value).map(([name, item]) => this.#pair(name, item));
      return pairs.length === 0 ? "{}" : `{ ${pairs.join(", ")} }`;
    });
  }
}

function stringify(root: unknown, replacer?: unknown): string | undefined {
  indentFrom("TOML", replacer, undefined);
  if (!isWritable(root)) return undefined;
  if (!isTable(root)) throw new Error("TOML.stringify expects an object at the top level");
  const writer = new Writer();
  writer.table(root, "", false);
  return writer.sections.join("\n");
}

export const TOML = { parse: (input: unknown) => host.TOML(textOf(input)), stringify };
