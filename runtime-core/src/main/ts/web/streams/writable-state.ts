// A writable stream as the runtime sees it. The public classes only check arguments and wrap these.
import { AbortController } from "../events/abort";
import { attempt, badState, type Limits, Outcome, Queue } from "./support";

export interface SinkSteps {
  start?(): unknown;
  write?(chunk: unknown): unknown;
  close?(): unknown;
  abort?(reason: unknown): unknown;
}

type Request = PromiseWithResolvers<void>;

export class WritableState {
  /** An erroring stream waits for the sink to finish what it is doing. */
  status: "writable" | "erroring" | "errored" | "closed" = "writable";
  storedError: unknown;
  lock: WriteLock | undefined;
  backpressure: boolean;
  readonly aborter = new AbortController();
  readonly finished = new Outcome();
  readonly #limits: Limits;
  /** A write stays here until the sink has finished it. */
  readonly #writes = new Queue<{ chunk: unknown; request: Request }>();
  #steps: SinkSteps = {};
  #sinkBusy = true;
  #closeRequest: Request | undefined;
  #abortRequest: (Request & { reason: unknown; wasErroring: boolean }) | undefined;

  constructor(limits: Limits) {
    this.#limits = limits;
    this.backpressure = limits.highWaterMark <= 0;
  }

  begin(steps: SinkSteps): this {
    this.#steps = steps;
    const starting = steps.start?.();
    new Promise(resolve => resolve(starting)).then(
      () => {
        this.#sinkBusy = false;
        this.#advance();
      },
      reason => this.#sinkFailed(reason),
    );
    return this;
  }

  get closing(): boolean {
    return this.#closeRequest !== undefined;
  }
  get #ended(): boolean {
    return this.status === "closed" || this.status === "errored";
  }

  get desiredSize(): number | null {
    if (this.status === "writable") return this.#limits.highWaterMark - this.#writes.totalSize;
    return this.status === "closed" ? 0 : null;
  }

  sizeOf(chunk: unknown): number {
    try {
      return this.status === "writable" && !this.closing ? (this.#limits.sizeOf?.(chunk) ?? 1) : 1;
    } catch (error) {
      this.error(error);
      return 1;
    }
  }

  write(chunk: unknown, size: number): Promise<void> {
    if (this.status === "errored") throw this.storedError;
    if (this.closing || this.status === "closed") throw badState("WritableStream is closed");
    if (this.status === "erroring") throw this.storedError;
    const request = Promise.withResolvers<void>();
    try {
      this.#writes.push({ chunk, request }, size);
    } catch (error) {
      this.#writes.push({ chunk, request });
      this.error(error);
    }
    this.#updateBackpressure();
    this.#advance();
    return request.promise;
  }

  close(): Promise<void> {
    if (this.#ended || this.closing) return Promise.reject(badState("WritableStream is closed"));
    const request = Promise.withResolvers<void>();
    this.#closeRequest = request;
    if (this.status === "writable") this.lock?.ready.resolve();
    this.#advance();
    return request.promise;
  }

  abort(reason: unknown): Promise<void> {
    if (!this.#ended) this.aborter.abort(reason);
    // The signal's listeners may have ended the stream.
    if (this.#ended) return Promise.resolve();
    if (this.#abortRequest) return this.#abortRequest.promise;
    const request = { ...Promise.withResolvers<void>(), reason, wasErroring: this.status === "erroring" };
    this.#abortRequest = request;
    this.error(reason);
    return request.promise;
  }

  error(reason: unknown): void {
    if (this.status !== "writable") return;
    this.status = "erroring";
    this.storedError = reason;
    if (this.lock) this.lock.ready = this.lock.ready.reject(reason);
    this.#advance();
  }

  #updateBackpressure(): void {
    const full = this.#writes.totalSize >= this.#limits.highWaterMark;
    if (this.status !== "writable" || this.closing || full === this.backpressure) return;
    this.backpressure = full;
    if (this.lock && full) this.lock.ready = new Outcome();
    else this.lock?.ready.resolve();
  }

  #advance(): void {
    if (this.#sinkBusy || this.#ended) return;
    if (this.status === "erroring") this.#finishErroring();
    else if (this.#writes.first) this.#writeToSink(this.#writes.first.chunk);
    else if (this.#closeRequest) this.#closeSink(this.#closeRequest);
  }

  #writeToSink(chunk: unknown): void {
    this.#sinkBusy = true;
    attempt(() => this.#steps.write?.(chunk)).then(
      () => {
        this.#sinkBusy = false;
        this.#writes.shift().request.resolve();
        this.#updateBackpressure();
        this.#advance();
      },
      reason => {
        this.#writes.shift().request.reject(reason);
        this.#sinkFailed(reason);
      },
    );
  }

  #closeSink(request: Request): void {
    this.#sinkBusy = true;
    attempt(() => this.#steps.close?.()).then(
      () => {
        request.resolve();
        this.#abortRequest?.resolve();
        this.#closeRequest = this.#abortRequest = this.storedError = undefined;
        this.#steps = {};
        this.status = "closed";
        this.finished.resolve();
        this.lock?.closed.resolve();
      },
      reason => {
        request.reject(reason);
        this.#abortRequest?.reject(reason);
        this.#closeRequest = this.#abortRequest = undefined;
        this.#sinkFailed(reason);
      },
    );
  }

  #sinkFailed(reason: unknown): void {
    this.#sinkBusy = false;
    this.error(reason);
    this.#advance();
  }

  #finishErroring(): void {
    const { abort } = this.#steps;
    const aborting = this.#abortRequest;
    this.status = "errored";
    this.#steps = {};
    this.#abortRequest = undefined;
    for (const { request } of this.#writes.takeAll()) request.reject(this.storedError);
    if (aborting === undefined || aborting.wasErroring) {
      aborting?.reject(this.storedError);
      this.#rejectClosed();
      return;
    }
    attempt(() => abort?.(aborting.reason)).then(
      () => {
        aborting.resolve();
        this.#rejectClosed();
      },
      reason => {
        aborting.reject(reason);
        this.#rejectClosed();
      },
    );
  }

  #rejectClosed(): void {
    this.#closeRequest?.reject(this.storedError);
    this.#closeRequest = undefined;
    this.finished.reject(this.storedError);
    this.lock?.closed.reject(this.storedError);
  }
}

/** One writer's hold on a stream. */
export class WriteLock {
  /** Undefined once released. */
  stream: WritableState | undefined;
  ready = new Outcome();
  closed = new Outcome();

  constructor(stream: WritableState) {
    if (stream.lock) throw badState("WritableStream is locked");
    this.stream = stream;
    stream.lock = this;
    const { status, storedError } = stream;
    if (status === "erroring" || status === "errored") this.ready.reject(storedError);
    else if (status === "closed" || stream.closing || !stream.backpressure) this.ready.resolve();
    if (status === "closed") this.closed.resolve();
    if (status === "errored") this.closed.reject(storedError);
  }

  held(): WritableState {
    if (this.stream === undefined) throw badState("Writer is not bound to a WritableStream");
    return this.stream;
  }

  write(chunk: unknown): Promise<void> {
    // The strategy's `size` may release this lock.
    const size = this.held().sizeOf(chunk);
    return this.held().write(chunk, size);
  }

  release(): void {
    if (this.stream === undefined) return;
    const reason = badState("Writer has been released");
    this.ready = this.ready.reject(reason);
    this.closed = this.closed.reject(reason);
    this.stream.lock = undefined;
    this.stream = undefined;
  }
}
