import { methodNotImplemented } from "#core/errors/index";
import { nextTick } from "#core/loop/microtasks";
import { initializeAs } from "#node/events/callable";
import { Stream, streamClass } from "./base";
import { begin, destroyOwn, dispose, fail, undestroy } from "./destroy";
import { alreadyDestroyed, alreadyFinished, cannotPipe } from "./errors";
import { checkEncoding } from "./side-state";
import type { Callback, Failure, Sink, WritableOptions, Written } from "./types";
import { WritableState } from "./writable-state";
import { abandonQueue, finishIfDone, flushQueue, write } from "./writing";

const webAdapters = () => import.meta.load<typeof import("./web-adapters")>("./web-adapters");

class WritableShape extends Stream {
  declare _writableState: WritableState;
  _construct?(callback: Callback): void;
  _writev?(chunks: Written[], callback: Callback): void;
  _final?(callback: Callback): void;

  constructor(_options?: WritableOptions) {
    super();
  }

  static fromWeb(stream: object, options?: WritableOptions): Writable {
    return webAdapters().writableFromWeb(stream, options);
  }

  static toWeb(stream: Writable): object {
    return webAdapters().writableToWeb(stream);
  }

  _write(chunk: unknown, encoding: string, callback: Callback): void {
    if (!this._writev) throw methodNotImplemented("_write()");
    this._writev([{ chunk, encoding }], callback);
  }

  _destroy(error: Error | null, callback: Callback): void {
    callback(error);
  }

  _undestroy(): void {
    undestroy(this);
  }

  write(chunk: unknown, encoding?: string | Callback, callback?: Callback): boolean {
    if (typeof encoding === "function") return write(this, chunk, undefined, encoding) === true;
    return write(this, chunk, encoding, typeof callback === "function" ? callback : undefined) === true;
  }

  end(chunk?: unknown, encoding?: string | Callback, lastCallback?: Callback): this {
    const state = this._writableState;
    const callback = [chunk, encoding, lastCallback].find(argument => typeof argument === "function") as
      | Callback
      | undefined;
    const hasChunk = chunk != null && typeof chunk !== "function";
    const outcome = hasChunk && write(this, chunk, typeof encoding === "function" ? undefined : encoding);
    let error = typeof outcome === "boolean" ? undefined : outcome;
    if (state.corked > 0) {
      state.corked = 1;
      this.uncork();
    }
    if (!error && !state.ending && !state.errored && !state.destroyed) {
      state.ending = true;
      finishIfDone(this, state, true);
      state.ended = true;
    } else if (callback && state.finished) error ??= alreadyFinished("end");
    else if (callback && state.destroyed) error ??= alreadyDestroyed("end");
    if (callback && (error || state.errored)) nextTick(callback, error ?? state.errored);
    else if (callback) state.endCallbacks.push(callback);
    return this;
  }

  cork(): void {
    this._writableState.corked++;
  }

  uncork(): void {
    const state = this._writableState;
    if (state.corked === 0) return;
    state.corked--;
    if (!state.writing) flushQueue(this, state);
  }

  setDefaultEncoding(encoding: string): this {
    this._writableState.defaultEncoding = checkEncoding(
      typeof encoding === "string" ? encoding.toLowerCase() : encoding,
    );
    return this;
  }

  destroy(error?: Failure, callback?: Callback): this {
    const state = this._writableState;
    if (!state.destroyed && (state.bufferedRequestCount > 0 || state.endCallbacks.length > 0))
      nextTick(abandonQueue, state);
    destroyOwn(this, error, callback);
    return this;
  }

  override pipe<Destination extends Sink>(destination: Destination, _options?: { end?: boolean }): Destination {
    fail(this, cannotPipe());
    return destination;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return dispose(this, this.writableFinished);
  }

  [Symbol.for("nodejs.rejection")](error: Error): void {
    this.destroy(error);
  }

  get writable(): boolean {
    const state = this._writableState;
    return (
      Boolean(state) && state.writable !== false && !state.destroyed && !state.errored && !state.ending && !state.ended
    );
  }
  set writable(value: boolean) {
    if (this._writableState) this._writableState.writable = Boolean(value);
  }
  get writableAborted(): boolean {
    const state = this._writableState;
    return state.writable !== false && Boolean(state.destroyed || state.errored) && !state.finished;
  }
  get writableNeedDrain(): boolean {
    const state = this._writableState;
    return Boolean(state) && state.needDrain && !state.destroyed && !state.ending;
  }
  get writableFinished(): boolean {
    return this._writableState?.finished ?? false;
  }
  get writableEnded(): boolean {
    return this._writableState?.ending ?? false;
  }
  get writableObjectMode(): boolean {
    return this._writableState?.objectMode ?? false;
  }
  get writableBuffer(): Written[] {
    return this._writableState?.getBuffer();
  }
  get writableHighWaterMark(): number {
    return this._writableState?.highWaterMark;
  }
  get writableCorked(): number {
    return this._writableState?.corked ?? 0;
  }
  get writableLength(): number {
    return this._writableState?.length;
  }
  get errored(): Error | null {
    return this._writableState?.errored ?? null;
  }
  get closed(): boolean {
    return this._writableState?.closed ?? false;
  }
  get destroyed(): boolean {
    return this._writableState?.destroyed ?? false;
  }
  set destroyed(value: boolean) {
    if (this._writableState) this._writableState.destroyed = value;
  }
}

export function addWritableSide(stream: Writable, options: WritableOptions | undefined): void {
  stream._writableState = new WritableState(options, stream, "allowHalfOpen" in stream);
  if (typeof options?.write === "function") stream._write = options.write;
  if (typeof options?.writev === "function") stream._writev = options.writev;
  if (typeof options?.final === "function") stream._final = options.final;
}

export type Writable = WritableShape;
export const Writable = streamClass("Writable", WritableShape, function (options?: WritableOptions) {
  addWritableSide(this, options);
  initializeAs(Stream, this, options);
  begin(this, options);
});

Object.assign(Writable, { WritableState });
Object.assign(Writable.prototype, { _writev: null });
// A Duplex descends from Readable, but counts as a Writable too.
Object.defineProperty(Writable, Symbol.hasInstance, {
  value(this: unknown, value: Writable | undefined) {
    if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
    return this === Writable && value?._writableState instanceof WritableState;
  },
});

export default Writable;
