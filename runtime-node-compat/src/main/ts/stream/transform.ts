import { methodNotImplemented } from "#core/errors/index";
import { nextTick } from "#core/loop/microtasks";
import { initializeAs } from "#node/events/callable";
import { streamClass } from "./base";
import { Duplex } from "./duplex";
import type { Callback, DuplexOptions, Failure } from "./types";

export type TransformCallback = (error?: Failure, output?: unknown) => void;

export interface TransformOptions extends DuplexOptions {
  transform?(chunk: unknown, encoding: string, callback: TransformCallback): void;
  flush?(callback: TransformCallback): void;
}

/** The callback of a write that waits until its output has been read. */
const heldWrite = Symbol("heldWrite");

class TransformShape extends Duplex {
  declare [heldWrite]: Callback | null;
  _flush?(callback: TransformCallback): void;

  constructor(_options?: TransformOptions) {
    super();
  }

  _transform(_chunk: unknown, _encoding: string, _callback: TransformCallback): void {
    throw methodNotImplemented("_transform()");
  }

  override _write(chunk: unknown, encoding: string, callback: Callback): void {
    const reading = this._readableState;
    const lengthBefore = reading.length;
    this._transform(chunk, encoding, (error, output) => {
      if (error) return callback(error);
      if (output != null) this.push(output);
      // The end of the output has a tick to reach its readers before more is written.
      if (reading.ended) nextTick(callback);
      else if (this._writableState.ended || reading.length === lengthBefore || reading.length < reading.highWaterMark)
        callback();
      else this[heldWrite] = callback;
    });
  }

  override _read(_size: number): void {
    const callback = this[heldWrite];
    this[heldWrite] = null;
    callback?.();
  }

  override _final(callback: Callback): void {
    flush(this, callback);
  }
}

function flush(stream: Transform, callback: Callback): void {
  const done: TransformCallback = (error, output) => {
    if (error) return callback(error);
    if (output != null) stream.push(output);
    stream.push(null);
    callback();
  };
  if (typeof stream._flush === "function" && !stream.destroyed) stream._flush(done);
  else done();
}

/** A subclass with its own `_final` is flushed all the same. */
function flushAfterOwnFinal(this: Transform): void {
  if (this._final !== TransformShape.prototype._final) flush(this, error => error && this.destroy(error));
}

export type Transform = TransformShape;
export const Transform = streamClass("Transform", TransformShape, function (options?: TransformOptions) {
  // With no room for output, the writable side must not buffer either.
  const isUnbuffered = (options?.highWaterMark ?? options?.readableHighWaterMark) === 0;
  const marks = {
    highWaterMark: undefined,
    readableHighWaterMark: 0,
    writableHighWaterMark: options?.writableHighWaterMark || 0,
  };
  initializeAs(Duplex, this, isUnbuffered ? { ...options, ...marks } : options);
  this._readableState.sync = false;
  this[heldWrite] = null;
  if (typeof options?.transform === "function") this._transform = options.transform;
  if (typeof options?.flush === "function") this._flush = options.flush;
  this.on("prefinish", flushAfterOwnFinal);
});

export default Transform;
