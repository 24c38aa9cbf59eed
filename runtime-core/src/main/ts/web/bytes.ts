// Between the binary types that web APIs accept and plain bytes.
import { invalidArgType } from "#core/errors/index";
import { isAnyArrayBuffer, plainBytes } from "#core/io/bytes";
import { decodeUtf8, encodeUtf8 } from "./encoding/utf8";

/** The same memory, or undefined for what is neither a buffer nor a view. */
export function viewOf(value: unknown): Uint8Array | undefined {
  return ArrayBuffer.isView(value) || isAnyArrayBuffer(value) ? plainBytes(value) : undefined;
}

/** A string is encoded as UTF-8. Binary data is not copied. */
export function toBytes(value: unknown, name: string): Uint8Array {
  const bytes = typeof value === "string" ? encodeUtf8(value) : viewOf(value);
  if (bytes === undefined) throw invalidArgType(name, ["string", "ArrayBuffer", "TypedArray", "DataView"], value);
  return bytes;
}

/** Always in new memory, of exactly the result's length. */
export function concatBytes(parts: readonly Uint8Array[], limit = Infinity): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(
    Math.min(
      limit,
      parts.reduce((sum, part) => sum + part.length, 0),
    ),
  );
  let offset = 0;
  for (const part of parts) {
    const fitting = offset + part.length > joined.length ? part.subarray(0, joined.length - offset) : part;
    joined.set(fitting, offset);
    offset += fitting.length;
  }
  return joined;
}

/** UTF-8 without its byte order mark. */
export function decodeText(bytes: Uint8Array): string {
  const text = decodeUtf8(bytes);
  return text.startsWith("\ufeff") ? text.slice(1) : text;
}
