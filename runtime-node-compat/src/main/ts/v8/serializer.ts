import { host as engine, unbox } from "#core/inspect/host";
import { viewBytes } from "#core/io/bytes";
import { Buffer } from "#node/buffer/buffer";
import { ERROR_CLASSES, ERROR_TAG, REGEXP_FLAGS, TAG, VERSION, VIEW_CLASSES } from "./wire";

const isIndex = (key: string) => /^(0|[1-9]\d{0,8})$/.test(key);

export class Serializer {
  #buffer = Buffer.alloc(64);
  #length = 0;
  readonly #ids = new Map<object, number>();

  writeHeader(): void {
    this.#tagged(TAG.version, VERSION);
  }

  releaseBuffer(): Buffer {
    const written = Buffer.from(this.#buffer.subarray(0, this.#length));
    this.#length = 0;
    return written;
  }

  writeUint32(value: number): void {
    let rest = value >>> 0;
    for (; rest > 0x7f; rest >>>= 7) this.#byte(rest | 0x80);
    this.#byte(rest);
  }

  writeDouble(value: number): void {
    this.writeRawBytes(Float64Array.of(value));
  }

  writeRawBytes(source: ArrayBufferView): void {
    this.#reserve(source.byteLength).set(viewBytes(source), this.#length);
    this.#length += source.byteLength;
  }

  writeValue(value: unknown): true {
    if (value === undefined || value === null || typeof value === "boolean") this.#byte(TAG[`${value}`]);
    else if (typeof value === "string") this.#string(value);
    else if (typeof value === "bigint") this.#bigint(TAG.bigint, value);
    else if (typeof value === "object") this.#reference(value);
    else if (typeof value !== "number") throw new Error(`${String(value)} could not be cloned.`);
    else if (Object.is(value, value | 0)) this.#tagged(TAG.int32, (value << 1) ^ (value >> 31));
    else this.#double(TAG.double, value);
    return true;
  }

  #reserve(count: number): Buffer {
    if (this.#length + count > this.#buffer.length)
      this.#buffer = Buffer.concat([this.#buffer], 2 * (this.#length + count));
    return this.#buffer;
  }

  #byte(value: number): void {
    this.#reserve(1)[this.#length++] = value;
  }

  #tagged(tag: number, ...numbers: number[]): void {
    this.#byte(tag);
    for (const number of numbers) this.writeUint32(number);
  }

  #double(tag: number, value: number): void {
    this.#byte(tag);
    this.writeDouble(value);
  }

  #bytes(tag: number, bytes: Uint8Array): void {
    this.#tagged(tag, bytes.length);
    this.writeRawBytes(bytes);
  }

  #string(text: string): void {
    const isWide = /[\u0100-\uffff]/.test(text);
    const bytes = Buffer.from(text, isWide ? "utf16le" : "latin1");
    // Two-byte text starts at an even offset.
    if (isWide && (this.#length + 1 + Math.ceil((32 - Math.clz32(bytes.length)) / 7)) % 2) this.#byte(TAG.padding);
    this.#bytes(isWide ? TAG.utf16 : TAG.latin1, bytes);
  }

  #bigint(tag: number, value: bigint): void {
    const digits = value === 0n ? "" : (value < 0n ? -value : value).toString(16);
    const bytes = Buffer.from(digits.padStart(Math.ceil(digits.length / 16) * 16, "0"), "hex").reverse();
    this.#tagged(tag, bytes.length * 2 + (value < 0n ? 1 : 0));
    this.writeRawBytes(bytes);
  }

  #reference(value: object): void {
    const id = this.#ids.get(value);
    if (id === undefined) {
      this.#ids.set(value, this.#ids.size);
      this.#object(value);
    } else this.#tagged(TAG.reference, id);
  }

  #object(value: object): void {
    const kind = engine.kindOf(value);
    if (kind === "Object") {
      this.#byte(TAG.object);
      this.#tagged(TAG.objectEnd, this.#properties(value, Object.keys(value)));
    } else if (kind === "Array") this.#array(value as unknown[]);
    else if (kind === "Map") this.#collection(TAG.map, [...(value as Map<unknown, unknown>)].flat(), TAG.mapEnd);
    else if (kind === "Set") this.#collection(TAG.set, [...(value as Set<unknown>)], TAG.setEnd);
    else if (kind === "Date") this.#double(TAG.date, Date.prototype.getTime.call(value));
    else if (kind === "Number") this.#double(TAG.numberBox, unbox(value, kind) as number);
    else if (kind === "Boolean") this.#byte(unbox(value, kind) ? TAG.trueBox : TAG.falseBox);
    else if (kind === "BigInt") this.#bigint(TAG.bigintBox, unbox(value, kind) as bigint);
    else if (kind === "String") this.#taggedValue(TAG.stringBox, unbox(value, kind));
    else if (kind === "RegExp") this.#regExp(value as RegExp);
    else if (kind === "ArrayBuffer") this.#bytes(TAG.arrayBuffer, viewBytes(value as ArrayBuffer));
    else if (kind === "Error") this.#error(value as Error);
    else if (ArrayBuffer.isView(value)) {
      const name = Buffer.isBuffer(value) ? "Buffer" : Reflect.get(value, Symbol.toStringTag);
      this.#tagged(TAG.hostObject, VIEW_CLASSES.indexOf(name), value.byteLength);
      this.writeRawBytes(value);
    } else throw new Error(`#<${kind}> could not be cloned.`);
  }

  #taggedValue(tag: number, value: unknown): void {
    this.#byte(tag);
    this.writeValue(value);
  }

  #properties(owner: object, keys: string[]): number {
    for (const key of keys) {
      this.writeValue(isIndex(key) ? Number(key) : key);
      this.writeValue(Reflect.get(owner, key));
    }
    return keys.length;
  }

  #array(array: unknown[]): void {
    const { length } = array;
    const keys = Object.keys(array);
    const isDense = length === 0 || keys[length - 1] === `${length - 1}`;
    this.#tagged(isDense ? TAG.denseArray : TAG.sparseArray, length);
    for (let index = 0; isDense && index < length; index++) this.writeValue(array[index]);
    const count = this.#properties(array, isDense ? keys.slice(length) : keys);
    this.#tagged(isDense ? TAG.denseArrayEnd : TAG.sparseArrayEnd, count, length);
  }

  #collection(tag: number, items: unknown[], endTag: number): void {
    this.#byte(tag);
    for (const item of items) this.writeValue(item);
    this.#tagged(endTag, items.length);
  }

  #regExp({ source, flags }: RegExp): void {
    this.#taggedValue(TAG.regExp, source);
    this.writeUint32([...flags].reduce((bits, flag) => bits | (1 << REGEXP_FLAGS.indexOf(flag)), 0));
  }

  #error(error: Error): void {
    this.#byte(TAG.error);
    if (Object.hasOwn(ERROR_CLASSES, error.name)) this.#byte(Reflect.get(ERROR_CLASSES, error.name));
    if (Object.hasOwn(error, "message")) this.#taggedValue(ERROR_TAG.message, `${error.message}`);
    if (typeof error.stack === "string") this.#taggedValue(ERROR_TAG.stack, error.stack);
    if (Object.hasOwn(error, "cause")) this.#taggedValue(ERROR_TAG.cause, error.cause);
    this.#byte(ERROR_TAG.end);
  }
}

export function serialize(value: unknown): Buffer {
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(value);
  return serializer.releaseBuffer();
}
