import { invalidArgType } from "#core/errors/index";
import { defineHidden } from "#core/web/idl";
import { asBuffer, Buffer } from "#node/buffer/buffer";
import { ERROR_CLASSES, ERROR_TAG, REGEXP_FLAGS, TAG, VERSION, VIEW_CLASSES } from "./wire";

const OLDEST_VERSION = 13;
const CONSTANTS = new Map<number, unknown>([
  [TAG.undefined, undefined],
  [TAG.null, null],
  [TAG.true, true],
  [TAG.false, false],
]);

const damaged = () => new Error("Unable to deserialize cloned data.");

export class Deserializer {
  readonly #buffer: Buffer;
  #position = 0;
  readonly #objects: object[] = [];

  constructor(source: unknown) {
    if (!ArrayBuffer.isView(source)) throw invalidArgType("buffer", ["Buffer", "TypedArray", "DataView"], source);
    this.#buffer = asBuffer(source);
  }

  readHeader(): true {
    const version = this.#skip(TAG.version) ? this.readUint32() : 0;
    if (version < OLDEST_VERSION || version > VERSION + 1)
      throw new Error("Unable to deserialize cloned data due to invalid or unsupported version.");
    return true;
  }

  readUint32(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 0x80) {
      const byte = this.#byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  readDouble(): number {
    return this.readRawBytes(8).readDoubleLE();
  }

  readRawBytes(count: number): Buffer {
    if (!(this.#position + count <= this.#buffer.length)) throw damaged();
    this.#position += count;
    return this.#buffer.subarray(this.#position - count, this.#position);
  }

  readValue(): unknown {
    while (this.#skip(TAG.padding));
    const tag = this.#byte();
    if (CONSTANTS.has(tag)) return CONSTANTS.get(tag);
    switch (tag) {
      case TAG.int32: {
        const zigzag = this.readUint32();
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
      case TAG.uint32:
        return this.readUint32();
      case TAG.double:
        return this.readDouble();
      case TAG.bigint:
        return this.#bigint();
      case TAG.latin1:
        return this.#sized().toString("latin1");
      case TAG.utf8:
        return this.#sized().toString();
      case TAG.utf16:
        return this.#sized().toString("utf16le");
      case TAG.reference: {
        const known = this.#objects[this.readUint32()];
        if (known === undefined) throw damaged();
        return known;
      }
      case TAG.object:
        return this.#properties(this.#known({}), TAG.objectEnd);
      case TAG.denseArray:
      case TAG.sparseArray:
        return this.#array(tag === TAG.denseArray);
      case TAG.map: {
        const map = this.#known(new Map());
        this.#until(TAG.mapEnd, () => map.set(this.readValue(), this.readValue()));
        return map;
      }
      case TAG.set: {
        const set = this.#known(new Set());
        this.#until(TAG.setEnd, () => set.add(this.readValue()));
        return set;
      }
      case TAG.error:
        return this.#error();
      default:
        return this.#known(this.#leaf(tag));
    }
  }

  /** An object that holds no others. */
  #leaf(tag: number): object {
    switch (tag) {
      case TAG.date:
        return new Date(this.readDouble());
      case TAG.trueBox:
      case TAG.falseBox:
        return Object(tag === TAG.trueBox);
      case TAG.numberBox:
        return Object(this.readDouble());
      case TAG.bigintBox:
        return Object(this.#bigint());
      case TAG.stringBox:
        return Object(this.readValue());
      case TAG.arrayBuffer:
        return new Uint8Array(this.#sized()).buffer;
      case TAG.regExp: {
        const source = `${this.readValue()}`;
        const bits = this.readUint32();
        return new RegExp(source, REGEXP_FLAGS.filter((_, place) => bits & (1 << place)).join(""));
      }
      case TAG.hostObject: {
        const name = VIEW_CLASSES[this.readUint32()];
        if (name === undefined) throw damaged();
        const { buffer } = new Uint8Array(this.#sized());
        return name === "Buffer" ? Buffer.from(buffer) : Reflect.construct(Reflect.get(globalThis, name), [buffer]);
      }
      default:
        throw damaged();
    }
  }

  #byte(): number {
    if (this.#position >= this.#buffer.length) throw damaged();
    return this.#buffer[this.#position++];
  }

  #skip(tag: number): boolean {
    const isNext = this.#buffer[this.#position] === tag;
    if (isNext) this.#position++;
    return isNext;
  }

  #sized(): Buffer {
    return this.readRawBytes(this.readUint32());
  }

  #known<Value extends object>(value: Value): Value {
    this.#objects.push(value);
    return value;
  }

  #bigint(): bigint {
    const header = this.readUint32();
    const magnitude = BigInt(
      `0x0${Buffer.from(Buffer.from(this.readRawBytes(header >>> 1)).reverse()).toString("hex")}`,
    );
    return header & 1 ? -magnitude : magnitude;
  }

  /** The end tag is followed by a count, which adds nothing. */
  #until(endTag: number, readEntry: () => void): void {
    while (!this.#skip(endTag)) readEntry();
    this.readUint32();
  }

  #properties(owner: object, endTag: number): object {
    this.#until(endTag, () => {
      const key = `${this.readValue()}`;
      Object.defineProperty(owner, key, {
        value: this.readValue(),
        writable: true,
        enumerable: true,
        configurable: true,
      });
    });
    return owner;
  }

  #array(isDense: boolean): unknown[] {
    const array = this.#known<unknown[]>([]);
    const length = this.readUint32();
    for (let index = 0; isDense && index < length; index++) {
      if (!this.#skip(TAG.hole)) array[index] = this.readValue();
    }
    this.#properties(array, isDense ? TAG.denseArrayEnd : TAG.sparseArrayEnd);
    array.length = this.readUint32();
    return array;
  }

  #error(): Error {
    const name = Object.entries(ERROR_CLASSES).find(([, tag]) => this.#skip(tag))?.[0] ?? "Error";
    const error = this.#known<Error>(Reflect.construct(Reflect.get(globalThis, name), []));
    while (!this.#skip(ERROR_TAG.end)) {
      const field = Object.entries(ERROR_TAG).find(([, tag]) => this.#skip(tag))?.[0];
      if (field === undefined) throw damaged();
      defineHidden(error, field, this.readValue());
    }
    return error;
  }
}

export function deserialize(source: unknown): unknown {
  const deserializer = new Deserializer(source);
  deserializer.readHeader();
  return deserializer.readValue();
}
