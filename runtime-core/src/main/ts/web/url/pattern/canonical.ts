// Fixed text in a pattern is normalized as the same part of a URL would be.
import { URL } from "../url";
import { Component } from "./component";
import { patternError } from "./tokens";

export const PART_NAMES = [
  "protocol",
  "username",
  "password",
  "hostname",
  "port",
  "pathname",
  "search",
  "hash",
] as const;

export type PartName = (typeof PART_NAMES)[number];
export type PatternInit = Partial<Record<PartName | "baseURL", string>>;

export const DEFAULT_PORTS = new Map([
  ["http", "80"],
  ["https", "443"],
  ["ws", "80"],
  ["wss", "443"],
  ["ftp", "21"],
  ["file", ""],
]);

function assigned(name: PartName, text: string, base = "dummy://dummy.invalid/"): string {
  const url = new URL(base);
  url[name] = text;
  return url[name];
}

function refuse(text: string, what: string): never {
  throw patternError(text, `it is not a valid ${what}`);
}

export const canonical = {
  protocol: (text: string) => URL.parse(`${text}://dummy.invalid/`)?.protocol.slice(0, -1) ?? refuse(text, "protocol"),
  username: (text: string) => assigned("username", text),
  password: (text: string) => assigned("password", text),
  hostname(text: string): string {
    // A setter ignores bad input, which shows as a difference between two URLs.
    const [first, second] = ["https://a.invalid/", "https://b.invalid/"].map(base => assigned("hostname", text, base));
    return first === second ? first : refuse(text, "hostname");
  },
  ipv6: (text: string) => (/^[0-9a-f[\]:]*$/i.test(text) ? text.toLowerCase() : refuse(text, "IPv6 address")),
  port: (text: string) => assigned("port", text) || refuse(text, "port"),
  pathname: (text: string) =>
    text.startsWith("/")
      ? assigned("pathname", text, "https://dummy.invalid/")
      : assigned("pathname", `/-${text}`, "https://dummy.invalid/").slice(2),
  opaquePath: (text: string) => new URL(`dummy:-${text}-`).pathname.slice(1, /[?#]/.test(text) ? undefined : -1),
  search: (text: string) => assigned("search", `?${text}`).slice(1),
  hash: (text: string) => assigned("hash", `#${text}`).slice(1),
};

export function compileProtocol(pattern: string): Component {
  return new Component(pattern, { delimiter: "", prefix: "", canonical: canonical.protocol });
}

export function matchesSpecialScheme(protocol: Component): boolean {
  return [...DEFAULT_PORTS.keys()].some(scheme => protocol.match(scheme));
}

/** A URL's parts without their punctuation. */
export function partsOf(url: URL): Record<PartName, string> {
  const { protocol, username, password, hostname, port, pathname, search, hash } = url;
  return {
    protocol: protocol.slice(0, -1),
    username,
    password,
    hostname,
    port,
    pathname,
    search: search.slice(1),
    hash: hash.slice(1),
  };
}
