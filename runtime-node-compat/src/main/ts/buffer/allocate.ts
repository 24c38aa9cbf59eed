import { invalidArgType, unknownEncoding } from "#core/errors/index";
import { isUint8Array } from "#core/io/bytes";
import { findEncoding } from "#core/io/encodings";
import type { BufferInstance } from "./types";

export const MAX_LENGTH = Number.MAX_SAFE_INTEGER;

/** Makes buffers without argument checks. It shares its prototype with the public function. */
export const RawBuffer = class Buffer extends Uint8Array {
  // The implicit constructor would spread its arguments.
  constructor(source: ArrayBuffer, byteOffset?: number, length?: number) {
    super(source, byteOffset, length);
  }
} as unknown as {
  new (source: number | ArrayLike<number> | ArrayBufferLike, byteOffset?: number, length?: number): BufferInstance;
  prototype: BufferInstance;
};

export function requireEncoding(name: unknown): number {
  const encoding = findEncoding(name);
  if (encoding === undefined) throw unknownEncoding(name);
  return encoding;
}

export function validateBytes(value: unknown, name: string): asserts value is Uint8Array {
  if (!isUint8Array(value)) throw invalidArgType(name, ["Buffer", "Uint8Array"], value);
}
