import { codedError } from "#core/errors/index";

type Convert = (text: string) => string;
type Query = Record<string, string | string[]>;

function escapeText(value: unknown): string {
  const text = typeof value === "object" ? String(value) : `${value}`;
  if (text.isWellFormed()) return encodeURIComponent(text);
  throw codedError(URIError, "ERR_INVALID_URI", "URI malformed");
}

function unescapeBuffer(text: string, plusIsSpace = false) {
  const { Buffer } = import.meta.load<typeof import("#node/buffer/buffer")>("#node/buffer/buffer");
  const bytes = Buffer.from(plusIsSpace ? text.replaceAll("+", " ") : text).toString("latin1");
  const unescaped = bytes.replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(unescaped, "latin1");
}

/** Malformed escapes are kept, and malformed UTF-8 becomes U+FFFD. */
function unescapeText(text: string, plusIsSpace?: boolean): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return unescapeBuffer(text, plusIsSpace).toString();
  }
}

function primitiveText(value: unknown): string {
  if (typeof value === "string") return value;
  return typeof value === "bigint" || typeof value === "boolean" || Number.isFinite(value) ? `${value}` : "";
}

export function stringify(
  query?: unknown,
  separator?: string | null,
  equals?: string | null,
  options?: { encodeURIComponent?: Convert },
): string {
  if (query === null || typeof query !== "object") return "";
  const encode: Convert =
    typeof options?.encodeURIComponent === "function" ? options.encodeURIComponent : querystring.escape;
  const pairs: string[] = [];
  for (const [key, value] of Object.entries(query)) {
    const prefix = encode(key) + (equals || "=");
    for (const item of Array.isArray(value) ? value : [value]) pairs.push(prefix + encode(primitiveText(item)));
  }
  return pairs.join(separator || "&");
}

function decoder(decode: Convert): Convert {
  if (decode === unescapeText) {
    return text => (text.includes("%") ? unescapeText(text.replaceAll("+", " ")) : text.replaceAll("+", " "));
  }
  return text => {
    const escaped = text.replaceAll("+", "%20");
    try {
      return text === "" ? text : decode(escaped);
    } catch {
      return unescapeText(escaped);
    }
  };
}

export function parse(
  text?: unknown,
  separator?: string | null,
  equals?: string | null,
  options?: { maxKeys?: number; decodeURIComponent?: Convert },
): Query {
  const query: Query = Object.create(null);
  if (typeof text !== "string") return query;
  const decode = decoder(
    typeof options?.decodeURIComponent === "function" ? options.decodeURIComponent : querystring.unescape,
  );
  const limit = typeof options?.maxKeys === "number" ? options.maxKeys : 1000;
  const sign = String(equals || "=");
  const divider = String(separator || "&");
  for (const pair of divider === "" ? [text] : text.split(divider, limit > 0 && limit < 2 ** 32 ? limit : undefined)) {
    if (pair === "") continue;
    const at = pair.indexOf(sign);
    const key = decode(at < 0 ? pair : pair.slice(0, at));
    const value = at < 0 ? "" : decode(pair.slice(at + sign.length));
    const earlier = query[key];
    if (Array.isArray(earlier)) earlier.push(value);
    else query[key] = earlier === undefined ? value : [earlier, value];
  }
  return query;
}

/** Programs may replace `escape` and `unescape`. */
const querystring = {
  unescapeBuffer,
  unescape: unescapeText,
  escape: escapeText,
  stringify,
  encode: stringify,
  parse,
  decode: parse,
};

export default querystring;
