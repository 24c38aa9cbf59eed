import { host as inspector } from "#core/inspect/host";
import { currentAttempt } from "./attempt";
import { host } from "./host";

export type Settled = { rejected: boolean; value: unknown };

const ignore = () => {};

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** As in Bun, it waits without returning to the caller. Undefined where that cannot be done. */
export function settleNow(promise: Promise<unknown>): Settled | undefined {
  promise.catch(ignore);
  const attempt = currentAttempt();
  const step = attempt?.interrupt;
  const isPending = () => inspector.promiseState(promise).state === "pending";
  if (isPending()) host.waitUntil(() => !isPending() || attempt?.interrupt !== step);
  if (attempt?.interrupt !== step) throw new Error("The test ended while it waited for a promise");
  const { state, result } = inspector.promiseState(promise);
  return state === "pending" ? undefined : { rejected: state === "rejected", value: result };
}

/** Goes on at once if it can. Otherwise it returns a promise, which the test waits for even if its code does not. */
export function whenSettled<Result>(
  thenable: PromiseLike<unknown>,
  next: (settled: Settled) => Result | Promise<Result>,
): Result | Promise<Result> {
  const promise = Promise.resolve(thenable);
  const settled = settleNow(promise);
  if (settled) return next(settled);
  return promise.then(
    value => next({ rejected: false, value }),
    value => next({ rejected: true, value }),
  );
}

export function keepTestOpen(check: Promise<unknown>): Promise<unknown> {
  const pending = currentAttempt()?.pending;
  const result = check.finally(() => pending?.delete(check));
  pending?.add(check);
  return result;
}
