import { AbortError, invalidArgType } from "#core/errors/index";
import { validateAbortSignal, validateFunction, validateObject } from "#core/errors/validate";
import { host as loop } from "#core/loop/host";
import { nextTick } from "#core/loop/microtasks";
import type { AbortSignal } from "#core/web/events/abort";
import { runWithStores } from "#node/async_hooks/local-storage";
import type { Listener } from "#node/events/emitter";
import { prematureClose } from "./errors";
import * as status from "./status";
import type { AnyStream, Callback, Failure } from "./types";

export interface FinishedOptions {
  readable?: boolean;
  writable?: boolean;
  error?: boolean;
  signal?: AbortSignal;
}

/** Calls back once, when a stream has ended, failed or closed. Returns what removes its listeners. */
export function finished(stream: object, callback: Callback): () => void;
export function finished(stream: object, options: FinishedOptions | null | undefined, callback: Callback): () => void;
export function finished(stream: object, ...args: unknown[]): () => void {
  const [given, callback] = args.length === 1 ? [undefined, args[0]] : args;
  if (given != null) validateObject(given, "options");
  const options: FinishedOptions = given ?? {};
  validateFunction(callback, "callback");
  validateAbortSignal(options.signal, "options.signal");

  const stores = loop.frameStores();
  const undo: (() => void)[] = [];
  const { signal } = options;
  let isSettled = false;
  const settle = (...outcome: [error?: Failure]) => {
    if (isSettled) return;
    isSettled = true;
    signal?.removeEventListener("abort", onAbort);
    runWithStores(stores, callback, stream, outcome);
  };
  const removeListeners = () => {
    for (const step of undo.splice(0)) step();
  };
  const onAbort = () => {
    removeListeners();
    settle(new AbortError(undefined, { cause: signal?.reason }));
  };

  const web = status.webState(stream);
  if (status.isNodeStream(stream)) watch(stream, options, settle, undo);
  else if (web) {
    web.finished.promise.then(
      () => nextTick(settle),
      (error: Error) => nextTick(settle, error),
    );
  } else throw invalidArgType("stream", ["ReadableStream", "WritableStream", "Stream"], stream);

  if (signal?.aborted) nextTick(onAbort);
  else signal?.addEventListener("abort", onAbort, { once: true });
  return () => {
    isSettled = true;
    signal?.removeEventListener("abort", onAbort);
    removeListeners();
  };
}

function watch(
  stream: AnyStream & { req?: AnyStream; aborted?: unknown },
  options: FinishedOptions,
  settle: Callback,
  undo: (() => void)[],
): void {
  const listen = (emitter: AnyStream, type: string, listener: Listener) => {
    emitter.on(type, listener);
    undo.push(() => emitter.removeListener(type, listener));
  };
  const canRead = status.hasReadableSide(stream) as boolean;
  const canWrite = status.hasWritableSide(stream) as boolean;
  const awaitsRead = options.readable ?? canRead;
  const awaitsWrite = options.writable ?? canWrite;
  let awaitsClose = status.willEmitClose(stream) && canRead === awaitsRead && canWrite === awaitsWrite;
  let hasRead = status.hasFinishedReading(stream, true);
  let hasWritten = status.hasFinishedWriting(stream, true);

  const onFinish = () => {
    hasWritten = true;
    // Someone destroyed it by hand, so "close" cannot be relied on.
    if (stream.destroyed) awaitsClose = false;
    if (!(awaitsClose && (!stream.readable || awaitsRead)) && (!awaitsRead || hasRead)) settle();
  };
  const onEnd = () => {
    hasRead = true;
    if (stream.destroyed) awaitsClose = false;
    if (!(awaitsClose && (!stream.writable || awaitsWrite)) && (!awaitsWrite || hasWritten)) settle();
  };
  const onClose = () => {
    const error = status.errorOf(stream);
    const isReadCut =
      awaitsRead && !hasRead && canRead && "pause" in stream && !status.hasFinishedReading(stream, true);
    const isWriteCut = awaitsWrite && !hasWritten && !status.hasFinishedWriting(stream, true);
    if (error) settle(error);
    else if (isReadCut || isWriteCut) settle(prematureClose());
    else settle();
  };
  const onAlreadyOver = () => {
    const error = status.errorOf(stream);
    if (error) settle(error);
    else settle();
  };

  const { _readableState: readState, _writableState: writeState } = stream;
  if (status.isClientRequest(stream)) {
    listen(stream, "complete", onFinish);
    if (!awaitsClose) listen(stream, "abort", onClose);
    if (stream.req) listen(stream.req, "finish", onFinish);
    else listen(stream, "request", () => stream.req && listen(stream.req, "finish", onFinish));
  } else if (awaitsWrite && !writeState) {
    for (const type of ["end", "close"]) listen(stream, type, () => stream.writable || onFinish());
  }
  if (!awaitsClose && typeof stream.aborted === "boolean") listen(stream, "aborted", onClose);
  listen(stream, "end", onEnd);
  listen(stream, "finish", onFinish);
  if (options.error !== false) listen(stream, "error", settle);
  listen(stream, "close", onClose);

  const isWriteOver = (hasWritten || status.isWritable(stream) === false) && !writeState?.pendingcb;
  const isReadOver = hasRead || status.isReadable(stream) === false;
  if (status.isClosed(stream)) nextTick(onClose);
  else if (writeState?.errorEmitted || readState?.errorEmitted) {
    if (!awaitsClose) nextTick(onAlreadyOver);
  } else if (!awaitsRead && (!awaitsClose || status.isReadable(stream)) && isWriteOver) nextTick(onAlreadyOver);
  else if (!awaitsWrite && (!awaitsClose || status.isWritable(stream)) && isReadOver) nextTick(onAlreadyOver);
  else if (readState && stream.req && stream.aborted) nextTick(onAlreadyOver);
}
