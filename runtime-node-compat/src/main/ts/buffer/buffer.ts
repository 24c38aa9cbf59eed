import { invalidArgType, outOfRange } from "#core/errors/index";
import { validateArray, validateInteger, validateNumber } from "#core/errors/validate";
import { isAnyArrayBuffer, isTypedArray, isUint8Array } from "#core/io/bytes";
import { ASCII, BASE64, BASE64URL, findEncoding, HEX, LATIN1, UTF8, UTF16LE } from "#core/io/encodings";
import { MAX_LENGTH, RawBuffer, requireEncoding, validateBytes } from "./allocate";
import { byteMethods } from "./byte-methods";
import { outOfBounds } from "./errors";
import { host } from "./host";
import { numberMethods } from "./number-methods";
import { textMethods } from "./text-methods";
import type { BufferConstructor, BufferInstance } from "./types";

export type { BufferEncoding } from "#core/io/encodings";
export type Buffer = BufferInstance;

/** A Buffer on the memory of any view. */
export function asBuffer(view: ArrayBufferView): Buffer {
  return new RawBuffer(view.buffer, view.byteOffset, view.byteLength);
}

function fromText(text: string, encoding: unknown): Buffer {
  return new RawBuffer(host.encode(text, typeof encoding === "string" && encoding ? requireEncoding(encoding) : UTF8));
}

function fromArrayBuffer(memory: ArrayBufferLike, byteOffset: unknown, length: unknown): Buffer {
  const start = Number(byteOffset) || 0;
  const available = memory.byteLength - start;
  if (available < 0) throw outOfBounds("offset");
  if (length === undefined) return new RawBuffer(memory, start);
  if (Number(length) > available) throw outOfBounds("length");
  return new RawBuffer(memory, start, Math.max(Number(length) || 0, 0));
}

function fromArrayLike(source: ArrayLike<number>): Buffer {
  if (typeof source.length !== "number" || !(source.length > 0)) return new RawBuffer(0);
  const copy = new RawBuffer(source.length);
  copy.set(source);
  return copy;
}

function fromObject(value: Record<PropertyKey, unknown>, second: unknown, length: unknown): Buffer | undefined {
  if (isUint8Array(value)) return fromArrayLike(value);
  if (isAnyArrayBuffer(value)) return fromArrayBuffer(value, second, length);
  const unwrapped: unknown = value.valueOf?.();
  if (unwrapped !== value && unwrapped !== null && (typeof unwrapped === "string" || typeof unwrapped === "object")) {
    return from(unwrapped, second, length);
  }
  if (value.length !== undefined || isAnyArrayBuffer(value.buffer)) return fromArrayLike(value as unknown as number[]);
  if (value.type === "Buffer" && Array.isArray(value.data)) return fromArrayLike(value.data);
  const toPrimitive = value[Symbol.toPrimitive];
  const primitive = typeof toPrimitive === "function" ? toPrimitive.call(value, "string") : undefined;
  return typeof primitive === "string" ? fromText(primitive, second) : undefined;
}

function from(value: unknown, encodingOrOffset?: unknown, length?: unknown): Buffer {
  if (typeof value === "string") return fromText(value, encodingOrOffset);
  const made =
    typeof value === "object" && value && fromObject(value as Record<string, unknown>, encodingOrOffset, length);
  if (made) return made;
  throw invalidArgType("first argument", ["string", "Buffer", "ArrayBuffer", "Array", "Array-like Object"], value);
}

/** Java zeroes all memory, so there is no pool, and no allocation is unsafe. */
function allocUnsafe(size: number): Buffer {
  validateNumber(size, "size", 0, MAX_LENGTH);
  return new RawBuffer(size);
}

function alloc(size: number, fill?: string | number | Uint8Array, encoding?: string): Buffer {
  const buffer = allocUnsafe(size);
  return fill === undefined || fill === 0 || size === 0 ? buffer : buffer.fill(fill, 0, buffer.length, encoding);
}

function copyBytesFrom(view: unknown, offset = 0, length?: number): Buffer {
  if (!isTypedArray(view)) throw invalidArgType("view", "TypedArray", view);
  if (view.length === 0) return new RawBuffer(0);
  validateInteger(offset, "offset", 0);
  if (length !== undefined) validateInteger(length, "length", 0);
  return fromArrayLike(asBuffer(view.subarray(offset, length === undefined ? undefined : offset + length)));
}

function concat(list: readonly Uint8Array[], totalLength?: number): Buffer {
  validateArray(list, "list");
  if (list.length === 0) return new RawBuffer(0);
  if (totalLength !== undefined) validateInteger(totalLength, "length", 0);
  let sum = 0;
  for (let i = 0; i < list.length; i++) {
    if (!isUint8Array(list[i])) validateBytes(list[i], `list[${i}]`);
    sum += list[i].byteLength;
  }
  const size = totalLength ?? sum;
  if (size > MAX_LENGTH) throw outOfRange("length", `<= ${MAX_LENGTH}`, size);
  const joined = new RawBuffer(size);
  for (let i = 0, at = 0; i < list.length && at < size; at += list[i++].byteLength) {
    joined.set(list[i].byteLength > size - at ? list[i].subarray(0, size - at) : list[i], at);
  }
  return joined;
}

function byteLength(value: unknown, encoding?: string): number {
  if (typeof value !== "string") {
    if (ArrayBuffer.isView(value) || isAnyArrayBuffer(value)) return value.byteLength;
    throw invalidArgType("string", ["string", "Buffer", "ArrayBuffer"], value);
  }
  switch (encoding ? findEncoding(encoding) : UTF8) {
    case LATIN1:
    case ASCII:
      return value.length;
    case UTF16LE:
      return value.length * 2;
    case HEX:
      return value.length >>> 1;
    case BASE64:
    case BASE64URL:
      return Math.floor(((value.length - (value.endsWith("==") ? 2 : Number(value.endsWith("=")))) * 3) / 4);
    default:
      return host.utf8Length(value);
  }
}

export const Buffer = function Buffer(value: unknown, encodingOrOffset?: unknown, length?: unknown) {
  if (typeof value === "number" && typeof encodingOrOffset === "string")
    throw invalidArgType("string", "string", value);
  const made = typeof value === "number" ? allocUnsafe(value) : from(value, encodingOrOffset, length);
  return new.target === undefined || new.target === Buffer ? made : Object.setPrototypeOf(made, new.target.prototype);
} as unknown as BufferConstructor;

// The compiler renames a function that shadows its own constant.
Object.defineProperty(Buffer, "name", { value: "Buffer" });

// The members are enumerable, as in Node: packages copy them with for-in.
Object.assign(Buffer, {
  prototype: RawBuffer.prototype,
  poolSize: 65536,
  from,
  copyBytesFrom,
  of: (...bytes: number[]) => fromArrayLike(bytes),
  alloc,
  allocUnsafe,
  allocUnsafeSlow: (size: number) => allocUnsafe(size),
  isBuffer: (value: unknown) => value instanceof RawBuffer,
  compare(left: unknown, right: unknown) {
    validateBytes(left, "buf1");
    validateBytes(right, "buf2");
    return host.compare(left, right);
  },
  isEncoding: (name: unknown) => typeof name === "string" && findEncoding(name) !== undefined,
  concat,
  byteLength,
});
Object.setPrototypeOf(Buffer, Uint8Array);
Object.defineProperty(Buffer, Symbol.species, { value: RawBuffer, configurable: true });
Object.assign(Buffer.prototype, { constructor: Buffer }, numberMethods, textMethods, byteMethods);
for (const [alias, name] of [
  ["parent", "buffer"],
  ["offset", "byteOffset"],
] as const) {
  Object.defineProperty(Buffer.prototype, alias, {
    enumerable: true,
    get() {
      return isUint8Array(this) ? this[name] : undefined;
    },
  });
}
