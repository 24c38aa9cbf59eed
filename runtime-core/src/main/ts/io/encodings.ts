// Node's names for the encodings between text and bytes.

/** In the order of the Java enum ByteEncoding. */
export const ENCODING_NAMES = ["utf8", "utf16le", "latin1", "ascii", "base64", "base64url", "hex"] as const;

export type CanonicalEncoding = (typeof ENCODING_NAMES)[number];
export type BufferEncoding = CanonicalEncoding | "utf-8" | "utf-16le" | "ucs2" | "ucs-2" | "binary";

export const UTF8 = 0;
export const UTF16LE = 1;
export const LATIN1 = 2;
export const ASCII = 3;
export const BASE64 = 4;
export const BASE64URL = 5;
export const HEX = 6;

const IDS = new Map<unknown, number>(ENCODING_NAMES.map((name, id) => [name, id]))
  .set("utf-8", UTF8)
  .set("utf-16le", UTF16LE)
  .set("ucs2", UTF16LE)
  .set("ucs-2", UTF16LE)
  .set("binary", LATIN1);

/** The number by which hosts know an encoding, in any letter case. Undefined for an unknown one. */
export function findEncoding(name: unknown): number | undefined {
  return name === "utf8" ? UTF8 : (IDS.get(name) ?? IDS.get(`${name}`.toLowerCase()));
}
