import { illegalConstructor } from "#core/errors/index";
import { defineInterface } from "../idl";
import { ReadableState, type ReadLock, type ReadRequest } from "./readable-state";
import { badState, type Limits, Queue } from "./support";

/** A stream of any values. */
export class ValueSource extends ReadableState {
  readonly #queue = new Queue<unknown>();
  readonly #sizeOf: Limits["sizeOf"];

  constructor({ highWaterMark, sizeOf }: Limits) {
    super(highWaterMark);
    this.#sizeOf = sizeOf;
  }

  get queuedSize(): number {
    return this.#queue.totalSize;
  }
  protected clearQueue(): void {
    this.#queue.takeAll();
  }

  serve(request: ReadRequest, lock: ReadLock): void {
    if (this.#queue.length === 0) {
      lock.requests.push(request);
      this.pullIfNeeded();
      return;
    }
    const chunk = this.#queue.shift();
    if (this.closeRequested && this.#queue.length === 0) this.close();
    else this.pullIfNeeded();
    request.chunk(chunk);
  }

  enqueue(chunk: unknown): void {
    if (!this.acceptsChunks) return;
    if (this.lock?.requests.length) this.lock.requests.shift().chunk(chunk);
    else {
      try {
        this.#queue.push(chunk, this.#sizeOf?.(chunk) ?? 1);
      } catch (error) {
        this.error(error);
        throw error;
      }
    }
    this.pullIfNeeded();
  }

  requestClose(): void {
    if (!this.acceptsChunks) return;
    this.closeRequested = true;
    if (this.#queue.length === 0) this.close();
  }
}

export function stillOpen<Source extends ReadableState>(source: Source): Source {
  if (!source.acceptsChunks) throw badState("Controller is already closed");
  return source;
}

export class ReadableStreamDefaultController {
  readonly #source: ValueSource;

  constructor(source: ValueSource | undefined = undefined) {
    if (!(source instanceof ValueSource)) throw illegalConstructor();
    this.#source = source;
  }

  get desiredSize(): number | null {
    return this.#source.desiredSize;
  }
  close(): void {
    stillOpen(this.#source).requestClose();
  }
  enqueue(chunk: unknown = undefined): void {
    stillOpen(this.#source).enqueue(chunk);
  }
  error(reason: unknown = undefined): void {
    this.#source.error(reason);
  }
}

defineInterface(ReadableStreamDefaultController, []);
