// The functions of node:events, which take emitters and EventTargets alike.
import { AbortError, invalidArgType } from "#core/errors/index";
import {
  validateAbortSignal,
  validateFunction,
  validateInteger,
  validateNumber,
  validateObject,
} from "#core/errors/validate";
import { queueMicrotask } from "#core/loop/microtasks";
import { defaults, type EventEmitter, type Listener } from "./emitter";

type EventName = string | symbol;

interface Target {
  addEventListener(type: EventName, listener: Listener, options?: object): void;
  removeEventListener(type: EventName, listener: Listener): void;
}
interface Signal extends Target {
  readonly aborted: boolean;
  readonly reason: unknown;
}
type Source = EventEmitter | Target;

const targetLimits = new WeakMap<Target, number>();
const isEmitter = (source: Source): source is EventEmitter => typeof (source as EventEmitter)?.on === "function";
const isTarget = (source: Source): source is Target => typeof (source as Target)?.addEventListener === "function";
const notASource = (name: string, value: unknown) => invalidArgType(name, ["EventEmitter", "EventTarget"], value);

/** Returns what undoes it. */
function listen(source: Source, type: EventName, listener: Listener): () => void {
  if (isEmitter(source)) {
    source.on(type, listener);
    return () => source.removeListener(type, listener);
  }
  if (!isTarget(source)) throw invalidArgType("emitter", "EventEmitter", source);
  source.addEventListener(type, listener);
  return () => source.removeEventListener(type, listener);
}

/** Listens for an event, and for the errors and the abort that end the wait for it. */
function subscribe(
  source: Source,
  type: EventName,
  options: { signal?: Signal },
  onEvent: Listener,
  onFailure: (error: unknown) => void,
): (() => void)[] {
  validateObject(options as unknown, "options");
  const { signal } = options;
  validateAbortSignal(signal, "options.signal");
  const aborted = () => new AbortError(undefined, { cause: signal?.reason });
  if (signal?.aborted) throw aborted();
  const undo = [listen(source, type, onEvent)];
  if (type !== "error" && isEmitter(source)) undo.push(listen(source, "error", onFailure));
  if (signal) undo.push(addAbortListener(signal, () => onFailure(aborted()))[Symbol.dispose]);
  return undo;
}

export function once(source: Source, type: EventName, options: { signal?: Signal } = {}): Promise<unknown[]> {
  return new Promise((resolve, reject) => {
    const settle = <Value>(how: (value: Value) => void, value: Value) => {
      for (const stop of undo) stop();
      how(value);
    };
    const undo = subscribe(
      source,
      type,
      options,
      (...args: unknown[]) => settle(resolve, args),
      error => settle(reject, error),
    );
  });
}

interface IterationOptions {
  signal?: Signal;
  close?: string[];
  highWaterMark?: number;
  lowWaterMark?: number;
}

export const WATERMARKS: symbol = Symbol.for("nodejs.watermarkData");

export function on(source: Source, type: EventName, options: IterationOptions = {}): AsyncIterableIterator<unknown[]> {
  const { highWaterMark = Number.MAX_SAFE_INTEGER, lowWaterMark = 1, close = [] } = options ?? {};
  validateInteger(highWaterMark, "options.highWaterMark", 1);
  validateInteger(lowWaterMark, "options.lowWaterMark", 1);
  const flow = source as unknown as { pause(): void; resume(): void };
  const unread: unknown[][] = [];
  const readers: PromiseWithResolvers<IteratorResult<unknown[]>>[] = [];
  let failure: { error: unknown } | undefined;
  let paused = false;
  let ended = false;

  function end(): IteratorResult<unknown[]> {
    ended = true;
    for (const stop of undo.splice(0)) stop();
    for (const reader of readers.splice(0)) reader.resolve({ value: undefined, done: true });
    return { value: undefined, done: true };
  }
  function fail(error: unknown): void {
    if (readers.length > 0) readers.shift()?.reject(error);
    else failure = { error };
    end();
  }
  function receive(...value: unknown[]): void {
    if (readers.length > 0) readers.shift()?.resolve({ value, done: false });
    else if (unread.push(value) > highWaterMark && !paused) {
      paused = true;
      flow.pause();
    }
  }
  const undo = subscribe(source, type, options, receive, fail);
  for (const closing of close) undo.push(listen(source, closing, end));

  const watermarks = {
    high: highWaterMark,
    low: lowWaterMark,
    get size() {
      return unread.length;
    },
    get isPaused() {
      return paused;
    },
  };
  const iterator: AsyncIterableIterator<unknown[]> = {
    [WATERMARKS]: watermarks,
    next() {
      const value = unread.shift();
      if (paused && unread.length < lowWaterMark) {
        paused = false;
        flow.resume();
      }
      if (value !== undefined) return Promise.resolve({ value, done: false });
      const thrown = failure;
      failure = undefined;
      if (thrown) return Promise.reject(thrown.error);
      if (ended) return Promise.resolve(end());
      readers.push(Promise.withResolvers());
      return readers[readers.length - 1].promise;
    },
    return: async () => end(),
    throw(error) {
      if (!(error instanceof Error)) throw invalidArgType("EventEmitter.AsyncIterator", "Error", error);
      fail(error);
      return Promise.resolve(end());
    },
    [Symbol.asyncIterator]: () => iterator,
  };
  return Object.setPrototypeOf(iterator, Object.getPrototypeOf(Object.getPrototypeOf(async function* () {}).prototype));
}

export function addAbortListener(signal: Signal, listener: Listener): Disposable {
  if (signal === undefined) throw invalidArgType("signal", "AbortSignal", signal);
  validateAbortSignal(signal, "signal");
  validateFunction(listener, "listener");
  if (signal.aborted) queueMicrotask(() => listener());
  else signal.addEventListener("abort", listener, { once: true });
  return { [Symbol.dispose]: () => signal.removeEventListener("abort", listener) };
}

export function getEventListeners(source: Source, type: EventName): unknown[] {
  if (typeof (source as EventEmitter)?.listeners === "function") return (source as EventEmitter).listeners(type);
  if (!isTarget(source)) throw notASource("emitter", source);
  const { listenersOf } = import.meta.load<typeof import("#core/web/events/event-target")>(
    "#core/web/events/event-target",
  );
  return listenersOf(source as never, type as string);
}

export function listenerCount(source: Source, type: EventName): number {
  return isEmitter(source) ? source.listenerCount(type) : getEventListeners(source, type).length;
}

export function getMaxListeners(source: Source): number {
  if (isEmitter(source)) return source.getMaxListeners();
  if (!isTarget(source)) throw notASource("emitter", source);
  return targetLimits.get(source) ?? ("aborted" in source ? 0 : defaults.maxListeners);
}

export function setMaxListeners(count = defaults.maxListeners, ...sources: Source[]): void {
  validateNumber(count, "setMaxListeners", 0);
  if (sources.length === 0) defaults.maxListeners = count;
  for (const source of sources) {
    if (isEmitter(source)) source.setMaxListeners(count);
    else if (isTarget(source)) targetLimits.set(source, count);
    else throw notASource("eventTargets", source);
  }
}
