// Between what node:crypto's functions take or give, and bytes.
import { type Binary, findHash, type HashInfo } from "#core/crypto/host";
import type { Done } from "#core/crypto/jobs";
import { invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateString } from "#core/errors/validate";
import { isAnyArrayBuffer, viewBytes } from "#core/io/bytes";
import { findEncoding, HEX, UTF8 } from "#core/io/encodings";
import { asBuffer, Buffer } from "#node/buffer/buffer";
import { invalidDigest } from "./errors";

export const VIEW_TYPES = ["Buffer", "TypedArray", "DataView"];
export const BINARY_TYPES = ["ArrayBuffer", ...VIEW_TYPES];

export type Callback<Result> = (error: Error | null, result?: Result) => void;

export function isBinary(value: unknown): value is Binary {
  return ArrayBuffer.isView(value) || isAnyArrayBuffer(value);
}

/** Binary data is not copied. */
export function toBytes(value: unknown, name: string, encoding?: string | null): Uint8Array {
  if (typeof value === "string") return Buffer.from(value, !encoding || encoding === "buffer" ? "utf8" : encoding);
  if (!isBinary(value)) throw invalidArgType(name, ["string", ...BINARY_TYPES], value);
  return viewBytes(value);
}

export function validateData(value: unknown, name: string): asserts value is string | ArrayBufferView {
  if (typeof value !== "string" && !ArrayBuffer.isView(value))
    throw invalidArgType(name, ["string", ...VIEW_TYPES], value);
}

/** Checks the arguments of an `update` method, and gives the number of the data's encoding. */
export function inputEncoding(data: unknown, encoding: unknown): number {
  validateData(data, "data");
  if (encoding === undefined || typeof data !== "string") return UTF8;
  const found = findEncoding(encoding) ?? UTF8;
  if (found === HEX && data.length % 2 !== 0)
    throw invalidArgValue("encoding", encoding, `is invalid for data of length ${data.length}`);
  return found;
}

export function encoded(bytes: Uint8Array, encoding?: string | null): Buffer | string {
  return encoding && encoding !== "buffer" ? asBuffer(bytes).toString(encoding) : asBuffer(bytes);
}

export function requireHash(name: unknown, argument = "digest"): HashInfo {
  validateString(name, argument);
  const hash = findHash(name);
  if (hash === undefined) throw invalidDigest(name);
  return hash;
}

/** Adapts a program's callback to a job whose result needs converting. */
export function deliver<Raw, Result>(callback: Callback<Result>, convert: (raw: Raw) => Result): Done<Raw> {
  return (error, raw) => (error ? callback(error) : callback(null, convert(raw)));
}
