import type { AnyFunction } from "#core/builtin/index";
import { validateFunction } from "#core/errors/validate";
import { host } from "./host";

export function nextTick<Args extends unknown[]>(callback: (...args: Args) => unknown, ...args: Args): void {
  validateFunction(callback, "callback");
  host.nextTick(callback, ...args);
}

export function queueMicrotask(callback: AnyFunction): void {
  validateFunction(callback, "callback");
  host.queueMicrotask(callback);
}

/** Treats a value as an exception that nothing caught. */
export function reportError(error: unknown): void {
  host.reportUncaught(error);
}
