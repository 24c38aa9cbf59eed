// How chunks move through a Writable: queued, written one call at a time, and finished.
import { invalidArgType } from "#core/errors/index";
import { nextTick } from "#core/loop/microtasks";
import { asBuffer, Buffer } from "#node/buffer/buffer";
import { fail, recordError } from "./destroy";
import { alreadyDestroyed, multipleCallback, nullValues, writeAfterEnd } from "./errors";
import { checkEncoding } from "./side-state";
import type { AnyStream, Callback, Failure } from "./types";
import type { Writable } from "./writable";
import type { WritableState } from "./writable-state";

const COMPACT_AFTER = 256;

/** Returns whether there is room for more, or the error if the stream takes no more writes. */
export function write(
  stream: Writable,
  given: unknown,
  givenEncoding: string | undefined,
  callback?: Callback,
): boolean | Error {
  const state = stream._writableState;
  if (given === null) throw nullValues();
  let chunk = given;
  let encoding = givenEncoding as string;
  if (!state.objectMode) {
    if (!encoding) encoding = state.defaultEncoding;
    else if (encoding !== "buffer") checkEncoding(encoding);
    if (typeof given === "string") {
      if (state.decodeStrings) chunk = Buffer.from(given, encoding);
    } else if (!ArrayBuffer.isView(given))
      throw invalidArgType("chunk", ["string", "Buffer", "TypedArray", "DataView"], given);
    else if (!(given instanceof Buffer)) chunk = asBuffer(given);
    if (typeof chunk !== "string") encoding = "buffer";
  }
  if (state.ending || state.destroyed) {
    const error = state.ending ? writeAfterEnd() : alreadyDestroyed("write");
    if (callback) nextTick(callback, error);
    fail(stream, error, true);
    return error;
  }
  const size = state.sizeOf(chunk);
  state.pendingcb++;
  state.length += size;
  if (state.writing || state.corked > 0 || state.errored || !state.constructed)
    state.buffered.push({ chunk, encoding, callback });
  else {
    beginWrite(state, size, callback);
    stream._write(chunk, encoding, state.onwrite);
    state.sync = false;
  }
  const hasRoom = state.length < state.highWaterMark || state.length === 0;
  if (!hasRoom) state.needDrain = true;
  return hasRoom && !state.errored && !state.destroyed;
}

function beginWrite(state: WritableState, size: number, callback: Callback | undefined): void {
  state.writelen = size;
  state.writecb = callback;
  state.writing = state.sync = true;
}

export function onWritten(stream: Writable, error: Failure): void {
  const state = stream._writableState;
  if (!state.writing) {
    fail(stream, multipleCallback());
    return;
  }
  const { sync, writecb: callback } = state;
  state.writing = false;
  state.writecb = undefined;
  state.length -= state.writelen;
  state.writelen = 0;
  if (error) {
    recordError(stream, error);
    if (sync) nextTick(reportFailure, stream, state, error, callback);
    else reportFailure(stream, state, error, callback);
    return;
  }
  if (state.bufferedRequestCount > 0) flushQueue(stream, state);
  if (!sync) reportSuccess(stream, state, 1, callback);
  else if (state.completedBatch !== null && state.completedBatch.callback === callback) state.completedBatch.count++;
  else if (callback === undefined && !state.needDrain && !state.destroyed && !state.ending) state.pendingcb--;
  else {
    const batch = { count: 1, callback };
    state.completedBatch = batch;
    nextTick(() => {
      state.completedBatch = null;
      reportSuccess(stream, state, batch.count, callback);
    });
  }
}

function reportFailure(stream: Writable, state: WritableState, error: Error, callback: Callback | undefined): void {
  state.pendingcb--;
  callback?.(error);
  abandonQueue(state);
  fail(stream, error);
}

function reportSuccess(stream: Writable, state: WritableState, count: number, callback: Callback | undefined): void {
  if (state.needDrain && state.length === 0 && !state.ending && !state.destroyed) {
    state.needDrain = false;
    stream.emit("drain");
  }
  for (let done = 0; done < count; done++) {
    state.pendingcb--;
    callback?.(null);
  }
  if (state.destroyed) abandonQueue(state);
  finishIfDone(stream, state, true);
}

/** Tells everything that still waits that it will not be written. */
export function abandonQueue(state: WritableState): void {
  if (state.writing) return;
  for (const { chunk, callback } of state.takeQueue()) {
    state.length -= state.sizeOf(chunk);
    callback?.(state.errored ?? alreadyDestroyed("write"));
  }
  for (const callback of state.endCallbacks.splice(0)) callback(state.errored ?? alreadyDestroyed("end"));
}

export function flushQueue(stream: Writable, state: WritableState): void {
  if (state.corked > 0 || state.bufferProcessing || state.destroyed || !state.constructed) return;
  state.bufferProcessing = true;
  if (state.bufferedRequestCount > 1 && stream._writev) {
    const queue = state.takeQueue();
    const callbacks = queue.map(({ callback }) => callback).filter(callback => callback !== undefined);
    const tellAll: Callback = error => {
      for (const callback of callbacks) callback(error);
    };
    state.pendingcb -= queue.length - 1;
    beginWrite(state, state.length, callbacks.length > 0 ? tellAll : undefined);
    stream._writev(
      Object.assign(queue, { allBuffers: queue.every(({ encoding }) => encoding === "buffer") }),
      state.onwrite,
    );
    state.sync = false;
  }
  while (state.bufferedRequestCount > 0 && !state.writing && !state.errored && !state.destroyed) {
    const { chunk, encoding, callback } = state.buffered[state.bufferedIndex++];
    beginWrite(state, state.sizeOf(chunk), callback);
    stream._write(chunk, encoding, state.onwrite);
    state.sync = false;
  }
  if (state.bufferedRequestCount === 0 || state.bufferedIndex > Math.max(COMPACT_AFTER, state.bufferedRequestCount)) {
    state.buffered = state.takeQueue();
  }
  state.bufferProcessing = false;
}

function canFinish(state: WritableState): boolean {
  const isIdle = state.constructed && state.length === 0 && !state.writing && state.bufferedRequestCount === 0;
  return (
    state.ending &&
    isIdle &&
    !state.finished &&
    !state.destroyed &&
    !state.errored &&
    !state.errorEmitted &&
    !state.closeEmitted
  );
}

export function finishIfDone(stream: Writable, state: WritableState, defer: boolean): void {
  if (!canFinish(state)) return;
  if (!state.prefinished && !state.finalCalled) {
    state.finalCalled = true;
    if (typeof stream._final === "function") callFinal(stream, state);
    else {
      state.prefinished = true;
      stream.emit("prefinish");
    }
  }
  if (state.pendingcb !== 0) return;
  state.pendingcb++;
  const attempt = () => {
    if (canFinish(state)) finish(stream, state);
    else state.pendingcb--;
  };
  if (defer) nextTick(attempt);
  else attempt();
}

function callFinal(stream: Writable, state: WritableState): void {
  let isDone = false;
  const done = (error: Failure) => {
    if (isDone) return fail(stream, error ?? multipleCallback());
    isDone = true;
    state.pendingcb--;
    if (error) {
      for (const callback of state.endCallbacks.splice(0)) callback(error);
      fail(stream, error, state.sync);
    } else if (canFinish(state)) {
      state.prefinished = true;
      stream.emit("prefinish");
      state.pendingcb++;
      nextTick(finish, stream, state);
    }
  };
  state.sync = true;
  state.pendingcb++;
  try {
    stream._final?.(done);
  } catch (error) {
    done(error as Error);
  }
  state.sync = false;
}

function finish(stream: Writable, state: WritableState): void {
  state.pendingcb--;
  state.finished = true;
  for (const callback of state.endCallbacks.splice(0)) callback(null);
  stream.emit("finish");
  const reading = (stream as AnyStream)._readableState;
  if (state.autoDestroy && (!reading || (reading.autoDestroy && (reading.endEmitted || reading.readable === false))))
    stream.destroy();
}
