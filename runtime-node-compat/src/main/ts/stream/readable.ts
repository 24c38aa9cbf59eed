import { defineLazy } from "#core/builtin/index";
import { methodNotImplemented } from "#core/errors/index";
import { nextTick } from "#core/loop/microtasks";
import { initializeAs } from "#node/events/callable";
import type { Listener } from "#node/events/emitter";
import { Stream, streamClass } from "./base";
import { begin, destroyOwn, dispose, fail, undestroy } from "./destroy";
import type { OldStream } from "./legacy";
import { pipe, unpipe } from "./pipe";
import { ReadableState } from "./readable-state";
import { flow, read, receive, scheduleReadable } from "./reading";
import type { Callback, Failure, ReadableOptions, Sink } from "./types";

type EventName = string | symbol;

const iteration = () => import.meta.load<typeof import("./iteration")>("./iteration");
const webAdapters = () => import.meta.load<typeof import("./web-adapters")>("./web-adapters");

class ReadableShape extends Stream {
  declare _readableState: ReadableState;
  _construct?(callback: Callback): void;

  constructor(_options?: ReadableOptions) {
    super();
  }

  static from(iterable: unknown, options?: ReadableOptions): Readable {
    return iteration().fromIterable(Readable, iterable, options);
  }

  static fromWeb(stream: object, options?: ReadableOptions): Readable {
    return webAdapters().readableFromWeb(stream, options);
  }

  static toWeb(stream: Readable, options?: object): object {
    return webAdapters().readableToWeb(stream, options);
  }

  static wrap(old: OldStream & { objectMode?: boolean }, options?: ReadableOptions): Readable {
    const destroy = (error: Failure, callback: Callback) => {
      import.meta.load<typeof import("./destroy")>("./destroy").destroy(old, error);
      callback(error);
    };
    return new Readable({ objectMode: old.readableObjectMode ?? old.objectMode ?? true, ...options, destroy }).wrap(
      old,
    );
  }

  _read(_size: number): void {
    throw methodNotImplemented("_read()");
  }

  _destroy(error: Error | null, callback: Callback): void {
    callback(error);
  }

  _undestroy(): void {
    undestroy(this);
  }

  destroy(error?: Failure, callback?: Callback): this {
    destroyOwn(this, error, callback);
    return this;
  }

  push(chunk: unknown, encoding?: string): boolean {
    return receive(this, chunk, encoding, false);
  }

  unshift(chunk: unknown, encoding?: string): boolean {
    return receive(this, chunk, encoding, true);
  }

  read(size?: number): unknown {
    return read(this, size);
  }

  setEncoding(encoding: string): this {
    this._readableState.decodeAs(encoding);
    return this;
  }

  isPaused(): boolean {
    return this._readableState.paused || this._readableState.flowing === false;
  }

  pause(): this {
    const state = this._readableState;
    if (state.destroyed) return this;
    if (state.flowing !== false) {
      state.flowing = false;
      this.emit("pause");
    }
    state.paused = true;
    return this;
  }

  resume(): this {
    const state = this._readableState;
    if (state.destroyed) return this;
    if (!state.flowing) {
      // A "readable" listener decides for itself when to read.
      state.flowing = !state.readableListening;
      if (!state.resumeScheduled) nextTick(startFlowing, this);
      state.resumeScheduled = true;
    }
    state.paused = false;
    return this;
  }

  override pipe<Destination extends Sink>(destination: Destination, options?: { end?: boolean }): Destination {
    pipe(this, destination, options);
    return destination;
  }

  unpipe(destination?: Sink): this {
    unpipe(this, destination);
    return this;
  }

  wrap(old: OldStream): this {
    import.meta.load<typeof import("./legacy")>("./legacy").wrapOld(this, old, error => fail(this, error));
    return this;
  }

  override on(type: EventName, listener: Listener): this {
    super.on(type, listener);
    const state = this._readableState;
    if (type === "data") {
      state.readableListening = this.listenerCount("readable") > 0;
      if (state.flowing !== false) this.resume();
    } else if (type === "readable" && !state.endEmitted && !state.readableListening) {
      state.readableListening = state.needReadable = true;
      state.flowing = state.emittedReadable = false;
      if (state.length > 0) scheduleReadable(this);
      else if (!state.reading) nextTick(() => this.read(0));
    }
    return this;
  }

  override removeListener(type: EventName, listener: Listener): this {
    super.removeListener(type, listener);
    if (type === "readable") nextTick(chooseMode, this);
    return this;
  }

  override removeAllListeners(...types: [type?: EventName]): this {
    super.removeAllListeners(...types);
    if (types[0] === "readable" || types[0] === undefined) nextTick(chooseMode, this);
    return this;
  }

  iterator(options?: { destroyOnReturn?: boolean }): AsyncGenerator<unknown> {
    return iteration().iterate(this, options);
  }

  [Symbol.asyncIterator](): AsyncGenerator<unknown> {
    return iteration().iterate(this);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return dispose(this, this.readableEnded);
  }

  [Symbol.for("nodejs.rejection")](error: Error): void {
    this.destroy(error);
  }

  get readable(): boolean {
    const state = this._readableState;
    return Boolean(state) && state.readable !== false && !state.destroyed && !state.errorEmitted && !state.endEmitted;
  }
  set readable(value: boolean) {
    if (this._readableState) this._readableState.readable = Boolean(value);
  }
  get readableAborted(): boolean {
    const state = this._readableState;
    return state.readable !== false && Boolean(state.destroyed || state.errored) && !state.endEmitted;
  }
  get readableFlowing(): boolean | null {
    return this._readableState?.flowing;
  }
  set readableFlowing(value: boolean | null) {
    if (this._readableState) this._readableState.flowing = value;
  }
  get readableDidRead(): boolean {
    return this._readableState?.dataEmitted;
  }
  get readableHighWaterMark(): number {
    return this._readableState?.highWaterMark;
  }
  get readableBuffer(): unknown[] {
    return this._readableState?.unread();
  }
  get readableLength(): number {
    return this._readableState?.length;
  }
  get readableObjectMode(): boolean {
    return this._readableState?.objectMode ?? false;
  }
  get readableEncoding(): string | null {
    return this._readableState?.encoding ?? null;
  }
  get readableEnded(): boolean {
    return this._readableState?.endEmitted ?? false;
  }
  get errored(): Error | null {
    return this._readableState?.errored ?? null;
  }
  get closed(): boolean {
    return this._readableState?.closed ?? false;
  }
  get destroyed(): boolean {
    return this._readableState?.destroyed ?? false;
  }
  set destroyed(value: boolean) {
    if (this._readableState) this._readableState.destroyed = value;
  }
}

function startFlowing(stream: Readable): void {
  const state = stream._readableState;
  if (!state.reading) stream.read(0);
  state.resumeScheduled = false;
  stream.emit("resume");
  flow(stream);
  if (state.flowing && !state.reading) stream.read(0);
}

/** Decides whether to flow, once "readable" listeners have gone. */
function chooseMode(stream: Readable): void {
  const state = stream._readableState;
  state.readableListening = stream.listenerCount("readable") > 0;
  if (state.resumeScheduled && !state.paused) state.flowing = true;
  else if (stream.listenerCount("data") > 0) stream.resume();
  else if (!state.readableListening) state.flowing = null;
}

export type Readable = ReadableShape;
export const Readable = streamClass("Readable", ReadableShape, function (options?: ReadableOptions) {
  // Of the objects that this is called on, only a duplex has `allowHalfOpen`.
  this._readableState = new ReadableState(options, this, "allowHalfOpen" in this);
  if (typeof options?.read === "function") this._read = options.read;
  initializeAs(Stream, this, options);
  begin(this, options);
});

const { prototype } = Readable;
Object.assign(prototype, { addListener: prototype.on, off: prototype.removeListener });
Object.assign(Readable, { ReadableState });
for (const name of [
  "map",
  "filter",
  "flatMap",
  "drop",
  "take",
  "compose",
  "forEach",
  "toArray",
  "some",
  "find",
  "every",
  "reduce",
] as const) {
  defineLazy(
    prototype,
    name,
    () => import.meta.load<typeof import("./operators")>("./operators").operators[name],
    false,
  );
}

export default Readable;
