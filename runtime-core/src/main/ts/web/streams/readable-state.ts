// A readable stream as the runtime sees it. The public classes only check arguments and wrap these.
import { attempt, badState, ignore, Outcome, Queue } from "./support";

export interface ReadRequest {
  chunk(value: unknown): void;
  /** A BYOB read gets its view back. */
  close(view?: unknown): void;
  error(reason: unknown): void;
}

export interface SourceSteps {
  start?(): unknown;
  pull?(): unknown;
  cancel?(reason: unknown): unknown;
}

/** The state of a stream, and when to pull. A subclass holds the queue: of values, or of bytes. */
export abstract class ReadableState {
  status: "readable" | "closed" | "errored" = "readable";
  storedError: unknown;
  disturbed = false;
  closeRequested = false;
  lock: ReadLock | undefined;
  readonly finished = new Outcome();
  readonly #highWaterMark: number;
  #steps: SourceSteps = {};
  #started = false;
  #pulling = false;
  #pullAgain = false;

  constructor(highWaterMark: number) {
    this.#highWaterMark = highWaterMark;
  }

  abstract get queuedSize(): number;
  protected abstract clearQueue(): void;
  /** Answers a read from the queue, or else leaves it waiting. */
  abstract serve(request: ReadRequest, lock: ReadLock): void;
  abstract enqueue(chunk: unknown): void;
  abstract requestClose(): void;
  readerReleased(): void {}

  begin(steps: SourceSteps): this {
    this.#steps = steps;
    const starting = steps.start?.();
    new Promise(resolve => resolve(starting)).then(
      () => {
        this.#started = true;
        this.pullIfNeeded();
      },
      reason => this.error(reason),
    );
    return this;
  }

  get acceptsChunks(): boolean {
    return this.status === "readable" && !this.closeRequested;
  }
  get waitingReads(): number {
    return this.lock?.requests.length ?? 0;
  }
  get wantsChunks(): boolean {
    return this.acceptsChunks && this.#started && (this.waitingReads > 0 || this.#highWaterMark > this.queuedSize);
  }

  get desiredSize(): number | null {
    if (this.status === "readable") return this.#highWaterMark - this.queuedSize;
    return this.status === "closed" ? 0 : null;
  }

  pullIfNeeded(): void {
    const { pull } = this.#steps;
    if (pull === undefined || !this.wantsChunks) return;
    this.#pullAgain = this.#pulling;
    if (this.#pulling) return;
    this.#pulling = true;
    attempt(pull).then(
      () => {
        this.#pulling = false;
        if (this.#pullAgain) this.pullIfNeeded();
      },
      reason => this.error(reason),
    );
  }

  protected close(): void {
    this.status = "closed";
    this.#steps = {};
    this.finished.resolve();
    this.lock?.closed.resolve();
    if (this.lock && !this.lock.bringsBuffers) for (const request of this.lock.requests.takeAll()) request.close();
  }

  error(reason: unknown): void {
    if (this.status !== "readable") return;
    this.status = "errored";
    this.storedError = reason;
    this.#steps = {};
    this.clearQueue();
    this.finished.reject(reason);
    this.lock?.closed.reject(reason);
    for (const request of this.lock?.requests.takeAll() ?? []) request.error(reason);
  }

  cancel(reason: unknown): Promise<void> {
    this.disturbed = true;
    if (this.status === "closed") return Promise.resolve();
    if (this.status === "errored") return Promise.reject(this.storedError);
    const { cancel } = this.#steps;
    this.close();
    for (const request of this.lock?.requests.takeAll() ?? []) request.close();
    this.clearQueue();
    return attempt(() => cancel?.(reason)).then(ignore);
  }
}

/** One reader's hold on a stream. */
export class ReadLock {
  /** Undefined once released. */
  stream: ReadableState | undefined;
  closed = new Outcome();
  readonly requests = new Queue<ReadRequest>();
  /** Whether its reads are BYOB. It may change only while none is waiting. */
  bringsBuffers: boolean;

  constructor(stream: ReadableState, bringsBuffers = false) {
    if (stream.lock) throw badState("ReadableStream is locked");
    this.stream = stream;
    this.bringsBuffers = bringsBuffers;
    stream.lock = this;
    if (stream.status === "closed") this.closed.resolve();
    if (stream.status === "errored") this.closed.reject(stream.storedError);
  }

  held(): ReadableState {
    if (this.stream === undefined) throw badState("The reader is not attached to a stream");
    return this.stream;
  }

  read(request: ReadRequest): void {
    const stream = this.held();
    stream.disturbed = true;
    if (stream.status === "closed") request.close();
    else if (stream.status === "errored") request.error(stream.storedError);
    else stream.serve(request, this);
  }

  release(): void {
    if (this.stream === undefined) return;
    const reason = badState("Reader released");
    this.closed = this.closed.reject(reason);
    this.stream.readerReleased();
    this.stream.lock = undefined;
    this.stream = undefined;
    for (const request of this.requests.takeAll()) request.error(reason);
  }
}
