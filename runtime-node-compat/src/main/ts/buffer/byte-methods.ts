// The methods of Buffer that compare, copy, search and fill.
import { invalidArgType, invalidArgValue, outOfRange } from "#core/errors/index";
import { validateInteger, validateString } from "#core/errors/validate";
import { isUint8Array, viewBytes } from "#core/io/bytes";
import { UTF8, UTF16LE } from "#core/io/encodings";
import { MAX_LENGTH, RawBuffer, requireEncoding, validateBytes } from "./allocate";
import { invalidBufferSize, outOfBounds } from "./errors";
import { host } from "./host";

const typed = Uint8Array.prototype;

function copyIndex(value: unknown, name: string, fallback: number): number {
  if (value === undefined) return fallback;
  const index = Math.floor(Number(value));
  if (!Number.isSafeInteger(index)) return 0;
  if (index < 0) throw outOfRange(name, ">= 0", index);
  return index;
}

function relativeIndex(value: unknown, length: number): number {
  const index = Math.trunc(value as number) || 0;
  return index < 0 ? Math.max(length + index, 0) : Math.min(index, length);
}

function subarray(this: Uint8Array, start?: number, end?: number) {
  const { length } = this;
  const from = relativeIndex(start, length);
  const to = end === undefined ? length : relativeIndex(end, length);
  return new RawBuffer(this.buffer, this.byteOffset + from, Math.max(to - from, 0));
}

/** After the value come, each optional: where to start, where to end, and an encoding. */
function search(whole: Uint8Array, forward: boolean, value: unknown, first: unknown, second: unknown, third: unknown) {
  if (!ArrayBuffer.isView(whole)) throw invalidArgType("buffer", ["Buffer", "TypedArray", "DataView"], whole);
  const bounded = typeof second === "number";
  const name = typeof first === "string" ? first : bounded ? third : second;
  const bytes = bounded ? subarray.call(whole, 0, Math.max(second, 0)) : whole;
  let from = typeof first === "string" ? Number.NaN : Math.trunc(Number(first));
  if (Number.isNaN(from)) from = forward ? 0 : whole.length;
  else if (from < 0) from += whole.length;
  if (typeof value === "number") {
    if (forward) return typed.indexOf.call(bytes, value & 0xff, Math.max(from, 0));
    return from < 0 ? -1 : typed.lastIndexOf.call(bytes, value & 0xff, from);
  }
  if (typeof value !== "string" && !isUint8Array(value)) {
    throw invalidArgType("value", ["number", "string", "Buffer", "Uint8Array"], value);
  }
  const encoding = name === undefined ? UTF8 : requireEncoding(name);
  const needle = typeof value === "string" ? new Uint8Array(host.encode(value, encoding)) : value;
  if (needle.length === 0) return Math.min(Math.max(from, 0), bytes.length);
  const unit = encoding === UTF16LE ? 2 : 1;
  const units = needle.length % unit === 0 ? needle : needle.subarray(0, -1);
  const start = forward ? Math.max(from, 0) : Math.min(from, bytes.length - units.length);
  if (start < 0 || start > bytes.length || units.length === 0) return -1;
  return host.search(bytes, units, start - (start % unit), forward ? unit : -unit);
}

function fillPattern(value: unknown, encoding: unknown): number | Uint8Array {
  if (ArrayBuffer.isView(value)) return viewBytes(value);
  if (typeof value !== "string") return Number(value) & 0xff;
  if (encoding !== undefined && encoding !== null) validateString(encoding, "encoding");
  const id = encoding ? requireEncoding(encoding) : UTF8;
  return value === "" ? 0 : new Uint8Array(host.encode(value, id));
}

function swap(bytes: Uint8Array, size: number): Uint8Array {
  if (bytes.length % size !== 0) throw invalidBufferSize(size * 8);
  host.swap(bytes, size);
  return bytes;
}

export const byteMethods = {
  copy(this: Uint8Array, target: unknown, targetStart?: number, sourceStart?: number, sourceEnd?: number): number {
    if (!ArrayBuffer.isView(this)) throw invalidArgType("source", ["Buffer", "Uint8Array"], this);
    if (!ArrayBuffer.isView(target)) throw invalidArgType("target", ["Buffer", "Uint8Array"], target);
    const at = copyIndex(targetStart, "targetStart", 0);
    const start = copyIndex(sourceStart, "sourceStart", 0);
    if (start > this.byteLength) throw outOfRange("sourceStart", `>= 0 && <= ${this.byteLength}`, start);
    const end = Math.min(copyIndex(sourceEnd, "sourceEnd", this.byteLength), this.byteLength);
    const count = Math.min(end - start, target.byteLength - at);
    if (count <= 0) return 0;
    host.copy(this, start, start + count, target, at);
    return count;
  },

  equals(this: Uint8Array, other: unknown): boolean {
    validateBytes(other, "otherBuffer");
    return this.byteLength === other.byteLength && host.compare(this, other) === 0;
  },

  compare(this: Uint8Array, target: unknown, targetStart = 0, targetEnd?: number, start = 0, end = this.length) {
    validateBytes(target, "target");
    const otherEnd = targetEnd === undefined ? target.length : targetEnd;
    validateInteger(targetStart, "targetStart", 0, MAX_LENGTH);
    validateInteger(otherEnd, "targetEnd", 0, target.length);
    validateInteger(start, "sourceStart", 0, MAX_LENGTH);
    validateInteger(end, "sourceEnd", 0, this.length);
    return host.compareRanges(this, Math.min(start, end), end, target, Math.min(targetStart, otherEnd), otherEnd);
  },

  indexOf(this: Uint8Array, value: unknown, from?: unknown, end?: unknown, encoding?: unknown): number {
    return search(this, true, value, from, end, encoding);
  },

  lastIndexOf(this: Uint8Array, value: unknown, from?: unknown, end?: unknown, encoding?: unknown): number {
    return search(this, false, value, from, end, encoding);
  },

  includes(this: Uint8Array, value: unknown, from?: unknown, end?: unknown, encoding?: unknown): boolean {
    return search(this, true, value, from, end, encoding) !== -1;
  },

  fill(this: Uint8Array, value: unknown, offset?: unknown, end?: unknown, encoding?: unknown): Uint8Array {
    if (typeof value === "string") {
      if (offset === undefined || typeof offset === "string") [offset, end, encoding] = [0, undefined, offset];
      else if (typeof end === "string") [end, encoding] = [undefined, end];
    }
    const pattern = fillPattern(value, encoding);
    const start = offset === undefined ? 0 : offset;
    const stop = offset === undefined || end === undefined ? this.length : end;
    validateInteger(start, "offset", 0, MAX_LENGTH);
    validateInteger(stop, "end", 0, this.length);
    if (start >= stop) return this;
    if (stop > this.byteLength) throw outOfBounds();
    if (typeof pattern === "number") return typed.fill.call(this, pattern, start, stop);
    if (pattern.length === 0) throw invalidArgValue("value", value);
    host.fill(this, start, stop, pattern);
    return this;
  },

  subarray,

  slice(this: Uint8Array, start?: number, end?: number) {
    return subarray.call(this, start, end);
  },

  swap16(this: Uint8Array) {
    return swap(this, 2);
  },

  swap32(this: Uint8Array) {
    return swap(this, 4);
  },

  swap64(this: Uint8Array) {
    return swap(this, 8);
  },
};
