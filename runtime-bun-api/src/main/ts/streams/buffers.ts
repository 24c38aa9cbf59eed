import { invalidArgType, outOfRange } from "#core/errors/index";
import { concatBytes, toBytes, viewOf } from "#core/web/bytes";

interface SinkOptions {
  asUint8Array?: boolean;
  /** Makes `flush` hand over what has been written so far. */
  stream?: boolean;
}

export class ArrayBufferSink {
  #options: SinkOptions = {};
  #written: Uint8Array[] = [];

  start(options?: SinkOptions): void {
    this.#options = { ...options };
    this.#written = [];
  }

  write(chunk: unknown): number {
    const bytes = toBytes(chunk, "chunk");
    this.#written.push(typeof chunk === "string" ? bytes : bytes.slice());
    return bytes.length;
  }

  flush(): Uint8Array | ArrayBuffer | number {
    return this.#options.stream ? this.end() : 0;
  }

  end(): Uint8Array | ArrayBuffer {
    const bytes = concatBytes(this.#written);
    this.#written = [];
    return this.#options.asUint8Array ? bytes : bytes.buffer;
  }
}

export function concatArrayBuffers(
  buffers: unknown,
  maxLength = Infinity,
  asUint8Array = false,
): Uint8Array | ArrayBuffer {
  if (!Array.isArray(buffers)) throw invalidArgType("buffers", "Array", buffers);
  if (!(maxLength >= 0)) throw outOfRange("maxLength", ">= 0", maxLength);
  const parts = buffers.map((buffer, index) => {
    const bytes = viewOf(buffer);
    if (bytes === undefined) throw invalidArgType(`buffers[${index}]`, ["ArrayBuffer", "TypedArray"], buffer);
    return bytes;
  });
  const joined = concatBytes(parts, maxLength);
  return asUint8Array ? joined : joined.buffer;
}
