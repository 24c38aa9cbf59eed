// What HTTP allows in a header, and the forms in which programs give headers.
import { invalidArgValue } from "#core/errors/index";
import { invalidCharacter, invalidHeaderValue, invalidToken } from "./errors";

export type HeaderValue = string | number | readonly string[];
export type GivenHeaders = Record<string, HeaderValue | undefined> | readonly unknown[];
export type HeaderPair = [name: string, value: HeaderValue];

export const CHUNKED = /(?:^|\W)chunked(?:$|\W)/i;
export const CONTINUE = /(?:^|\W)100-continue(?:$|\W)/i;

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const OUTSIDE_FIELD_TEXT = /[^\t\x20-\x7e\x80-\xff]/;

export const isToken = (text: string): boolean => TOKEN.test(text);
export const hasInvalidCharacter = (text: unknown): boolean => OUTSIDE_FIELD_TEXT.test(text as string);

export function validateHeaderName(name: unknown, label?: string): asserts name is string {
  if (typeof name !== "string" || !TOKEN.test(name)) throw invalidToken(label || "Header name", name);
}

export function validateHeaderValue(name: string, value: unknown): void {
  if (value === undefined) throw invalidHeaderValue(name, value);
  if (typeof value !== "number" && OUTSIDE_FIELD_TEXT.test(value as string))
    throw invalidCharacter("header content", name);
}

/** Reads an object, a list of pairs, or a flat list of names and values. */
export function pairsOf(headers: GivenHeaders): HeaderPair[] {
  if (!Array.isArray(headers)) return Object.entries(headers) as HeaderPair[];
  if (Array.isArray(headers[0])) return headers as HeaderPair[];
  if (headers.length % 2 !== 0) throw invalidArgValue("headers", headers);
  const pairs: HeaderPair[] = [];
  for (let at = 0; at < headers.length; at += 2) pairs.push([headers[at], headers[at + 1]]);
  return pairs;
}

/** The names of the `uniqueHeaders` option, whose values go on one line. */
export function uniqueNames(names: unknown): Set<string> | undefined {
  return Array.isArray(names) ? new Set(names.map(name => name.toLowerCase())) : undefined;
}

let dateSecond = 0;
let dateText = "";

export function currentDate(): string {
  const second = Math.floor(Date.now() / 1000);
  if (second !== dateSecond) dateText = new Date(second * 1000).toUTCString();
  dateSecond = second;
  return dateText;
}

/** The value of the Link header of an early hint. */
export function linkText(link: unknown): string {
  const links: unknown[] = Array.isArray(link) ? link : [link];
  for (const one of links) {
    if (typeof one !== "string" || !/^<[^>\r\n]*>(?:\s*;\s*[^;"\s=]+(?:=(?:"[^"\r\n]*"|[^;"\s]*))?)*$/.test(one))
      throw invalidArgValue(
        "hints",
        one,
        'must be an array or string of format "</styles.css>; rel=preload; as=style"',
      );
  }
  return links.join(", ");
}
