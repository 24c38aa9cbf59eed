// The start and the end of a stream's life, for both of its sides.
import { AbortError } from "#core/errors/index";
import { nextTick } from "#core/loop/microtasks";
import { combine, multipleCallback } from "./errors";
import type { SideState } from "./side-state";
import type { AnyStream, Callback, Failure, StreamOptions } from "./types";

interface OwnStream extends AnyStream {
  _construct?(callback: Callback): void;
  _destroy(error: Error | null, callback: Callback): void;
  destroy(error?: Failure): unknown;
}

/** A destruction that waits for `_construct` to finish. */
const postponed = new WeakMap<object, (error: Failure) => void>();

function sidesOf({ _readableState: readable, _writableState: writable }: AnyStream): SideState[] {
  if (readable && writable) return [writable, readable];
  return readable ? [readable] : writable ? [writable] : [];
}

export function recordError(stream: AnyStream, error: Failure): void {
  if (error) for (const side of sidesOf(stream)) side.errored ||= error;
}

function emitError(stream: AnyStream, error: Failure): void {
  const sides = sidesOf(stream);
  if (sides.some(side => side.errorEmitted)) return;
  for (const side of sides) side.errorEmitted = true;
  stream.emit("error", error);
}

function emitEnding(stream: AnyStream, error: Failure): void {
  if (error) emitError(stream, error);
  const sides = sidesOf(stream);
  for (const side of sides) side.closeEmitted = true;
  if (sides.some(side => side.emitClose)) stream.emit("close");
}

function tearDown(stream: OwnStream, cause: Failure, callback?: Callback): void {
  let isDone = false;
  const done = (error: Failure) => {
    if (isDone) return;
    isDone = true;
    recordError(stream, error);
    for (const side of sidesOf(stream)) side.closed = true;
    if (typeof callback === "function") callback(error);
    nextTick(emitEnding, stream, error);
  };
  try {
    stream._destroy(cause || null, done);
  } catch (error) {
    done(error as Error);
  }
}

/** The `destroy` method of our own streams. */
export function destroyOwn(stream: OwnStream, error?: Failure, callback?: Callback): void {
  const sides = sidesOf(stream);
  if (sides.some(side => side.destroyed)) {
    if (typeof callback === "function") callback();
    return;
  }
  recordError(stream, error);
  for (const side of sides) side.destroyed = true;
  if (sides[0]?.constructed !== false) tearDown(stream, error, callback);
  else postponed.set(stream, failure => tearDown(stream, combine(failure, error), callback));
}

export function undestroy(stream: AnyStream): void {
  for (const side of sidesOf(stream)) side.revive();
}

/** Destroys a stream, or only emits the error if it does not destroy itself. */
export function fail(stream: AnyStream, error: Failure, defer = false): void {
  const sides = sidesOf(stream);
  if (sides.some(side => side.destroyed)) return;
  if (sides.some(side => side.autoDestroy)) stream.destroy?.(error);
  else if (error) {
    recordError(stream, error);
    if (defer) nextTick(emitError, stream, error);
    else emitError(stream, error);
  }
}

function runConstruct(stream: OwnStream): void {
  let isDone = false;
  const settle = (error: Failure) => {
    if (isDone) return fail(stream, error ?? multipleCallback());
    isDone = true;
    const sides = sidesOf(stream);
    for (const side of sides) side.constructed = true;
    if (sides[0].destroyed) postponed.get(stream)?.(error);
    else if (error) fail(stream, error, true);
    else for (const side of sides.reverse()) side.afterConstruct(stream);
  };
  try {
    stream._construct?.(error => nextTick(settle, error));
  } catch (error) {
    nextTick(settle, error as Error);
  }
}

/** The last step of every constructor. */
export function begin(stream: OwnStream, options: StreamOptions | undefined): void {
  if (typeof options?.destroy === "function") stream._destroy = options.destroy;
  if (typeof options?.construct === "function") stream._construct = options.construct;
  if (typeof stream._construct === "function") {
    const sides = sidesOf(stream);
    // Old code calls both Readable and Writable on one object.
    if (sides.every(side => side.constructed)) nextTick(runConstruct, stream);
    for (const side of sides) side.constructed = false;
  }
  if (options?.signal) import.meta.load<typeof import("./abort")>("./abort").addAbortSignal(options.signal, stream);
}

export async function dispose(stream: OwnStream, isComplete: boolean | undefined): Promise<void> {
  const error = stream.destroyed || isComplete ? null : new AbortError();
  if (!stream.destroyed) stream.destroy(error);
  const { finished } = import.meta.load<typeof import("./finished")>("./finished");
  await new Promise<void>((resolve, reject) => {
    finished(stream, failure =>
      failure && failure !== error && failure.name !== "AbortError" ? reject(failure) : resolve(),
    );
  });
}

/** Destroys a stream of any make. One that is cut short gets an AbortError. */
export function destroy(given: object | null | undefined, cause?: Failure): void {
  const status = import.meta.load<typeof import("./status")>("./status");
  if (!given || status.isDestroyed(given)) return;
  const stream = given as AnyStream & { socket?: unknown; req?: { abort(): void }; abort(): void; close?(): void };
  const error = cause || (status.isFinished(stream) ? cause : new AbortError());
  if (status.isServerRequest(stream)) {
    // The socket must live on, to carry the response.
    stream.socket = null;
    stream.destroy?.(error);
  } else if (status.isClientRequest(stream)) stream.abort();
  else if (status.isClientRequest(stream.req)) stream.req?.abort();
  else if (typeof stream.destroy === "function") stream.destroy(error);
  else if (typeof stream.close === "function") stream.close();
  else {
    nextTick(() => {
      if (error) stream.emit("error", error);
      nextTick(() => stream.emit("close"));
    });
  }
  if (!stream.destroyed) status.markDestroyed(stream);
}
