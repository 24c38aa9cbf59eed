// Headers between the objects that programs use and the flat lists that frames carry.
import { invalidArgType } from "#core/errors/index";
import { invalidToken } from "#node/http/errors";
import { isToken, pairsOf } from "#node/http/syntax";
import { connectionHeader, invalidPseudoHeader, invalidValue, notSingle } from "./errors";
import { sensitiveHeaders } from "./protocol";

export type Headers = Record<string, string | number | string[] | undefined> & { [sensitiveHeaders]?: string[] };

export interface HeaderBlock {
  list: string[];
  neverIndexed: string[];
}

export const REQUEST_PSEUDO = [":method", ":authority", ":scheme", ":path", ":protocol"];
export const RESPONSE_PSEUDO = [":status"];

const SINGLE = new Set(
  `access-control-allow-credentials access-control-max-age access-control-request-method age authorization
  content-encoding content-language content-length content-location content-md5 content-range content-type date dnt etag
  expires from host if-match if-modified-since if-none-match if-range if-unmodified-since last-modified location
  max-forwards proxy-authorization range referer retry-after tk upgrade-insecure-requests user-agent
  x-content-type-options`.split(/\s+/),
);
const OF_HTTP_1 = new Set([
  "connection",
  "upgrade",
  "http2-settings",
  "transfer-encoding",
  "keep-alive",
  "proxy-connection",
]);

/** A copy that is safe to change, of an object or of a flat list. */
export function copyHeaders(given: unknown): Headers {
  if (given !== undefined && (typeof given !== "object" || given === null))
    throw invalidArgType("headers", ["Object", "Array"], given);
  const headers: Headers = Object.create(null);
  if (!Array.isArray(given)) return Object.assign(headers, given);
  for (const [name, value] of pairsOf(given))
    headers[name] = (name in headers ? [headers[name], value].flat() : value) as string;
  return Object.assign(headers, { [sensitiveHeaders]: Reflect.get(given, sensitiveHeaders) });
}

export function toBlock(headers: Headers, allowedPseudo: string[]): HeaderBlock {
  const [pseudo, regular]: string[][] = [[], []];
  const seen = new Set<string>();
  for (const [givenName, given] of Object.entries(headers)) {
    if (given === undefined || givenName === "") continue;
    const name = givenName.toLowerCase();
    const values = Array.isArray(given) ? given.map(String) : [String(given)];
    const isPseudo = name.startsWith(":");
    if (isPseudo && !allowedPseudo.includes(name)) throw invalidPseudoHeader(name);
    if (!isPseudo && !isToken(name)) throw invalidToken("Header name", name);
    if (OF_HTTP_1.has(name) || (name === "te" && values.join() !== "trailers")) throw connectionHeader(name);
    if ((isPseudo || SINGLE.has(name)) && (values.length > 1 || seen.has(name))) throw notSingle(name);
    seen.add(name);
    for (const value of values) {
      if (/[\0\r\n]/.test(value)) throw invalidValue(name, value);
      (isPseudo ? pseudo : regular).push(name, value.replace(/^[ \t]+|[ \t]+$/g, ""));
    }
  }
  return {
    list: pseudo.concat(regular),
    neverIndexed: (headers[sensitiveHeaders] ?? []).map(name => name.toLowerCase()),
  };
}

export function fromList(list: string[]): Headers {
  const headers: Headers = Object.create(null);
  for (let at = 0; at < list.length; at += 2) {
    const [name, value] = [list[at], list[at + 1]];
    const earlier = headers[name];
    if (name === "set-cookie") headers[name] = [...((earlier as string[] | undefined) ?? []), value];
    else if (earlier === undefined) headers[name] = name === ":status" ? Number(value) : value;
    else if (!SINGLE.has(name)) headers[name] = `${earlier}${name === "cookie" ? "; " : ", "}${value}`;
  }
  headers[sensitiveHeaders] = [];
  return headers;
}
