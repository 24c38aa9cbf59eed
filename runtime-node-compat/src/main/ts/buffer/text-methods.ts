// The methods of Buffer that turn it into text, or text into it.
import { invalidArgType, outOfRange } from "#core/errors/index";
import { validateInteger } from "#core/errors/validate";
import { ASCII, BASE64, BASE64URL, HEX, LATIN1, UTF8, UTF16LE } from "#core/io/encodings";
import { requireEncoding } from "./allocate";
import { outOfBounds } from "./errors";
import { host } from "./host";

export const inspection = { maxBytes: 50 };

type Inspect = (value: unknown, options: object) => string;

function clampIndex(index: unknown, length: number): number {
  return Math.min(Math.max(Math.trunc(index as number) || 0, 0), length);
}

function writeText(bytes: Uint8Array, start: number, end: number, text: unknown, encoding: number): number {
  if (typeof text !== "string") throw invalidArgType("argument", "string", text);
  return host.write(bytes, start, end, text, encoding);
}

function describeProperties(buffer: Uint8Array, options: { showHidden?: boolean }, inspect: Inspect): string {
  const keys = Reflect.ownKeys(buffer).slice(buffer.length);
  const shown = keys.filter(key => options.showHidden || Object.prototype.propertyIsEnumerable.call(buffer, key));
  if (shown.length === 0) return "";
  const properties = Object.fromEntries(shown.map(key => [key, Reflect.get(buffer, key)]));
  return inspect(properties, { ...options, breakLength: Number.POSITIVE_INFINITY, compact: true }).slice(2, -2);
}

/** Listing the keys of a longer buffer, to find its few named properties, would take too long. */
const LONGEST_WITH_PROPERTIES = 4096;

const methods = {
  toString(this: Uint8Array, encoding?: string, start?: number, end?: number): string {
    const { length } = this;
    const from = start === undefined ? 0 : clampIndex(start, length);
    const to = end === undefined ? length : clampIndex(end, length);
    return to <= from ? "" : host.decode(this, from, to, encoding === undefined ? UTF8 : requireEncoding(encoding));
  },

  write(this: Uint8Array, text: string, offset?: number | string, length?: number | string, name?: string): number {
    if (offset === undefined) return writeText(this, 0, this.length, text, UTF8);
    if (length === undefined && typeof offset === "string") {
      return writeText(this, 0, this.length, text, offset ? requireEncoding(offset) : UTF8);
    }
    validateInteger(offset, "offset", 0, this.length);
    let end = this.length;
    if (length !== undefined && typeof length !== "string") {
      validateInteger(length, "length", 0, this.length);
      end = Math.min(offset + length, end);
    }
    const encoding = typeof length === "string" ? length : name;
    return writeText(this, offset, end, text, encoding ? requireEncoding(encoding) : UTF8);
  },

  toJSON(this: Uint8Array) {
    return { type: "Buffer", data: Array.from(this) };
  },

  inspect(this: Uint8Array, _depth?: number, options?: object, inspect?: Inspect): string {
    const shown = Math.min(inspection.maxBytes, this.length);
    const hidden = this.length - shown;
    let bytes = host.decode(this, 0, shown, HEX).replace(/..\B/g, "$& ");
    if (hidden > 0) bytes += ` ... ${hidden} more byte${hidden > 1 ? "s" : ""}`;
    const describable = options && inspect && this.length <= LONGEST_WITH_PROPERTIES;
    const parts = [bytes, describable && describeProperties(this, options, inspect)];
    return `<${this.constructor?.name ?? "Buffer"} ${parts.filter(Boolean).join(", ")}>`;
  },
};

export const textMethods: Record<PropertyKey, unknown> = {
  ...methods,
  toLocaleString: methods.toString,
  [Symbol.for("nodejs.util.inspect.custom")]: methods.inspect,
};

// Undocumented, but database drivers and codecs call them.
const DIRECT = {
  ascii: ASCII,
  base64: BASE64,
  base64url: BASE64URL,
  latin1: LATIN1,
  hex: HEX,
  ucs2: UTF16LE,
  utf8: UTF8,
};
for (const [name, encoding] of Object.entries(DIRECT)) {
  const isStrict = encoding === UTF8 || encoding === LATIN1 || encoding === ASCII;
  textMethods[`${name}Slice`] = function (this: Uint8Array, start = 0, end = this.length) {
    if (start > this.length) throw outOfBounds();
    if (start < 0 || end < 0 || end > this.length) throw outOfRange("end", `>= 0 && <= ${this.length}`, end);
    return host.decode(this, start, end, encoding);
  };
  textMethods[`${name}Write`] = function (this: Uint8Array, text: string, offset = 0, length = this.length - offset) {
    if (offset < 0 || offset > this.length) throw outOfBounds("offset");
    if (length < 0 || (isStrict && length > this.length - offset)) throw outOfBounds("length");
    return writeText(this, offset, Math.min(offset + length, this.length), text, encoding);
  };
}
