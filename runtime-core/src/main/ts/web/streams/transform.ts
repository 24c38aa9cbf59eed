import { illegalConstructor, invalidArgType, invalidArgValue } from "#core/errors/index";
import { defineInterface, isObject } from "../idl";
import { ReadableStream } from "./readable";
import { attempt, badState, type Limits, methodOf, Outcome, type QueuingStrategy, toLimits } from "./support";
import { ValueSource } from "./value-source";
import { WritableStream } from "./writable";
import { WritableState } from "./writable-state";

export interface Transformer<Input> {
  readableType?: undefined;
  writableType?: undefined;
  start?(controller: TransformStreamDefaultController): unknown;
  transform?(chunk: Input, controller: TransformStreamDefaultController): unknown;
  flush?(controller: TransformStreamDefaultController): unknown;
  cancel?(reason: unknown): unknown;
}

interface TransformSteps {
  transform?(chunk: unknown): unknown;
  flush?(): unknown;
  cancel?(reason: unknown): unknown;
}

/** Joins the two sides: a write waits until the readable side wants more. */
class Coupling {
  readonly source: ValueSource;
  readonly sink: WritableState;
  #steps: TransformSteps;
  /** Pending while the readable side is full. */
  #demand = new Outcome();
  /** Whichever of close, abort and cancel comes first decides how both sides end. */
  #ending: Promise<void> | undefined;

  constructor(steps: TransformSteps, started: Promise<unknown>, writeLimits: Limits, readLimits: Limits) {
    this.#steps = steps;
    const start = () => started;
    this.sink = new WritableState(writeLimits).begin({
      start,
      write: chunk => (this.#demand.pending ? this.#transformLater(chunk) : this.#transform(chunk)),
      close: () => this.#end(this.#steps.flush, this.source, () => this.source.requestClose()),
      abort: reason =>
        this.#end(
          () => this.#steps.cancel?.(reason),
          this.source,
          () => this.source.error(reason),
        ),
    });
    this.source = new ValueSource(readLimits).begin({
      start,
      pull: () => this.#demand.resolve(),
      cancel: reason =>
        this.#end(
          () => this.#steps.cancel?.(reason),
          this.sink,
          () => this.#failSink(reason),
        ),
    });
  }

  enqueue(chunk: unknown): void {
    if (!this.source.acceptsChunks) throw badState("Unable to enqueue");
    try {
      this.source.enqueue(chunk);
    } catch (error) {
      this.#failSink(error);
      throw this.source.storedError;
    }
    if (!this.source.wantsChunks && !this.#demand.pending) this.#demand = new Outcome();
  }

  error(reason: unknown): void {
    this.source.error(reason);
    this.#failSink(reason);
  }

  terminate(): void {
    this.source.requestClose();
    this.#failSink(badState("TransformStream has been terminated"));
  }

  #failSink(reason: unknown): void {
    this.#steps = {};
    this.sink.error(reason);
    this.#demand.resolve();
  }

  #transformLater(chunk: unknown): Promise<unknown> {
    return this.#demand.promise.then(() => {
      if (this.sink.status === "erroring") throw this.sink.storedError;
      return this.#transform(chunk);
    });
  }

  #transform(chunk: unknown): Promise<unknown> {
    return attempt(() => this.#steps.transform?.(chunk)).catch(reason => {
      this.error(reason);
      throw reason;
    });
  }

  #end(step: (() => unknown) | undefined, otherSide: ValueSource | WritableState, finish: () => void): Promise<void> {
    if (this.#ending) return this.#ending;
    const { promise, resolve, reject } = Promise.withResolvers<void>();
    this.#ending = promise;
    attempt(() => step?.()).then(
      () => {
        if (otherSide.status === "errored") return reject(otherSide.storedError);
        finish();
        resolve();
      },
      reason => {
        if (otherSide === this.sink) this.#failSink(reason);
        else otherSide.error(reason);
        reject(reason);
      },
    );
    return promise;
  }
}

export class TransformStreamDefaultController {
  readonly #coupling: Coupling;

  constructor(coupling: Coupling | undefined = undefined) {
    if (!(coupling instanceof Coupling)) throw illegalConstructor();
    this.#coupling = coupling;
  }

  get desiredSize(): number | null {
    return this.#coupling.source.desiredSize;
  }
  enqueue(chunk: unknown = undefined): void {
    this.#coupling.enqueue(chunk);
  }
  error(reason: unknown = undefined): void {
    this.#coupling.error(reason);
  }
  terminate(): void {
    this.#coupling.terminate();
  }
}

export class TransformStream<Input = unknown, Output = unknown> {
  readonly #readable: ReadableStream<Output>;
  readonly #writable: WritableStream<Input>;

  constructor(
    transformer: Transformer<Input> = {},
    writableStrategy: QueuingStrategy | undefined = undefined,
    readableStrategy: QueuingStrategy | undefined = undefined,
  ) {
    if (!isObject(transformer)) throw invalidArgType("transformer", "Object", transformer);
    const [cancel, flush, start, transform] = ["cancel", "flush", "start", "transform"].map(name =>
      methodOf(transformer, name, "transformer"),
    );
    for (const name of ["readableType", "writableType"] as const) {
      if (transformer[name] !== undefined)
        throw invalidArgValue(`transformer.${name}`, transformer[name], "is invalid", RangeError);
    }
    const steps: TransformSteps = {
      transform: chunk => (transform ? transform(chunk, controller) : coupling.enqueue(chunk)),
      flush: () => flush?.(controller),
      cancel,
    };
    const started = Promise.withResolvers();
    const coupling = new Coupling(steps, started.promise, toLimits(writableStrategy, 1), toLimits(readableStrategy, 0));
    const controller = new TransformStreamDefaultController(coupling);
    this.#readable = new ReadableStream(coupling.source);
    this.#writable = new WritableStream(coupling.sink);
    started.resolve(start?.(controller));
  }

  get readable(): ReadableStream<Output> {
    return this.#readable;
  }
  get writable(): WritableStream<Input> {
    return this.#writable;
  }
}

defineInterface(TransformStream, ["readable", "writable"]);
defineInterface(TransformStreamDefaultController, []);
