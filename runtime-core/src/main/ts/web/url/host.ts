import type { Opaque } from "#core/builtin/index";

export type UrlRecord = Opaque<"WebUrl">;

interface UrlHost {
  /** The path comes along, because a server asks for it on every request. */
  parse(input: string, base?: string): [record: UrlRecord, pathname: string] | undefined;
  get(record: UrlRecord, property: string): string;
  set(record: UrlRecord, property: string, value: string): void;
  /** Names and values, in turn. */
  parseForm(text: string): string[];
  serializeForm(fields: string[]): string;
  domainToUnicode(domain: string): string;
  domainToAscii(domain: string): string | undefined;
}

export const host = import.meta.host as UrlHost;
