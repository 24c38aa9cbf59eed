import { invalidArgType } from "#core/errors/index";
import { host as inspector, isBox, unbox } from "#core/inspect/host";
import { decodeText, viewOf } from "#core/web/bytes";

type Format = "YAML" | "TOML" | "JSON5" | "JSONC";

export const host = import.meta.host as Record<Format, (text: string) => unknown> & {
  JSONL(input: string | Uint8Array): [values: unknown[], read: number, done: boolean, invalid: boolean];
};

export function textOf(input: unknown): string {
  if (input === undefined || input === null) throw invalidArgType("input", ["string", "TypedArray", "Blob"], input);
  if (typeof input !== "object") return `${input}`;
  const { isBlob, blobBytesNow } = import.meta.load<typeof import("#core/web/blob/blob")>("#core/web/blob/blob");
  const bytes = isBlob(input) ? blobBytesNow(input) : viewOf(input);
  return bytes ? decodeText(bytes) : `${input}`;
}

/** Checks the last two arguments of a `stringify`, and gives the text of one level of indentation. */
export function indentFrom(format: Format, replacer: unknown, space: unknown): string {
  if (replacer !== undefined && replacer !== null)
    throw new Error(`${format}.stringify does not support the replacer argument`);
  const given = unboxed(space);
  if (typeof given === "number") return " ".repeat(Math.min(Math.max(given, 0), 10) || 0);
  return typeof given === "string" ? given.slice(0, 10) : "";
}

export function unboxed(value: unknown): unknown {
  const kind = inspector.kindOf(value);
  return isBox(kind) ? unbox(value, kind) : value;
}

export function isWritable(value: unknown): boolean {
  return value !== undefined && typeof value !== "function" && typeof value !== "symbol";
}

export function writableEntries(object: object): [string, unknown][] {
  return Object.entries(object).filter(([, value]) => isWritable(value));
}

/** Refuses an object that holds itself. */
export class CycleGuard {
  readonly #open = new Set<object>();

  constructor(readonly format: Format) {}

  within<Result>(object: object, write: () => Result): Result {
    if (this.#open.has(object)) throw new Error(`Converting circular structure to ${this.format}`);
    this.#open.add(object);
    const result = write();
    this.#open.delete(object);
    return result;
  }
}

export const hexOf = (character: string, digits: number) => character.charCodeAt(0).toString(16).padStart(digits, "0");
