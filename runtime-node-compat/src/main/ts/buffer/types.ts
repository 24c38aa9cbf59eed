import type { BufferEncoding } from "#core/io/encodings";

type Order = "LE" | "BE";
type Sign = "Int" | "UInt" | "Uint";
type Fixed = `${Sign}8` | `${Sign}${16 | 32}${Order}` | `${"Float" | "Double"}${Order}`;
type Needle = string | number | Uint8Array;
type Fill = string | number | Uint8Array;

type NumberMethods = Record<`read${Fixed}`, (offset?: number) => number> &
  Record<`write${Fixed}`, (value: number, offset?: number) => number> &
  Record<`read${Sign}${Order}`, (offset: number, byteLength: number) => number> &
  Record<`write${Sign}${Order}`, (value: number, offset: number, byteLength: number) => number> &
  Record<`readBig${Sign}64${Order}`, (offset?: number) => bigint> &
  Record<`writeBig${Sign}64${Order}`, (value: bigint, offset?: number) => number>;

export interface BufferInstance extends Uint8Array<ArrayBuffer>, NumberMethods {
  toString(encoding?: string, start?: number, end?: number): string;
  toJSON(): { type: "Buffer"; data: number[] };
  write(text: string, offset?: number | string, length?: number | string, encoding?: string): number;
  equals(other: Uint8Array): boolean;
  compare(target: Uint8Array, targetStart?: number, targetEnd?: number, start?: number, end?: number): -1 | 0 | 1;
  copy(target: Uint8Array, targetStart?: number, start?: number, end?: number): number;
  fill(value: Fill, start?: number | string, end?: number | string, encoding?: string): this;
  indexOf(value: Needle, from?: number | string, encoding?: string): number;
  lastIndexOf(value: Needle, from?: number | string, encoding?: string): number;
  includes(value: Needle, from?: number | string, encoding?: string): boolean;
  subarray(start?: number, end?: number): BufferInstance;
  slice(start?: number, end?: number): BufferInstance;
  swap16(): this;
  swap32(): this;
  swap64(): this;
}

export interface BufferConstructor {
  new (size: number): BufferInstance;
  prototype: BufferInstance;
  poolSize: number;
  from(text: string, encoding?: string): BufferInstance;
  from(buffer: ArrayBufferLike, byteOffset?: number, length?: number): BufferInstance;
  from(data: ArrayLike<number> | string, encoding?: string): BufferInstance;
  of(...bytes: number[]): BufferInstance;
  copyBytesFrom(view: ArrayBufferView, offset?: number, length?: number): BufferInstance;
  alloc(size: number, fill?: Fill, encoding?: string): BufferInstance;
  allocUnsafe(size: number): BufferInstance;
  allocUnsafeSlow(size: number): BufferInstance;
  isBuffer(value: unknown): value is BufferInstance;
  isEncoding(name: unknown): name is BufferEncoding;
  compare(left: Uint8Array, right: Uint8Array): -1 | 0 | 1;
  concat(list: readonly Uint8Array[], totalLength?: number): BufferInstance;
  byteLength(value: string | ArrayBufferView | ArrayBufferLike, encoding?: string): number;
}
