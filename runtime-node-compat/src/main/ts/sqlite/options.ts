import { codedError } from "#core/errors/index";
import { isUint8Array } from "#core/io/bytes";
import type { Callable } from "#core/sqlite/host";
import { decodeUtf8 } from "#core/web/encoding/utf8";
import { wrongType } from "./errors";

interface Kinds {
  boolean: boolean;
  string: string;
  integer: number;
  function: Callable;
}

export function checked<Kind extends keyof Kinds>(value: unknown, name: string, kind: Kind): Kinds[Kind] {
  const fits = kind === "integer" ? typeof value === "number" && (value | 0) === value : typeof value === kind;
  if (!fits) throw wrongType(name, kind === "integer" ? "an integer" : `a ${kind}`);
  return value as Kinds[Kind];
}

/** An optional object whose members are checked as they are read. */
export class Options {
  readonly given: Record<string, unknown>;

  constructor(given: unknown = {}) {
    if (typeof given !== "object" || given === null) throw wrongType("options", "an object");
    this.given = given as Record<string, unknown>;
  }

  read<Kind extends keyof Kinds>(name: string, kind: Kind): Kinds[Kind] | undefined {
    const value = this.given[name];
    return value === undefined ? undefined : checked(value, `options.${name}`, kind);
  }
}

/** A URL stays one, because SQLite reads its query. */
export function pathOf(path: unknown): string {
  const href = (path as { href?: unknown } | null | undefined)?.href;
  if (typeof href === "string" && !href.startsWith("file:")) {
    throw codedError(TypeError, "ERR_INVALID_URL_SCHEME", "The URL must be of scheme file:");
  }
  const text = isUint8Array(path) ? decodeUtf8(path) : (href ?? path);
  if (typeof text === "string" && !text.includes("\0")) return text;
  throw wrongType("path", "a string, Uint8Array, or URL without null bytes");
}
