// Turns a template into SQL and its parameters. A value is always bound, and a name is always quoted.
import { type Options, renamesOf } from "./options";

type Row = Record<string, unknown>;

/** What a query is made of. */
export type Source =
  { strings: readonly string[]; values: unknown[] } | { text: string; bindings: unknown } | { identifier: string };

/** `sql(rows, ...columns)`, whose meaning depends on where in a query it stands. */
export class Helper {
  readonly value: unknown[];
  readonly columns: string[];

  constructor(value: unknown, columns: string[]) {
    this.value = Array.isArray(value) ? value : [value];
    this.columns = columns;
  }
}

/** The source of each query, so that one can be a part of another. */
export const sources = new WeakMap<object, Source>();

const LITERALS_AND_COMMENTS = /'[^']*'|"[^"]*"|--.*|\/\*[\s\S]*?\*\//g;

export function withoutLiterals(text: string): string {
  return text.replace(LITERALS_AND_COMMENTS, " ");
}

export class Composer {
  text = "";
  readonly values: unknown[] = [];
  readonly #options: Options;

  constructor(options: Options) {
    this.#options = options;
  }

  add(source: Source): this {
    if ("identifier" in source) {
      this.text += source.identifier.split(".").map(this.#quoted, this).join(".");
    } else if ("text" in source) {
      this.text += source.text;
      if (Array.isArray(source.bindings)) this.values.push(...source.bindings);
    } else {
      for (const [index, piece] of source.strings.entries()) {
        this.text += piece;
        if (index < source.values.length) this.#addValue(source.values[index]);
      }
    }
    return this;
  }

  #addValue(value: unknown): void {
    const fragment = sources.get(value as object);
    if (fragment !== undefined) this.add(fragment);
    // The space keeps a digit that follows from numbering the parameter.
    else this.text += `${value instanceof Helper ? this.#expand(value) : this.#bound(value)} `;
  }

  #bound(value: unknown): string {
    this.values.push(value === undefined ? this.#options.transform?.undefined : value);
    return "?";
  }

  #quoted(name: string): string {
    if (name.includes("\0")) throw new SyntaxError("A name cannot contain a null byte");
    return `"${(renamesOf(this.#options).to?.(name) ?? name).replaceAll('"', '""')}"`;
  }

  #expand(helper: Helper): string {
    const before = withoutLiterals(this.text);
    if (/\bin\s*$/i.test(before)) return this.#list(helper);
    const keyword = before
      .match(/\b(?:insert|replace\s+into|update|where|select)\b/gi)
      ?.at(-1)
      ?.toLowerCase();
    if (keyword === "update") return (/\bupdate\b.*\bset\b/is.test(before) ? "" : "SET ") + this.#assignments(helper);
    if (keyword === "insert" || keyword?.startsWith("replace")) return this.#rows(helper);
    throw new SyntaxError("Helpers are only allowed for INSERT, UPDATE and IN commands");
  }

  #list({ value, columns }: Helper): string {
    if (columns.length > 1) throw new SyntaxError("An IN helper takes one column");
    return `(${value.map(item => this.#bound(columns.length === 0 ? item : (item as Row)[columns[0]])).join(", ")})`;
  }

  /** A column that no row has a value for is left to its default. */
  #columnsOf({ value, columns }: Helper, command: string): string[] {
    const keepsAll = this.#options.transform?.undefined !== undefined;
    const named = columns.length > 0 ? columns : Object.keys(value[0] ?? {});
    const used = named.filter(name => keepsAll || value.some(row => (row as Row)[name] !== undefined));
    if (used.length === 0) throw new SyntaxError(`${command} needs to have at least one column`);
    return used;
  }

  #rows(helper: Helper): string {
    const columns = this.#columnsOf(helper, "Insert");
    const rows = helper.value.map(row => `(${columns.map(name => this.#bound((row as Row)[name])).join(", ")})`);
    return `(${columns.map(this.#quoted, this).join(", ")}) VALUES ${rows.join(", ")}`;
  }

  #assignments(helper: Helper): string {
    if (helper.value.length > 1) throw new SyntaxError("An UPDATE helper takes one row");
    const row = helper.value[0] as Row;
    return this.#columnsOf(helper, "Update")
      .map(name => `${this.#quoted(name)} = ${this.#bound(row[name])}`)
      .join(", ");
  }
}
