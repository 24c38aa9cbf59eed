import type { AnyFunction, Opaque } from "#core/builtin/index";

export type TimerHandle = Opaque<"Timer">;

/** The store of each AsyncLocalStorage. A frame's map is never changed, only replaced. */
export type Stores = ReadonlyMap<object, unknown> | undefined;

interface LoopHost {
  createTimer(callback: AnyFunction, ...args: unknown[]): TimerHandle;
  immediate(callback: AnyFunction, ...args: unknown[]): TimerHandle;
  startTimer(timer: TimerHandle, delayMillis: number, repeats: boolean): void;
  stopTimer(timer: TimerHandle): void;
  referenceTimer(timer: TimerHandle, referenced: boolean): void;
  nextTick(callback: AnyFunction, ...args: unknown[]): void;
  queueMicrotask(callback: AnyFunction): void;
  frameStores(): Stores;
  setFrameStores(stores: Stores): void;
  reportUncaught(error: unknown): void;
  /** Monotonic, and counted from `timeOrigin`. */
  elapsedMillis(): number;
  timeOrigin(): number;
}

export const host = import.meta.host as LoopHost;
