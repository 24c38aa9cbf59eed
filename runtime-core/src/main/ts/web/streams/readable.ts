import { invalidArgType, invalidArgValue } from "#core/errors/index";
import type { Blob } from "../blob/blob";
import { defineHidden, defineInterface, isObject, toDictionary } from "../idl";
import type { PipeOptions } from "./pipe";
import { ReadableState } from "./readable-state";
import type { ReadableStreamBYOBReader, ReadableStreamDefaultReader } from "./readers";
import { attempt, badState, ignore, methodOf, type QueuingStrategy, toLimits } from "./support";
import { ReadableStreamDefaultController, ValueSource } from "./value-source";
import type { WritableStream } from "./writable";

export interface UnderlyingSource {
  type?: "bytes" | "direct";
  autoAllocateChunkSize?: number;
  start?(controller: ReadableStreamDefaultController): unknown;
  pull?(controller: ReadableStreamDefaultController): unknown;
  cancel?(reason: unknown): unknown;
}

const readers = () => import.meta.load<typeof import("./readers")>("./readers");
const consume = () => import.meta.load<typeof import("./consume")>("./consume");
const iteration = () => import.meta.load<typeof import("./iteration")>("./iteration");
const pipe = () => import.meta.load<typeof import("./pipe")>("./pipe");

function createByteSource(highWaterMark: number, chunkSize: number | undefined): [ReadableState, object] {
  if (chunkSize !== undefined && !(chunkSize >= 1 && chunkSize < Infinity))
    throw invalidArgValue("source.autoAllocateChunkSize", chunkSize);
  const { ByteSource } = import.meta.load<typeof import("./byte-source")>("./byte-source");
  const { ReadableByteStreamController } = import.meta.load<typeof import("./byte-controller")>("./byte-controller");
  const state = new ByteSource(highWaterMark, chunkSize && Math.trunc(chunkSize));
  return [state, new ReadableByteStreamController(state)];
}

function createState(source: UnderlyingSource, strategy: QueuingStrategy | undefined): ReadableState {
  if (!isObject(source)) throw invalidArgType("source", "Object", source);
  const limits = toLimits(strategy, 1);
  const { autoAllocateChunkSize } = source;
  const [cancel, pull, start] = ["cancel", "pull", "start"].map(name => methodOf(source, name, "source"));
  const { type } = source;
  let state: ReadableState;
  let controller: object;
  if (type === undefined) {
    state = new ValueSource(limits);
    controller = new ReadableStreamDefaultController(state as ValueSource);
  } else if (`${type}` === "bytes") {
    if (limits.sizeOf) throw invalidArgValue("strategy.size", strategy?.size, "is invalid", RangeError);
    [state, controller] = createByteSource(
      strategy?.highWaterMark === undefined ? 0 : limits.highWaterMark,
      autoAllocateChunkSize,
    );
  } else if (type === "direct") {
    return import.meta.load<typeof import("./direct")>("./direct").createDirectSource(pull, cancel);
  } else throw invalidArgValue("source.type", type);
  return state.begin({ start: () => start?.(controller), pull: pull && (() => pull(controller)), cancel });
}

export let isReadableStream: (value: unknown) => value is ReadableStream;
export let stateOf: (stream: ReadableStream) => ReadableState;
export let isDisturbed: (stream: ReadableStream) => boolean;
/** What a deferred stream would deliver, which leaves it locked and spent. Undefined for any other stream. */
export let bypass: (stream: ReadableStream) => unknown;

/** A stream that is opened only if it is used. Servers often just pass a body from one Response to the next. */
export class Deferred {
  declare readonly origin: unknown;
  declare readonly open: () => ReadableStream;
  declare isBypassed: boolean;

  constructor(origin: unknown, open: () => ReadableStream) {
    this.origin = origin;
    this.open = open;
    this.isBypassed = false;
  }
}

export class ReadableStream<Chunk = unknown> {
  #madeState: ReadableState | undefined;
  readonly #deferred: Deferred | undefined;
  declare [Symbol.asyncIterator]: () => AsyncIterableIterator<Chunk>;

  static {
    isReadableStream = value => isObject(value) && #deferred in value;
    stateOf = stream => stream.#state;
    isDisturbed = stream => stream.#madeState?.disturbed ?? stream.#deferred?.isBypassed === true;
    bypass = stream => {
      const deferred = stream.#deferred;
      if (deferred === undefined) return undefined;
      deferred.isBypassed = true;
      if (stream.#madeState !== undefined) stream.#spend();
      return deferred.origin;
    };
  }

  /** A facade may pass a state that it drives itself. */
  constructor(
    source: UnderlyingSource | ReadableState | Deferred = {},
    strategy: QueuingStrategy | undefined = undefined,
  ) {
    if (source instanceof Deferred) this.#deferred = source;
    else this.#madeState = source instanceof ReadableState ? source : createState(source, strategy);
  }

  get #state(): ReadableState {
    if (this.#madeState === undefined) {
      const { open, isBypassed } = this.#deferred as Deferred;
      this.#madeState = open().#state;
      if (isBypassed) this.#spend();
    }
    return this.#madeState;
  }

  #spend(): void {
    this.getReader();
    this.#state.disturbed = true;
  }

  static from<Chunk>(iterable: Iterable<Chunk> | AsyncIterable<Chunk>): ReadableStream<Chunk> {
    return new ReadableStream(iteration().sourceOfIterable(iterable));
  }

  get locked(): boolean {
    return this.#madeState === undefined ? this.#deferred?.isBypassed === true : this.#madeState.lock !== undefined;
  }

  cancel(reason: unknown = undefined): Promise<void> {
    return attempt(() => {
      if (this.#state.lock) throw badState("ReadableStream is locked");
      return this.#state.cancel(reason);
    });
  }

  getReader(): ReadableStreamDefaultReader<Chunk>;
  getReader(options: { mode: "byob" }): ReadableStreamBYOBReader;
  getReader(options: { mode?: string } | undefined = undefined): object {
    const { mode } = toDictionary(options, "options");
    if (mode === undefined) return new (readers().ReadableStreamDefaultReader)(this);
    if (`${mode}` !== "byob") throw invalidArgValue("options.mode", mode);
    return new (readers().ReadableStreamBYOBReader)(this);
  }

  pipeThrough<Output>(
    pair: { readable: ReadableStream<Output>; writable: WritableStream },
    options: PipeOptions | undefined = undefined,
  ): ReadableStream<Output> {
    const state = this.#state;
    const readable = pair?.readable;
    if (!isReadableStream(readable)) throw invalidArgType("transform.readable", "ReadableStream", readable);
    pipe().startPipe(state, pair.writable, options).catch(ignore);
    return readable;
  }

  pipeTo(destination: WritableStream, options: PipeOptions | undefined = undefined): Promise<void> {
    return attempt(() => pipe().startPipe(this.#state, destination, options));
  }

  tee(): [ReadableStream<Chunk>, ReadableStream<Chunk>] {
    const [first, second] = import.meta.load<typeof import("./tee")>("./tee").tee(this.#state);
    return [new ReadableStream(first), new ReadableStream(second)];
  }

  values(options: { preventCancel?: boolean } | undefined = undefined): AsyncIterableIterator<Chunk> {
    return iteration().iterate(this.#state, Boolean(toDictionary(options, "options").preventCancel));
  }

  text(): Promise<string> {
    return consume().readAllText(this);
  }
  json(): Promise<unknown> {
    return consume().readAllText(this).then(JSON.parse);
  }
  bytes(): Promise<Uint8Array<ArrayBuffer>> {
    return readAllBytes(this);
  }
  blob(): Promise<Blob> {
    return consume().readAllAsBlob(this);
  }
}

defineInterface(ReadableStream, ["locked"]);
defineHidden(ReadableStream.prototype, Symbol.asyncIterator, ReadableStream.prototype.values);

/** Locks the stream and joins its chunks, which may be bytes or strings, in new memory. */
export function readAllBytes(stream: ReadableStream): Promise<Uint8Array<ArrayBuffer>> {
  return consume().readAllChunks(stream).then(consume().joinChunks);
}
