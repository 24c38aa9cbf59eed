import { validateBoolean, validateFunction } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { Buffer } from "#node/buffer/buffer";
import { initializeAs } from "#node/events/callable";
import { streamClass } from "#node/stream/base";
import { alreadyDestroyed } from "#node/stream/errors";
import type { Callback, Failure, Written } from "#node/stream/types";
import { Writable } from "#node/stream/writable";
import { writeStalled } from "./errors";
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
} from "./stream-file";

const MOST_EMPTY_WRITES = 5;

/** Writes again after a short write, until all is written. */
function writeAll(stream: WriteStreamShape, chunks: Uint8Array[], done: Callback, emptyWrites = 0): void {
  const file = stream[functions];
  const size = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  const endTransfer = beginTransfer(stream);
  const written = (error: Failure, reported: number) => {
    const isBusy = error && Reflect.get(error, "code") === "EAGAIN";
    const count = error ? 0 : reported;
    stream.bytesWritten += count;
    if (stream.pos !== undefined) stream.pos += count;
    endTransfer();
    if (error && !isBusy) done(error);
    else if (stream.destroyed) done(alreadyDestroyed("write"));
    else if (!(count < size)) done();
    else if (emptyWrites >= MOST_EMPTY_WRITES) done(writeStalled());
    else writeAll(stream, [Buffer.concat(chunks).subarray(count)], done, count > 0 || isBusy ? 0 : emptyWrites + 1);
  };
  if (file.write && chunks.length === 1) file.write(stream.fd as number, chunks[0], 0, size, stream.pos, written);
  else file.writev?.(stream.fd as number, chunks, stream.pos, written);
}

class WriteStreamShape extends Writable {
  declare [functions]: FileStream[typeof functions];
  declare [transfer]: FileStream[typeof transfer];
  declare fd: number | null;
  declare start: number | undefined;
  declare pos: number | undefined;
  declare flush: boolean;
  declare bytesWritten: number;
  declare open: () => void;

  constructor(_path?: unknown, _options?: unknown) {
    super();
  }

  get pending(): boolean {
    return this.fd === null;
  }

  get autoClose(): boolean {
    return this._writableState.autoDestroy;
  }

  set autoClose(value: boolean) {
    this._writableState.autoDestroy = value;
  }

  override _construct(callback: Callback): void {
    openFile(this, callback);
  }

  override _write(chunk: unknown, _encoding: string, callback: Callback): void {
    writeAll(this, [chunk as Uint8Array], callback);
  }

  override _writev(entries: Written[], callback: Callback): void {
    writeAll(
      this,
      entries.map(({ chunk }) => chunk as Uint8Array),
      callback,
    );
  }

  override _destroy(error: Error | null, callback: Callback): void {
    closeFile(this, error, this.flush, callback);
  }

  close(callback?: Callback): void {
    if (callback && this.closed) nextTick(callback);
    else if (callback) this.on("close", callback);
    if (!this.autoClose) this.on("finish", () => this.destroy());
    this.end();
  }
}

Object.assign(WriteStreamShape.prototype, { open: builtInOpen, destroySoon: Writable.prototype.end });

export const WriteStream = streamClass("WriteStream", WriteStreamShape, function (path, given) {
  const options = copyOptions(given);
  const { autoClose = true, encoding } = options;
  attachFile(this, path, options, "w");
  const { write, writev, fsync } = this[functions];
  if (write || !writev) validateFunction(write, "options.fs.write");
  if (writev) validateFunction(writev, "options.fs.writev");
  else Object.assign(this, { _writev: null });
  const flush = options.flush ?? false;
  validateBoolean(flush, "options.flush");
  if (flush) validateFunction(fsync, "options.fs.fsync");
  this.flush = flush;
  this.bytesWritten = 0;
  initializeAs(Writable, this, { ...options, decodeStrings: true, autoDestroy: Boolean(autoClose) });
  if (encoding) this.setDefaultEncoding(encoding as string);
});
