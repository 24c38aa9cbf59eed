import { invalidArgType, invalidThis, unknownEncoding } from "#core/errors/index";
import { type CanonicalEncoding, ENCODING_NAMES, findEncoding, UTF8 } from "#core/io/encodings";
import { asBuffer, Buffer } from "#node/buffer/buffer";

export interface StringDecoder {
  encoding: CanonicalEncoding;
  write(chunk: string | ArrayBufferView): string;
  end(chunk?: string | ArrayBufferView): string;
}

/** The bytes of a character that the next chunk will finish. */
const held = Symbol("held");
type Decoder = StringDecoder & { [held]: Buffer };

const NOTHING = Buffer.alloc(0);

function utf8Size(lead: number): number {
  if (lead < 0xc0 || lead >= 0xf8) return 1;
  return lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
}

/** How many bytes at the end cannot be decoded yet. */
function unfinishedLength(bytes: Buffer, encoding: CanonicalEncoding): number {
  const { length } = bytes;
  if (encoding === "utf8") {
    for (let count = 1; count <= 3 && count <= length; count++) {
      const byte = bytes[length - count];
      if ((byte & 0xc0) !== 0x80) return utf8Size(byte) > count ? count : 0;
    }
  } else if (encoding === "utf16le") {
    const odd = length % 2;
    return (bytes[length - odd - 1] & 0xfc) === 0xd8 ? odd + 2 : odd;
  } else if (encoding === "base64" || encoding === "base64url") {
    return length % 3;
  }
  return 0;
}

function characterSize({ encoding, [held]: bytes }: Decoder): number {
  if (bytes.length === 0) return 0;
  if (encoding === "utf8") return utf8Size(bytes[0]);
  if (encoding === "utf16le") return bytes.length === 1 ? 2 : 4;
  return 3;
}

// A plain function, because old packages subclass it with `StringDecoder.call(this)`.
export const StringDecoder = function (this: Decoder, encoding?: string | null) {
  const id = encoding === undefined || encoding === null || encoding === "" ? UTF8 : findEncoding(encoding);
  if (id === undefined) throw unknownEncoding(encoding);
  this.encoding = ENCODING_NAMES[id];
  this[held] = NOTHING;
} as unknown as { new (encoding?: string | null): StringDecoder; prototype: StringDecoder };

const members: ThisType<Decoder> & object = {
  write(chunk: string | ArrayBufferView): string {
    if (typeof chunk === "string") return chunk;
    if (!ArrayBuffer.isView(chunk)) throw invalidArgType("buf", ["Buffer", "TypedArray", "DataView"], chunk);
    if (this?.[held] === undefined) throw invalidThis("StringDecoder");
    const fresh = Buffer.isBuffer(chunk) ? chunk : asBuffer(chunk);
    const bytes = this[held].length === 0 ? fresh : Buffer.concat([this[held], fresh]);
    const end = bytes.length - unfinishedLength(bytes, this.encoding);
    this[held] = end === bytes.length ? NOTHING : Buffer.from(bytes.subarray(end));
    return bytes.toString(this.encoding, 0, end);
  },

  end(chunk?: string | ArrayBufferView): string {
    const text = chunk === undefined ? "" : this.write(chunk);
    const rest = this[held];
    this[held] = NOTHING;
    return text + rest.toString(this.encoding);
  },

  text(chunk: Buffer, offset: number): string {
    this[held] = NOTHING;
    return this.write(chunk.subarray(offset));
  },

  get lastChar(): Buffer {
    return Buffer.concat([this[held]], 4);
  },

  get lastNeed(): number {
    return characterSize(this) - this[held].length;
  },

  get lastTotal(): number {
    return characterSize(this);
  },
};
Object.defineProperties(StringDecoder.prototype, Object.getOwnPropertyDescriptors(members));

export default { StringDecoder };
