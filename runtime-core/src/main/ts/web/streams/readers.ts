import { invalidArgType, invalidArgValue, outOfRange } from "#core/errors/index";
import { defineInterface, toDictionary } from "../idl";
import type { ByteSource, View } from "./byte-source";
import { isReadableStream, type ReadableStream, stateOf } from "./readable";
import { ReadLock, type ReadRequest } from "./readable-state";
import { attempt, badState } from "./support";

export type ReadResult<Chunk> = { value: Chunk; done: false } | { value: undefined; done: true };

function promiseOfRead<Chunk>(read: (request: ReadRequest) => void): Promise<ReadResult<Chunk>> {
  return new Promise<{ value: unknown; done: boolean }>((resolve, reject) =>
    read({
      chunk: value => resolve({ value, done: false }),
      close: value => resolve({ value, done: true }),
      error: reject,
    }),
  ) as Promise<ReadResult<Chunk>>;
}

function checkedState(stream: unknown) {
  if (!isReadableStream(stream)) throw invalidArgType("stream", "ReadableStream", stream);
  return stateOf(stream);
}

export class ReadableStreamDefaultReader<Chunk = unknown> {
  readonly #lock: ReadLock;

  constructor(stream: ReadableStream<Chunk>) {
    this.#lock = new ReadLock(checkedState(stream));
  }

  get closed(): Promise<void> {
    return attempt(() => this.#lock.closed.promise);
  }
  read(): Promise<ReadResult<Chunk>> {
    return promiseOfRead(request => this.#lock.read(request));
  }
  cancel(reason: unknown = undefined): Promise<void> {
    return attempt(() => this.#lock.held().cancel(reason));
  }
  releaseLock(): void {
    this.#lock.release();
  }

  /** Bun's addition: all the chunks that are queued, or else the next one. */
  async readMany(): Promise<{ value: Chunk[]; size: number; done: boolean }> {
    const value: Chunk[] = [];
    do {
      const result = await this.read();
      if (result.done) break;
      value.push(result.value);
    } while (this.#lock.stream?.queuedSize);
    return { value, size: value.length, done: value.length === 0 };
  }
}

export class ReadableStreamBYOBReader {
  readonly #lock: ReadLock;

  constructor(stream: ReadableStream) {
    const state = checkedState(stream);
    if (!("serveInto" in state)) throw invalidArgValue("stream", stream, "must be a byte stream");
    this.#lock = new ReadLock(state, true);
  }

  get closed(): Promise<void> {
    return attempt(() => this.#lock.closed.promise);
  }

  read(view: View, options: { min?: number } | undefined = undefined): Promise<ReadResult<View>> {
    return promiseOfRead(request => {
      const bytes: typeof import("./byte-controller") = import.meta.load("./byte-controller");
      bytes.validateView(view, "view");
      if (view.byteLength === 0) throw badState("The view is empty");
      const minimum = Math.trunc(+(toDictionary(options, "options").min ?? 1));
      const capacity = "length" in view ? Number(view.length) : view.byteLength;
      if (!(minimum > 0)) throw invalidArgValue("options.min", minimum, "must be greater than 0");
      if (minimum > capacity) throw outOfRange("options.min", `<= ${capacity}`, minimum);
      (this.#lock.held() as ByteSource).serveInto(view, minimum, request, this.#lock);
    });
  }

  cancel(reason: unknown = undefined): Promise<void> {
    return attempt(() => this.#lock.held().cancel(reason));
  }
  releaseLock(): void {
    this.#lock.release();
  }
}

defineInterface(ReadableStreamDefaultReader, []);
defineInterface(ReadableStreamBYOBReader, []);
