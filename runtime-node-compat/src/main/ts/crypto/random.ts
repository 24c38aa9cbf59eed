import { type Binary, host } from "#core/crypto/host";
import { codedError, invalidArgType, outOfRange } from "#core/errors/index";
import { validateBoolean, validateFunction, validateNumber, validateObject } from "#core/errors/validate";
import { isTypedArray, viewBytes } from "#core/io/bytes";
import { nextTick } from "#core/loop/microtasks";
import { asBuffer, Buffer } from "#node/buffer/buffer";
import { cryptoError } from "./errors";
import { BINARY_TYPES, type Callback, deliver, isBinary } from "./values";

const MOST_BYTES = 2 ** 31 - 1;
const WIDEST_RANGE = 2 ** 48 - 1;

function byteCount(value: unknown, name: string, unit: number, most: number): number {
  validateNumber(value, name);
  const count = value * unit;
  if (!(count >= 0 && count <= most)) throw outOfRange(name, `>= 0 && <= ${most}`, count);
  return count >>> 0;
}

export function randomBytes(size: number, callback?: Callback<Buffer>): Buffer | undefined {
  const count = byteCount(size, "size", 1, MOST_BYTES);
  if (callback !== undefined) {
    validateFunction(callback, "callback");
    host.randomBytesLater(count, deliver(callback, asBuffer));
    return;
  }
  const bytes = Buffer.allocUnsafeSlow(count);
  host.fillRandom(bytes);
  return bytes;
}

/** The offset and the size count a typed array's elements. */
function rangeOf(target: unknown, offset: unknown, size: unknown): Uint8Array {
  if (!isBinary(target)) throw invalidArgType("buf", ["ArrayBuffer", "ArrayBufferView"], target);
  const unit = isTypedArray(target) ? target.BYTES_PER_ELEMENT : 1;
  const { byteLength } = target;
  const start = byteCount(offset, "offset", unit, Math.min(byteLength, MOST_BYTES));
  const end = size === undefined ? byteLength : start + byteCount(size, "size", unit, MOST_BYTES);
  if (end > byteLength) throw outOfRange("size + offset", `<= ${byteLength}`, end);
  return viewBytes(target).subarray(start, end);
}

export function randomFillSync(target: Binary, offset = 0, size?: number): Binary {
  host.fillRandom(rangeOf(target, offset, size));
  return target;
}

export function randomFill(target: Binary, ...rest: unknown[]): void {
  const position = typeof rest[0] === "function" ? 0 : typeof rest[1] === "function" ? 1 : 2;
  const range = rangeOf(target, position > 0 ? rest[0] : 0, position > 1 ? rest[1] : undefined);
  const callback = rest[position];
  validateFunction(callback, "callback");
  host.randomBytesLater(
    range.length,
    deliver(callback, bytes => {
      if (range.length > 0) range.set(bytes);
      return target;
    }),
  );
}

export function randomInt(first: number, second?: number | Callback<number>, third?: unknown): number | undefined {
  const hasMin = second !== undefined && typeof second !== "function";
  const min = hasMin ? first : 0;
  const max = hasMin ? second : first;
  const callback = hasMin ? third : second;
  if (callback !== undefined) validateFunction(callback, "callback");
  if (!Number.isSafeInteger(min)) throw invalidArgType("min", "a safe integer", min);
  if (!Number.isSafeInteger(max)) throw invalidArgType("max", "a safe integer", max);
  if (max <= min) throw outOfRange("max", `greater than the value of "min" (${min})`, max);
  if (max - min > WIDEST_RANGE) throw outOfRange(hasMin ? "max - min" : "max", `<= ${WIDEST_RANGE}`, max - min);
  const value = min + host.randomBelow(max - min);
  if (callback === undefined) return value;
  nextTick(callback, undefined, value);
}

function validateUuidOptions(options: unknown): void {
  if (options === undefined) return;
  validateObject(options, "options");
  if (options.disableEntropyCache !== undefined)
    validateBoolean(options.disableEntropyCache, "options.disableEntropyCache");
}

export function randomUUID(options?: object): string {
  validateUuidOptions(options);
  return host.randomUuid();
}

export function randomUUIDv7(options?: object): string {
  validateUuidOptions(options);
  return host.timeOrderedUuid();
}

function validateComparable(value: unknown, name: string): asserts value is Binary {
  if (isBinary(value)) return;
  const types = `${BINARY_TYPES.slice(0, -1).join(", ")}, or ${BINARY_TYPES.at(-1)}`;
  throw codedError(TypeError, "ERR_INVALID_ARG_TYPE", `The "${name}" argument must be an instance of ${types}.`);
}

export function timingSafeEqual(left: unknown, right: unknown): boolean {
  validateComparable(left, "buf1");
  validateComparable(right, "buf2");
  if (left.byteLength !== right.byteLength)
    throw cryptoError("TIMING_SAFE_EQUAL_LENGTH", "Input buffers must have the same byte length", RangeError);
  return host.areEqual(left, right);
}
