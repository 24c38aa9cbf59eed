import { AbortError, invalidArgType } from "#core/errors/index";
import { validateBoolean, validateObject, validateOneOf } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { ReadableStream } from "#core/web/streams/readable";
import { WritableStream } from "#core/web/streams/writable";
import { destroy } from "./destroy";
import { Duplex } from "./duplex";
import { prematureClose } from "./errors";
import { finished } from "./finished";
import { Readable } from "./readable";
import * as status from "./status";
import type { Callback, DuplexOptions, Failure, ReadableOptions, WritableOptions } from "./types";
import type { WebPair, WebReadable, WebWritable } from "./web-types";
import { Writable } from "./writable";

interface Controller {
  readonly desiredSize: number;
  readonly byobRequest?: { respond(bytes: number): void } | null;
  enqueue(chunk: unknown): void;
  close(): void;
  error(reason: unknown): void;
}

/** Calls back outside the promise, so that what the callback throws is an uncaught exception. */
function relay(promise: Promise<unknown>, callback: Callback): void {
  promise.then(
    () => nextTick(callback),
    (error: Error) => nextTick(callback, error),
  );
}

const asAbort = (error: Failure) =>
  (error as { code?: string } | undefined)?.code === "ERR_STREAM_PREMATURE_CLOSE"
    ? new AbortError(undefined, { cause: error })
    : error;

function checked(options: DuplexOptions): DuplexOptions {
  validateObject(options as unknown, "options");
  const { highWaterMark, encoding, signal, objectMode = false, decodeStrings = true } = options;
  validateBoolean(objectMode, "options.objectMode");
  validateBoolean(decodeStrings, "options.decodeStrings");
  return { highWaterMark, encoding, signal, objectMode, decodeStrings };
}

/** Makes a Readable read from a web stream. Returns what releases that stream. */
function readFrom(source: WebReadable, stream: Readable): (error: Failure) => Promise<void> {
  const reader = source.getReader();
  let isClosed = false;
  relay(reader.closed, error => {
    isClosed = true;
    if (error) stream.destroy(error);
  });
  stream._read = () => {
    reader.read().then(
      ({ done, value }) => stream.push(done ? null : value),
      (error: Error) => stream.destroy(error),
    );
  };
  return async error => (isClosed ? undefined : reader.cancel(error));
}

function writeTo(sink: WebWritable, stream: Writable): (error: Failure) => Promise<void> {
  const writer = sink.getWriter();
  let isClosed = false;
  relay(writer.closed, error => {
    isClosed = true;
    if (error || !stream.writableEnded) stream.destroy(error ?? prematureClose());
  });
  stream._write = (chunk, _encoding, callback) =>
    relay(
      writer.ready.then(() => writer.write(chunk)),
      callback,
    );
  stream._final = callback => relay(writer.close(), callback);
  return async error => {
    if (!isClosed && !stream.writableFinished) await (error ? writer.abort(error) : writer.close());
  };
}

function releaseOnDestroy<Made extends Readable | Writable>(
  stream: Made,
  ...releases: ((error: Failure) => Promise<void>)[]
): Made {
  stream._destroy = (error, callback) =>
    relay(Promise.all(releases.map(release => release(error))), failure => callback(error ?? failure));
  if (stream.destroyed) stream._destroy(stream.errored, () => {});
  return stream;
}

export function readableFromWeb(source: object, options: ReadableOptions = {}): Readable {
  if (!status.isWebReadable(source)) throw invalidArgType("readableStream", "ReadableStream", source);
  const stream = new Readable(checked(options));
  return releaseOnDestroy(stream, readFrom(source as WebReadable, stream));
}

export function writableFromWeb(sink: object, options: WritableOptions = {}): Writable {
  if (!status.isWebWritable(sink)) throw invalidArgType("writableStream", "WritableStream", sink);
  const stream = new Writable(checked(options));
  return releaseOnDestroy(stream, writeTo(sink as WebWritable, stream));
}

export function duplexFromWeb(pair: object, options: DuplexOptions = {}): Duplex {
  validateObject(pair as unknown, "pair");
  const { readable, writable } = pair as WebPair;
  if (!status.isWebReadable(readable)) throw invalidArgType("pair.readable", "ReadableStream", readable);
  if (!status.isWebWritable(writable)) throw invalidArgType("pair.writable", "WritableStream", writable);
  const stream = new Duplex({ ...checked(options), allowHalfOpen: options.allowHalfOpen ?? false });
  return releaseOnDestroy(stream, writeTo(writable, stream), readFrom(readable, stream));
}

export function readableToWeb(stream: Readable, options: { strategy?: object; type?: string } = {}): object {
  if (typeof stream?._readableState !== "object") throw invalidArgType("streamReadable", "stream.Readable", stream);
  validateObject(options as unknown, "options");
  const { type } = options;
  if (type !== undefined) validateOneOf(type, "options.type", ["bytes", undefined]);
  const { readableObjectMode: objectMode, readableHighWaterMark: highWaterMark } = stream;
  const countsBytes = !objectMode && type === undefined;
  const strategy = options.strategy ?? {
    highWaterMark,
    size: countsBytes ? (chunk: Uint8Array) => chunk.length : undefined,
  };
  let isCancelled = false;
  const start = (controller: Controller) => {
    stream.pause();
    finished(stream, { writable: false }, error => {
      if (isCancelled) return;
      if (error) return controller.error(asAbort(error));
      controller.close();
      controller.byobRequest?.respond(0);
    });
    stream.on("data", (chunk: unknown) => {
      if (isCancelled) return;
      // A copy, since the reader may take over the memory.
      controller.enqueue(!objectMode && chunk instanceof Uint8Array ? new Uint8Array(chunk) : chunk);
      if (controller.desiredSize <= 0) stream.pause();
    });
  };
  const cancel = (reason: Failure) => {
    isCancelled = true;
    destroy(stream, reason);
  };
  return Reflect.construct(ReadableStream, [{ type, start, cancel, pull: () => void stream.resume() }, strategy]);
}

export function writableToWeb(stream: Writable): object {
  if (!status.isNodeStream(stream) || typeof stream.write !== "function")
    throw invalidArgType("streamWritable", "stream.Writable", stream);
  const { writableObjectMode: objectMode, writableHighWaterMark: highWaterMark } = stream;
  const over = Promise.withResolvers<void>();
  over.promise.catch(() => {});
  let drained: PromiseWithResolvers<void> | undefined;
  let isClosing = false;
  const sink = {
    start(controller: Controller) {
      stream.on("drain", () => drained?.resolve());
      finished(stream, { readable: false }, failure => {
        const error = asAbort(failure) ?? (isClosing ? undefined : new AbortError());
        if (!error) return over.resolve();
        drained?.reject(error);
        over.reject(error);
        controller.error(error);
      });
    },
    write(chunk: unknown) {
      if (
        stream.write(!objectMode && chunk instanceof ArrayBuffer ? new Uint8Array(chunk) : chunk) ||
        !stream.writableNeedDrain
      )
        return;
      drained = Promise.withResolvers();
      return drained.promise;
    },
    close() {
      isClosing = true;
      if (!stream.writableEnded) stream.end();
      return over.promise;
    },
    abort: (reason: Failure) => destroy(stream, reason),
  };
  const size = objectMode ? undefined : (chunk: Uint8Array) => chunk?.byteLength ?? chunk?.length ?? 1;
  return Reflect.construct(WritableStream, [sink, { highWaterMark, size }]);
}

export function duplexToWeb(duplex: Duplex, options: { readableType?: string; type?: string } = {}): object {
  if (typeof duplex?._writableState !== "object" || typeof duplex._readableState !== "object") {
    throw invalidArgType("duplex", "stream.Duplex", duplex);
  }
  validateObject(options as unknown, "options");
  return {
    writable: writableToWeb(duplex),
    readable: readableToWeb(duplex, { type: options.readableType ?? options.type }),
  };
}
