// What an emitter does about bad arguments, unhandled errors, rejected listeners and leaks.
import { codedError, invalidArgType } from "#core/errors/index";
import { validateBoolean, validateNumber } from "#core/errors/validate";
import { showValue } from "#core/errors/wording";
import { nextTick } from "#core/loop/microtasks";
import { captures, type EventEmitter } from "./emitter";

export function refuseListener(listener: unknown): never {
  throw invalidArgType("listener", "Function", listener);
}

export function refuseLimit(count: unknown, name: string): void {
  validateNumber(count, name, 0);
}

export function checkedFlag(flag: unknown, name: string): boolean {
  validateBoolean(flag, name);
  return flag;
}

export function unhandledError(value: unknown): Error {
  if (value instanceof Error) return value;
  let shown: string;
  try {
    shown = showValue(value);
  } catch {
    shown = String(value);
  }
  return codedError(Error, "ERR_UNHANDLED_ERROR", `Unhandled error. (${shown})`, { context: value });
}

export function captureRejection(emitter: EventEmitter, result: unknown, type: string | symbol, args: unknown[]): void {
  const deliver = (error: unknown) => {
    const handler = Reflect.get(emitter, Symbol.for("nodejs.rejection"));
    if (typeof handler === "function") return handler.call(emitter, error, type, ...args);
    // An async error listener that rejects must not be called again for ever.
    const capturing = emitter[captures];
    emitter[captures] = false;
    try {
      emitter.emit("error", error);
    } finally {
      emitter[captures] = capturing;
    }
  };
  try {
    const then = (result as PromiseLike<unknown> | null)?.then;
    if (typeof then === "function") then.call(result, undefined, (error: unknown) => nextTick(deliver, error));
  } catch (error) {
    emitter.emit("error", error);
  }
}

export function warnOfLeak(emitter: EventEmitter, type: string | symbol, count: number, limit: number): void {
  const message =
    `Possible EventEmitter memory leak detected. ${count} ${String(type)} listeners added to ${showValue(emitter, -1)}. ` +
    `MaxListeners is ${limit}. Use emitter.setMaxListeners() to increase limit`;
  const warning = Object.assign(new Error(message), { name: "MaxListenersExceededWarning", emitter, type, count });
  import.meta.load<typeof import("#node/process/warnings")>("#node/process/warnings").emitWarning(warning);
}
