import { illegalConstructor, invalidArgType, invalidArgValue } from "#core/errors/index";
import type { AbortSignal } from "../events/abort";
import { defineInterface, isObject } from "../idl";
import { attempt, badState, methodOf, type QueuingStrategy, toLimits } from "./support";
import { WritableState, WriteLock } from "./writable-state";

export interface UnderlyingSink<Chunk> {
  type?: undefined;
  start?(controller: WritableStreamDefaultController): unknown;
  write?(chunk: Chunk, controller: WritableStreamDefaultController): unknown;
  close?(): unknown;
  abort?(reason: unknown): unknown;
}

function createState(sink: UnderlyingSink<never>, strategy: QueuingStrategy | undefined): WritableState {
  if (!isObject(sink)) throw invalidArgType("sink", "Object", sink);
  const state = new WritableState(toLimits(strategy, 1));
  const [abort, close, start, write] = ["abort", "close", "start", "write"].map(name => methodOf(sink, name, "sink"));
  if (sink.type !== undefined) throw invalidArgValue("type", sink.type, "is invalid", RangeError);
  const controller = new WritableStreamDefaultController(state);
  return state.begin({ start: () => start?.(controller), write: chunk => write?.(chunk, controller), close, abort });
}

export let isWritableStream: (value: unknown) => value is WritableStream;
export let writableStateOf: (stream: WritableStream) => WritableState;

export class WritableStream<Chunk = unknown> {
  readonly #state: WritableState;

  static {
    isWritableStream = value => isObject(value) && #state in value;
    writableStateOf = stream => stream.#state;
  }

  /** A facade may pass a state that it drives itself. */
  constructor(sink: UnderlyingSink<Chunk> | WritableState = {}, strategy: QueuingStrategy | undefined = undefined) {
    this.#state = sink instanceof WritableState ? sink : createState(sink, strategy);
  }

  #unlocked(): WritableState {
    if (this.#state.lock) throw badState("WritableStream is locked");
    return this.#state;
  }

  get locked(): boolean {
    return this.#state.lock !== undefined;
  }
  abort(reason: unknown = undefined): Promise<void> {
    return attempt(() => this.#unlocked().abort(reason));
  }
  close(): Promise<void> {
    return attempt(() => this.#unlocked().close());
  }
  getWriter(): WritableStreamDefaultWriter<Chunk> {
    return new WritableStreamDefaultWriter(this);
  }
}

export class WritableStreamDefaultWriter<Chunk = unknown> {
  readonly #lock: WriteLock;

  constructor(stream: WritableStream<Chunk>) {
    if (!isWritableStream(stream)) throw invalidArgType("stream", "WritableStream", stream);
    this.#lock = new WriteLock(writableStateOf(stream));
  }

  get closed(): Promise<void> {
    return attempt(() => this.#lock.closed.promise);
  }
  get ready(): Promise<void> {
    return attempt(() => this.#lock.ready.promise);
  }
  get desiredSize(): number | null {
    return this.#lock.held().desiredSize;
  }
  abort(reason: unknown = undefined): Promise<void> {
    return attempt(() => this.#lock.held().abort(reason));
  }
  close(): Promise<void> {
    return attempt(() => this.#lock.held().close());
  }
  write(chunk: Chunk | undefined = undefined): Promise<void> {
    return attempt(() => this.#lock.write(chunk));
  }
  releaseLock(): void {
    this.#lock.release();
  }
}

export class WritableStreamDefaultController {
  readonly #state: WritableState;

  constructor(state: WritableState | undefined = undefined) {
    if (!(state instanceof WritableState)) throw illegalConstructor();
    this.#state = state;
  }

  get signal(): AbortSignal {
    return this.#state.aborter.signal;
  }
  error(reason: unknown = undefined): void {
    this.#state.error(reason);
  }
}

defineInterface(WritableStream, ["locked"]);
defineInterface(WritableStreamDefaultWriter, []);
defineInterface(WritableStreamDefaultController, []);
