import { callerFrames } from "#core/errors/host";
import { invalidArgType } from "#core/errors/index";
import { validateAbortSignal, validateInteger, validateObject } from "#core/errors/validate";
import type { AbortSignal } from "#core/web/events/abort";

const MOST_CALL_SITES = 200;

export function isDeepStrictEqual(actual: unknown, expected: unknown, skipPrototype?: boolean): boolean {
  const { isDeepEqual } = import.meta.load<typeof import("#core/inspect/deep-equal")>("#core/inspect/deep-equal");
  return isDeepEqual(actual, expected, "strict", Boolean(skipPrototype));
}

/** Positions are always those of the source, so the `sourceMap` option changes nothing. */
export function getCallSites(countOrOptions: number | object = 10, options?: object): object[] {
  const count = typeof countOrOptions === "object" && options === undefined ? 10 : countOrOptions;
  validateObject(
    options === undefined && typeof countOrOptions === "object" ? countOrOptions : options === undefined ? {} : options,
    "options",
  );
  validateInteger(count, "frameCount", 1, MOST_CALL_SITES);
  const limit = Reflect.get(Error, "stackTraceLimit");
  Reflect.set(Error, "stackTraceLimit", MOST_CALL_SITES);
  const frames = callerFrames();
  Reflect.set(Error, "stackTraceLimit", limit);
  return frames.slice(0, count).map(({ functionName, file = "", line, column }) => ({
    __proto__: null,
    functionName,
    scriptId: file,
    scriptName: file,
    lineNumber: line,
    columnNumber: column,
    column,
  }));
}

/** Resolves when the signal aborts, unless the resource has been collected by then. */
export async function aborted(signal: AbortSignal, resource: object): Promise<unknown> {
  if (signal === undefined) throw invalidArgType("signal", "AbortSignal", signal);
  validateAbortSignal(signal, "signal");
  if (Object(resource) !== resource) throw invalidArgType("resource", "Object", resource);
  return signal.aborted ? undefined : nextAbort(signal, new WeakRef(resource));
}

function nextAbort(signal: AbortSignal, resource: WeakRef<object>): Promise<unknown> {
  return new Promise(resolve =>
    signal.addEventListener("abort", (event: unknown) => resource.deref() && resolve(event), { once: true }),
  );
}

export function markPromiseAsHandled(promise: Promise<unknown>): void {
  if (!(promise instanceof Promise)) throw invalidArgType("promise", "Promise", promise);
  promise.catch(() => {});
}

export function _extend(target: object, source: unknown): object {
  return typeof source === "object" && source !== null
    ? Object.assign(target, Object.fromEntries(Object.entries(source)))
    : target;
}
