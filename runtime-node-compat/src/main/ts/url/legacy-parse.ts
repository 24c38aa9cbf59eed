// The lenient parser behind `url.parse`.
import { codedError, invalidArgValue } from "#core/errors/index";
import { host as urls } from "#core/web/url/host";
import querystring from "#node/querystring/index";
import { complete, isSlashed, type Parts } from "./legacy-parts";

const LONGEST_HOSTNAME = 255;

function trim(text: string): string {
  const isBlank = (code: number) => code <= 0x20 || code === 0xa0 || code === 0xfeff;
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

function escapeUnsafe(text: string): string {
  return text.replace(
    /[\t\n\r "'<>\\^`{|}]/g,
    character => `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`,
  );
}

/** Splits before the first match. */
function splitAt(text: string, pattern: RegExp): [string, string] {
  const index = text.search(pattern);
  return index < 0 ? [text, ""] : [text.slice(0, index), text.slice(index)];
}

function toAsciiHostname(hostname: string, input: string): string {
  const isV6 = /^\[.*\]$/.test(hostname);
  const ascii = isV6 || /^[ -~]*$/.test(hostname) ? hostname : urls.domainToAscii(hostname);
  // Mapping can turn an innocent character into one that would move the host's end.
  const forbidden = isV6 ? /[\0\t\n\r #%/<>?@\\^|]/ : /[\0\t\n\r #%/:<>?@[\\\]^|]/;
  if (hostname !== "" && (!ascii || forbidden.test(ascii)))
    throw codedError(TypeError, "ERR_INVALID_URL", "Invalid URL", { input });
  return ascii ?? "";
}

/** Returns the text after the host. */
function readAuthority(parts: Parts, text: string, input: string): string {
  const [head, tail] = splitAt(text, /[/?#]/);
  const authority = head.replace(/[\t\n\r]/g, "");
  const at = authority.lastIndexOf("@");
  if (at >= 0) parts.auth = decodeURIComponent(authority.slice(0, at));
  const [server, stray] = splitAt(authority.slice(at + 1), /[ "%';<>\\^`{|}]/);
  const [name, port] = splitAt(server, /:\d*$/);
  const isV6 = /^\[.*\]$/.test(name);
  if (!isV6 && name.includes(":")) throw invalidArgValue("url", input, "Invalid port in url");
  const hostname = toAsciiHostname(name.length > LONGEST_HOSTNAME ? "" : name.toLowerCase(), input);
  parts.port = port.slice(1) || null;
  parts.host = parts.port ? `${hostname}:${parts.port}` : hostname;
  parts.hostname = isV6 ? hostname.slice(1, -1) : hostname;
  const rest = stray + tail;
  return isV6 && !rest.startsWith("/") ? `/${rest}` : rest;
}

function readPathAndAfter(parts: Parts, text: string, parseQuery: boolean | undefined): void {
  const [beforeHash, hash] = splitAt(text, /#/);
  const [pathname, search] = splitAt(beforeHash, /\?/);
  parts.hash = hash || null;
  parts.search = search || null;
  parts.query = parseQuery ? querystring.parse(search.slice(1)) : search ? search.slice(1) : null;
  parts.pathname = pathname || (isSlashed(parts.protocol) && parts.hostname ? "/" : null);
  complete(parts);
}

export function parseInto(parts: Parts, input: string, parseQuery?: boolean, slashesDenoteHost?: boolean): void {
  const [front, back] = splitAt(trim(input), /[?#]/);
  let rest = front.replaceAll("\\", "/") + back;
  // A plain path, such as a request's target, is taken as it is.
  if (!slashesDenoteHost && !front.includes("@") && /^\/\/?(?!\/)[^\s#]*$/.test(rest)) {
    readPathAndAfter(parts, rest, parseQuery);
    return;
  }
  const protocol = /^[a-z0-9.+-]+:/i.exec(rest)?.[0].toLowerCase();
  parts.protocol = protocol ?? null;
  rest = rest.slice(protocol?.length);
  if (protocol !== "javascript:") {
    if (rest.startsWith("//") && (protocol || slashesDenoteHost || /^\/\/[^@/]+@[^@/]/.test(rest))) {
      parts.slashes = true;
      rest = rest.slice(2);
    }
    if (parts.slashes || (protocol && !isSlashed(protocol))) rest = readAuthority(parts, rest, input);
    rest = escapeUnsafe(rest);
  }
  readPathAndAfter(parts, rest, parseQuery);
}
