import type { OpenOptions } from "#bun/sqlite/open";
import { notImplemented } from "#core/errors/index";
import { env } from "#core/io/env";
import { host as modules } from "#core/module/host";

export type Rename = (name: string) => string;

export interface Options extends OpenOptions {
  adapter: string;
  filename: string;
  url?: unknown;
  bigint?: boolean;
  transform?: { column?: Rename | { from?: Rename; to?: Rename }; undefined?: unknown };
  onconnect?(error: unknown): void;
  onclose?(error: unknown): void;
}

const SQLITE_URL = /^(?:sqlite|file):(?:\/\/)?|^(?=:memory:$)/;
const MODES: Record<string, OpenOptions> = {
  ro: { readonly: true },
  rw: { readonly: false },
  rwc: { readonly: false, create: true },
};

export function readOptions(first: unknown, second: unknown): Options {
  const isLocation = typeof first === "string" || (typeof first === "object" && first !== null && "href" in first);
  const given: Partial<Options> = { ...((isLocation ? second : first) as object) };
  const named = isLocation ? first : (given.filename ?? given.url);
  const fallback = env.DATABASE_URL || env.SQLITE_URL || "";
  const location = String(named ?? (SQLITE_URL.test(fallback) ? fallback : ""));
  const isUrl = SQLITE_URL.test(location);
  if ((given.adapter ?? (isUrl ? "sqlite" : undefined)) !== "sqlite") {
    throw notImplemented("Bun.SQL for any database but SQLite");
  }
  const [path, query = ""] = isUrl ? location.split("?", 2) : [location];
  const filename = path.startsWith("file:///") ? modules.urlToPath(path) : path.replace(SQLITE_URL, "");
  const mode = /(?:^|&)mode=(\w+)/.exec(query)?.[1] ?? "";
  return { ...given, adapter: "sqlite", filename: filename || ":memory:", ...MODES[mode] };
}

export function renamesOf({ transform }: Options): { from?: Rename; to?: Rename } {
  const column = transform?.column;
  return typeof column === "function" ? { from: column } : (column ?? {});
}

const toCamel: Rename = name => name.replace(/(?<=.)_(.)/g, (_, letter: string) => letter.toUpperCase());
const fromCamel: Rename = name => name.replace(/[A-Z]/g, letter => `_${letter.toLowerCase()}`);

const STYLES: Record<string, [from: Rename, to: Rename]> = {
  Camel: [toCamel, fromCamel],
  Pascal: [
    name => toCamel(name).replace(/^./, first => first.toUpperCase()),
    name => fromCamel(name.replace(/^./, first => first.toLowerCase())),
  ],
  Kebab: [name => name.replaceAll("_", "-"), name => name.replaceAll("-", "_")],
};

/** `camel`, `toCamel`, `fromCamel` and the like. The database's own names are in snake case. */
export const nameTransforms = Object.fromEntries(
  Object.entries(STYLES).flatMap(([style, [from, to]]) => [
    [style.toLowerCase(), { column: { from, to } }],
    [`to${style}`, Object.assign((name: string) => from(name), { column: { from } })],
    [`from${style}`, Object.assign((name: string) => to(name), { column: { to } })],
  ]),
);
