// How chunks move through a Readable: in by `push`, out by `read`, and the events that this causes.
import { invalidArgType } from "#core/errors/index";
import { nextTick } from "#core/loop/microtasks";
import { asBuffer, Buffer } from "#node/buffer/buffer";
import { fail } from "./destroy";
import { pushAfterEnd, unshiftAfterEnd } from "./errors";
import type { Readable } from "./readable";
import type { ReadableState } from "./readable-state";
import type { Sink } from "./types";

export function receive(
  stream: Readable,
  given: unknown,
  givenEncoding: string | undefined,
  atFront: boolean,
): boolean {
  const state = stream._readableState;
  if (given === null) {
    state.reading = false;
    endInput(stream, state);
    return false;
  }
  let chunk = given;
  let isDecoded = false;
  if (!state.objectMode) {
    if (typeof given === "string") {
      const encoding = givenEncoding || state.defaultEncoding;
      isDecoded = encoding === state.encoding;
      if (!isDecoded) chunk = Buffer.from(given, encoding);
      if (!isDecoded && atFront && state.encoding) chunk = (chunk as Buffer).toString(state.encoding);
    } else if (ArrayBuffer.isView(given)) {
      if (!(given instanceof Buffer)) chunk = asBuffer(given);
    } else if (given !== undefined) {
      fail(stream, invalidArgType("chunk", ["string", "Buffer", "TypedArray", "DataView"], given));
      return false;
    }
    if (!(chunk as Buffer | undefined)?.length) {
      if (!atFront) {
        state.reading = false;
        readAhead(stream);
      }
      return state.hasRoom;
    }
  }
  if (atFront ? state.endEmitted : state.ended) {
    fail(stream, atFront ? unshiftAfterEnd() : pushAfterEnd());
    return false;
  }
  if (state.destroyed || state.errored) return false;
  if (!atFront) {
    state.reading = false;
    if (state.decoder && !isDecoded && !(state.objectMode && givenEncoding))
      chunk = state.decoder.write(chunk as Buffer);
  }
  if (state.objectMode || chunk !== "") deliver(stream, state, chunk, atFront);
  readAhead(stream);
  return state.hasRoom;
}

function deliver(stream: Readable, state: ReadableState, chunk: unknown, atFront: boolean): void {
  if (state.flowing && state.length === 0 && !state.sync && stream.listenerCount("data") > 0) {
    emitData(stream, state, chunk);
    return;
  }
  state.store(chunk, atFront);
  if (state.needReadable) scheduleReadable(stream);
}

function emitData(stream: Readable, state: ReadableState, chunk: unknown): void {
  if (state.awaitDrainWriters !== null) state.forgetFullDestinations();
  state.dataEmitted = true;
  stream.emit("data", chunk);
}

function endInput(stream: Readable, state: ReadableState): void {
  if (state.ended) return;
  const rest = state.decoder?.end();
  if (rest) state.store(rest, false);
  state.ended = true;
  if (state.sync) scheduleReadable(stream);
  else {
    state.needReadable = false;
    state.emittedReadable = true;
    emitReadable(stream);
  }
}

export function scheduleReadable(stream: Readable): void {
  const state = stream._readableState;
  state.needReadable = false;
  if (state.emittedReadable) return;
  state.emittedReadable = true;
  nextTick(emitReadable, stream);
}

function emitReadable(stream: Readable): void {
  const state = stream._readableState;
  if (!state.destroyed && !state.errored && (state.length > 0 || state.ended)) {
    stream.emit("readable");
    state.emittedReadable = false;
  }
  if (!state.flowing && !state.ended && state.length <= state.highWaterMark) state.needReadable = true;
  flow(stream);
}

export function flow(stream: Readable): void {
  const state = stream._readableState;
  while (state.flowing && stream.read() !== null);
}

/** Fills the buffer up to its mark, starting on the next tick. */
export function readAhead(stream: Readable): void {
  const state = stream._readableState;
  if (state.readingMore || state.reading || !state.constructed) return;
  state.readingMore = true;
  nextTick(fillBuffer, stream, state);
}

function fillBuffer(stream: Readable, state: ReadableState): void {
  while (
    !state.ended &&
    !state.reading &&
    (state.length < state.highWaterMark || (state.flowing && state.length === 0))
  ) {
    const before = state.length;
    stream.read(0);
    if (state.length === before) break;
  }
  state.readingMore = false;
}

export function read(stream: Readable, requested: number | undefined): unknown {
  const state = stream._readableState;
  const size =
    requested === undefined
      ? Number.NaN
      : Number.isInteger(requested)
        ? requested
        : Number.parseInt(`${requested}`, 10);
  if (size > state.highWaterMark) state.makeRoomFor(size);
  if (size !== 0) state.emittedReadable = false;
  const isFull = state.length > 0 && state.length >= state.highWaterMark;
  if (state.ended && state.length === 0) {
    scheduleEnd(stream, state);
    return null;
  }
  if (size === 0 && state.needReadable && (isFull || state.ended)) {
    scheduleReadable(stream);
    return null;
  }
  let amount = state.available(size);
  if (amount === 0 && state.ended) return null;

  const wantsMore = state.needReadable || state.length === 0 || state.length - amount < state.highWaterMark;
  if (wantsMore && !state.reading && !state.ended && !state.destroyed && !state.errored && state.constructed) {
    callRead(stream, state);
    if (!state.reading) amount = state.available(size);
  }
  const chunk = amount > 0 ? state.take(amount) : null;
  if (chunk === null && state.length <= state.highWaterMark) state.needReadable = true;
  if (state.length === 0) {
    if (!state.ended) state.needReadable = true;
    else if (size !== amount) scheduleEnd(stream, state);
  }
  if (chunk !== null && !state.errorEmitted && !state.closeEmitted) emitData(stream, state, chunk);
  return chunk;
}

function callRead(stream: Readable, state: ReadableState): void {
  state.reading = state.sync = true;
  if (state.length === 0) state.needReadable = true;
  try {
    stream._read(state.highWaterMark);
  } catch (error) {
    fail(stream, error as Error);
  }
  state.sync = false;
}

function scheduleEnd(stream: Readable, state: ReadableState): void {
  if (!state.endEmitted) nextTick(emitEnd, stream, state);
}

function emitEnd(stream: Readable, state: ReadableState): void {
  // A last `unshift` may have come in between.
  if (state.errored || state.closeEmitted || state.endEmitted || state.length > 0) return;
  state.endEmitted = true;
  stream.emit("end");
  const duplex = stream as Readable & Sink & { allowHalfOpen?: boolean };
  const writing = duplex._writableState;
  if (duplex.writable && duplex.allowHalfOpen === false) {
    nextTick(() => duplex.writable && !duplex.writableEnded && !duplex.destroyed && duplex.end());
  } else if (
    state.autoDestroy &&
    (!writing || (writing.autoDestroy && (writing.finished || writing.writable === false)))
  ) {
    stream.destroy();
  }
}
