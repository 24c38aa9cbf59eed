import { invalidArgType } from "#core/errors/index";
import type { AbortSignal } from "../events/abort";
import { toDictionary } from "../idl";
import { type ReadableState, ReadLock } from "./readable-state";
import { badState, ignore } from "./support";
import { isWritableStream, writableStateOf } from "./writable";
import { type WritableState, WriteLock } from "./writable-state";

export interface PipeOptions {
  preventAbort?: boolean;
  preventCancel?: boolean;
  preventClose?: boolean;
  signal?: AbortSignal;
}

const abort = () => import.meta.load<typeof import("../events/abort")>("../events/abort");

/** Throws if the pipe cannot start. */
export function startPipe(
  source: ReadableState,
  destination: unknown,
  options: PipeOptions | undefined,
): Promise<void> {
  if (!isWritableStream(destination)) throw invalidArgType("destination", "WritableStream", destination);
  const { preventAbort, preventCancel, preventClose, signal } = toDictionary(options, "options");
  if (signal !== undefined && !abort().isAbortSignal(signal))
    throw invalidArgType("options.signal", "AbortSignal", signal);
  if (source.lock) throw badState("The ReadableStream is locked");
  if (writableStateOf(destination).lock) throw badState("The WritableStream is locked");
  return new Pipe(source, writableStateOf(destination)).run({ preventAbort, preventCancel, preventClose, signal });
}

class Pipe {
  readonly #source: ReadableState;
  readonly #sink: WritableState;
  readonly #reader: ReadLock;
  readonly #writer: WriteLock;
  readonly #result = Promise.withResolvers<void>();
  #lastWrite: Promise<unknown> = Promise.resolve();
  #stopping = false;
  #forgetSignal = ignore;

  constructor(source: ReadableState, sink: WritableState) {
    this.#source = source;
    this.#sink = sink;
    this.#reader = new ReadLock(source);
    this.#writer = new WriteLock(sink);
    source.disturbed = true;
  }

  run({ preventAbort, preventCancel, preventClose, signal }: PipeOptions): Promise<void> {
    const source = this.#source;
    const sink = this.#sink;
    const sourceFailed = (reason: unknown) => this.#stop(() => preventAbort || sink.abort(reason), { reason });
    const sinkFailed = (reason: unknown) => this.#stop(() => preventCancel || source.cancel(reason), { reason });
    const sourceClosed = () => this.#stop(() => preventClose || this.#closeSink());
    if (signal) {
      const stopBoth = () =>
        Promise.all([
          !preventAbort && sink.status === "writable" && sink.abort(signal.reason),
          !preventCancel && source.status === "readable" && source.cancel(signal.reason),
        ]);
      const aborted = () => this.#stop(stopBoth, { reason: signal.reason });
      if (signal.aborted) aborted();
      else this.#forgetSignal = abort().whenAborted(signal, aborted);
    }
    if (source.status === "errored") sourceFailed(source.storedError);
    else if (sink.status === "errored") sinkFailed(sink.storedError);
    else if (source.status === "closed") sourceClosed();
    else if (sink.closing || sink.status === "closed") sinkFailed(badState("Destination WritableStream is closed"));
    this.#reader.closed.promise.then(sourceClosed, sourceFailed);
    this.#writer.closed.promise.catch(sinkFailed);
    this.#pump();
    return this.#result.promise;
  }

  #pump(): void {
    this.#writer.ready.promise.then(() => {
      if (this.#stopping) return;
      if (this.#writer.ready.pending) this.#pump();
      else this.#reader.read({ chunk: chunk => this.#forward(chunk), close: ignore, error: ignore });
    }, ignore);
  }

  /** The write waits a microtask, so that a source's `enqueue` never runs the sink's code. */
  #forward(chunk: unknown): void {
    this.#lastWrite = Promise.resolve()
      .then(() => {
        const written = this.#writer.write(chunk);
        this.#pump();
        return written;
      })
      .catch(ignore);
  }

  #closeSink(): unknown {
    const sink = this.#sink;
    if (sink.status === "errored") throw sink.storedError;
    return sink.closing || sink.status === "closed" || sink.close();
  }

  async #stop(action: () => unknown, cause?: { reason: unknown }): Promise<void> {
    if (this.#stopping) return;
    this.#stopping = true;
    let failure = cause;
    if (this.#sink.status === "writable" && !this.#sink.closing) {
      for (let awaited: unknown; awaited !== this.#lastWrite; await awaited) awaited = this.#lastWrite;
    }
    try {
      await action();
    } catch (reason) {
      failure = { reason };
    }
    this.#writer.release();
    this.#reader.release();
    this.#forgetSignal();
    if (failure) this.#result.reject(failure.reason);
    else this.#result.resolve();
  }
}
