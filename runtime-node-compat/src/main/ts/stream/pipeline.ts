import { AbortError, invalidArgType, missingArgs } from "#core/errors/index";
import { validateAbortSignal, validateFunction } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { AbortController, type AbortSignal } from "#core/web/events/abort";
import { destroy } from "./destroy";
import { Duplex } from "./duplex";
import { alreadyDestroyed, invalidReturnValue, prematureClose, unableToPipe } from "./errors";
import { finished } from "./finished";
import { iterate } from "./iteration";
import { PassThrough } from "./pass-through";
import { pumpToNode, pumpToWeb } from "./pump";
import * as status from "./status";
import type { AnyStream, Failure, Sink, Source } from "./types";
import type { WebPair, WebWritable } from "./web-types";

export type PipelineCallback = (error?: Failure, value?: unknown) => void;

export interface PipelineOptions {
  signal?: AbortSignal;
  end?: boolean;
}

type Stage = (...args: unknown[]) => unknown;

const codeOf = (error: Failure) => (error as { code?: string } | undefined)?.code;
const isPrematureClose = (error: Failure) => codeOf(error) === "ERR_STREAM_PREMATURE_CLOSE";
const isSideEffect = (error: Failure) => isPrematureClose(error) || error?.name === "AbortError";

/** An old stream gets a wrapper, which must not fail unheard if nobody iterates it. */
async function* iterateOnDemand(source: Source): AsyncGenerator<unknown> {
  yield* iterate(source);
}

function chunksOf(source: unknown): Iterable<unknown> | AsyncIterable<unknown> {
  if (status.isWebPair(source)) return (source as WebPair).readable;
  if (status.isIterable(source)) return source;
  if (status.hasReadableSide(source)) return iterateOnDemand(source);
  throw invalidArgType("val", ["Readable", "Iterable", "AsyncIterable"], source);
}

/** One run of a pipeline: it counts the work in flight, and tears everything down at the first failure. */
class Run {
  readonly #controller = new AbortController();
  readonly #teardowns: ((error: Failure) => void)[] = [];
  /** Removes our listeners from the last stream, which the caller may go on to use. */
  readonly #releases: (() => void)[] = [];
  #pending = 0;
  #error: Failure;
  #value: unknown;

  constructor(
    readonly callback: PipelineCallback,
    readonly options: PipelineOptions,
  ) {
    const { signal } = options;
    validateAbortSignal(signal, "options.signal");
    if (signal?.aborted) nextTick(this.#onAbort);
    else signal?.addEventListener("abort", this.#onAbort, { once: true });
  }

  readonly #onAbort = () => this.#fail(new AbortError(undefined, { cause: this.options.signal?.reason }));

  #fail(error: Failure): void {
    if (
      error &&
      (!this.#error || isPrematureClose(this.#error) || (this.#error.name === "AbortError" && !isSideEffect(error)))
    )
      this.#error = error;
    for (const teardown of this.#teardowns.splice(0)) teardown(this.#error);
    this.options.signal?.removeEventListener("abort", this.#onAbort);
    this.#controller.abort();
  }

  /** Returns what to call when the work is done. */
  #begin(): (error?: Failure) => void {
    this.#pending++;
    return error => {
      const isLast = --this.#pending === 0;
      if (error || this.#error || isLast) this.#fail(error);
      if (!isLast) return;
      if (!this.#error) for (const release of this.#releases) release();
      nextTick(this.callback, this.#error, this.#value);
    };
  }

  #own(stream: AnyStream, readable: boolean, writable: boolean): void {
    let isFinished = false;
    stream.on("close", () => {
      isFinished = true;
    });
    const release = finished(stream, { readable, writable }, error => {
      isFinished = !error;
    });
    this.#teardowns.push(error => isFinished || destroy(stream, error ?? alreadyDestroyed("pipe")));
    if (!readable && status.isReadable(stream)) this.#releases.push(release);
  }

  connect(stages: unknown[]): unknown {
    let output: unknown;
    for (const [index, stage] of stages.entries()) {
      const isLast = index === stages.length - 1;
      const ends = !isLast || this.options.end !== false;
      if (status.isNodeStream(stage)) {
        if (index > 0 && (stage.closed || stage.destroyed)) throw unableToPipe();
        if (ends) this.#own(stage, !isLast, index > 0);
        const onError = (error: Failure) => error && !isSideEffect(error) && this.#fail(error);
        stage.on("error", onError);
        if (isLast && status.isReadable(stage)) this.#releases.push(() => stage.removeListener("error", onError));
      }
      if (index === 0) output = this.#open(stage);
      else if (typeof stage === "function") output = this.#apply(stage as Stage, output, isLast, index);
      else if (status.isWebStream(stage)) {
        const sink = status.isWebPair(stage) ? (stage as WebPair).writable : (stage as WebWritable);
        const done = this.#begin();
        pumpToWeb(chunksOf(output), sink, ends).then(() => done(), done);
        output = stage;
      } else {
        const sink = status.isNodeStream(stage) ? (stage as Sink) : Duplex.from(stage);
        if (status.hasReadableSide(output)) this.#pipe(output, sink, ends, isLast);
        else pumpToNode(chunksOf(output), sink, ends, this.#begin());
        output = sink;
      }
    }
    return output;
  }

  #open(stage: unknown): unknown {
    if (typeof stage !== "function") {
      return status.isIterable(stage) || status.hasReadableSide(stage) || status.isWebPair(stage)
        ? stage
        : Duplex.from(stage);
    }
    const source = stage({ signal: this.#controller.signal });
    if (!status.isIterable(source)) throw invalidReturnValue("Iterable, AsyncIterable or Stream", "source", source);
    return source;
  }

  #apply(stage: Stage, input: unknown, isLast: boolean, index: number): unknown {
    const result = stage(chunksOf(input), { signal: this.#controller.signal });
    const isAsyncIterable = Symbol.asyncIterator in Object(result);
    if (!isLast) {
      if (!isAsyncIterable) throw invalidReturnValue("AsyncIterable", `transform[${index - 1}]`, result);
      return result;
    }
    // A pipeline always returns a stream, so that it can be piped on.
    const tail = new PassThrough({ objectMode: true });
    const then = (result as PromiseLike<unknown> | undefined)?.then;
    if (typeof then === "function") {
      const done = this.#begin();
      const onValue = (value: unknown) => {
        this.#value = value;
        if (value != null) tail.write(value);
        if (this.options.end !== false) tail.end();
        done();
      };
      then.call(result, onValue, (error: Error) => {
        tail.destroy(error);
        done(error);
      });
    } else if (isAsyncIterable || status.isWebPair(result))
      pumpToNode(chunksOf(result), tail, this.options.end !== false, this.#begin());
    else throw invalidReturnValue("AsyncIterable or Promise", "destination", result);
    const release = finished(tail, { readable: false }, () => {});
    this.#releases.push(release);
    this.#teardowns.push(error => error && tail.destroy(error));
    return tail;
  }

  #pipe(source: Source, sink: Sink, ends: boolean, isLast: boolean): void {
    const sourceDone = this.#begin();
    let hasEnded = false;
    sink.on("close", () => ends && !hasEnded && this.#fail(prematureClose()));
    source.pipe(sink, { end: false });
    const endSink = () => {
      hasEnded = true;
      if (ends) sink.end();
    };
    if (status.hasFinishedReading(source)) nextTick(endSink);
    else source.once("end", endSink);
    finished(source, { readable: true, writable: false }, error => {
      const state = source._readableState;
      // It closed with all of its data in, so what is buffered can still be delivered.
      if (isPrematureClose(error) && state?.ended && !state.errored && !state.errorEmitted) {
        source.once("end", sourceDone).once("error", sourceDone);
      } else sourceDone(error);
    });
    if (!ends) return;
    const release = finished(sink, { readable: false, writable: true }, this.#begin());
    if (isLast && status.isReadable(sink)) this.#releases.push(release);
  }
}

export function runPipeline(given: unknown[], callback: PipelineCallback, options: PipelineOptions = {}): unknown {
  const stages = given.length === 1 && Array.isArray(given[0]) ? given[0] : given;
  if (stages.length < 2) throw missingArgs("streams");
  return new Run(callback, options).connect(stages);
}

export function pipeline(...stages: unknown[]): unknown {
  const callback = stages.pop();
  validateFunction(callback, "streams[stream.length - 1]");
  return runPipeline(stages, callback);
}
