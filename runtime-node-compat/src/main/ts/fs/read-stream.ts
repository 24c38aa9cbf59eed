import { outOfRange } from "#core/errors/index";
import { validateFunction, validateInteger } from "#core/errors/validate";
import { Buffer } from "#node/buffer/buffer";
import { initializeAs } from "#node/events/callable";
import { streamClass } from "#node/stream/base";
import { fail } from "#node/stream/destroy";
import { Readable } from "#node/stream/readable";
import type { Callback } from "#node/stream/types";
import {
  attachFile,
  beginTransfer,
  builtInOpen,
  closeFile,
  copyOptions,
  type FileStream,
  functions,
  openFile,
  transfer,
  whenClosed,
} from "./stream-file";

const CHUNK_BYTES = 64 * 1024;

class ReadStreamShape extends Readable {
  declare [functions]: FileStream[typeof functions];
  declare [transfer]: FileStream[typeof transfer];
  declare fd: number | null;
  declare start: number | undefined;
  declare pos: number | undefined;
  declare end: number;
  declare bytesRead: number;
  declare open: () => void;

  constructor(_path?: unknown, _options?: unknown) {
    super();
  }

  get pending(): boolean {
    return this.fd === null;
  }

  get autoClose(): boolean {
    return this._readableState.autoDestroy;
  }

  set autoClose(value: boolean) {
    this._readableState.autoDestroy = value;
  }

  override _construct(callback: Callback): void {
    openFile(this, callback);
  }

  override _read(size: number): void {
    const length = Math.min(size, this.end - (this.pos ?? this.bytesRead) + 1);
    if (length <= 0) {
      this.push(null);
      return;
    }
    const chunk = Buffer.allocUnsafe(length);
    const endTransfer = beginTransfer(this);
    this[functions].read(this.fd as number, chunk, 0, length, this.pos, (error, count) => {
      endTransfer();
      if (this.destroyed) return;
      if (error) return fail(this, error);
      this.bytesRead += count;
      if (this.pos !== undefined) this.pos += count;
      // A short chunk is copied, so that it does not keep the whole allocation alive.
      this.push(count === 0 ? null : count === length ? chunk : Buffer.from(chunk.subarray(0, count)));
    });
  }

  override _destroy(error: Error | null, callback: Callback): void {
    closeFile(this, error, false, callback);
  }

  close(callback?: Callback): void {
    whenClosed(this, callback);
    this.destroy();
  }
}

ReadStreamShape.prototype.open = builtInOpen;

export const ReadStream = streamClass("ReadStream", ReadStreamShape, function (path, given) {
  const options = copyOptions(given);
  const { end = Number.POSITIVE_INFINITY, autoClose = true, highWaterMark = CHUNK_BYTES } = options;
  attachFile(this, path, options, "r");
  validateFunction(this[functions].read, "options.fs.read");
  if (end !== Number.POSITIVE_INFINITY) validateInteger(end, "end", 0);
  this.end = end as number;
  if (this.start !== undefined && this.start > this.end)
    throw outOfRange("start", `<= "end" (here: ${end})`, this.start);
  this.bytesRead = 0;
  initializeAs(Readable, this, { ...options, highWaterMark: highWaterMark as number, autoDestroy: Boolean(autoClose) });
});
