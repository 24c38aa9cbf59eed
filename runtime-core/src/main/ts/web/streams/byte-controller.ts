import { illegalConstructor, invalidArgType, invalidArgValue } from "#core/errors/index";
import { defineInterface } from "../idl";
import { ByteSource, type View } from "./byte-source";
import { badState } from "./support";
import { stillOpen } from "./value-source";

export function validateView(value: unknown, name: string): asserts value is View {
  if (!ArrayBuffer.isView(value)) throw invalidArgType(name, ["Buffer", "TypedArray", "DataView"], value);
  if (!(value.buffer instanceof ArrayBuffer))
    throw invalidArgValue(name, value, "must not be backed by a SharedArrayBuffer");
  if (value.buffer.detached) throw badState(`The ArrayBuffer of the ${name} is detached`);
}

export class ReadableStreamBYOBRequest {
  readonly #source: ByteSource;
  readonly #view: Uint8Array | undefined;

  constructor(source: ByteSource | undefined = undefined) {
    if (!(source instanceof ByteSource)) throw illegalConstructor();
    this.#source = source;
    this.#view = source.offered;
  }

  get view(): Uint8Array | null {
    return (this.#source.offered === this.#view && this.#view) || null;
  }

  #current(): ByteSource {
    if (this.#source.offered !== this.#view) throw badState("This BYOB request has been invalidated");
    return this.#source;
  }

  respond(bytesWritten: number): void {
    const count = Math.trunc(+bytesWritten);
    const source = this.#current();
    validateView(this.#view, "view");
    if (!(count >= 0 && count < Infinity)) throw invalidArgValue("bytesWritten", bytesWritten);
    source.respond(count);
  }

  respondWithNewView(view: View): void {
    const source = this.#current();
    validateView(view, "view");
    source.respond(view.byteLength, view);
  }
}

export class ReadableByteStreamController {
  readonly #source: ByteSource;
  #request: ReadableStreamBYOBRequest | null = null;

  constructor(source: ByteSource | undefined = undefined) {
    if (!(source instanceof ByteSource)) throw illegalConstructor();
    this.#source = source;
  }

  get byobRequest(): ReadableStreamBYOBRequest | null {
    if (!this.#request?.view) this.#request = this.#source.offer() ? new ReadableStreamBYOBRequest(this.#source) : null;
    return this.#request;
  }

  get desiredSize(): number | null {
    return this.#source.desiredSize;
  }
  close(): void {
    stillOpen(this.#source).requestClose();
  }

  enqueue(chunk: View): void {
    validateView(chunk, "chunk");
    if (chunk.byteLength === 0) throw badState("The chunk is empty");
    stillOpen(this.#source).enqueue(chunk);
  }

  error(reason: unknown = undefined): void {
    this.#source.error(reason);
  }
}

defineInterface(ReadableStreamBYOBRequest, ["view"]);
defineInterface(ReadableByteStreamController, []);
