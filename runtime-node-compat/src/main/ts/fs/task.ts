// An operation checks its arguments and returns a task. Running the task gives its sync, callback and promise forms.
import { AbortError } from "#core/errors/index";
import { nextTick } from "#core/loop/microtasks";
import type { Done, HostCall } from "./host";

export interface Signal {
  aborted: boolean;
  reason?: unknown;
  addEventListener(type: "abort", listener: () => void, options?: object): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

export interface Task<Result> {
  call: HostCall<unknown[], unknown>;
  args: unknown[];
  finish: ((raw: unknown) => Result) | undefined;
  /** Heeded by the asynchronous forms. */
  signal?: Signal;
  /** What a read or a write was given, which its callback gets back. */
  data?: unknown;
}

export function task<Args extends unknown[], Raw, Result = Raw>(
  call: HostCall<Args, Raw>,
  args: NoInfer<Args>,
  finish?: (raw: Raw) => Result,
): Task<Result> {
  return { call, args, finish } as unknown as Task<Result>;
}

export function runSync<Result>({ call, args, finish }: Task<Result>): Result {
  const raw = call(undefined, ...args);
  return finish === undefined ? (raw as Result) : finish(raw);
}

export function abortError(signal: Signal): Error {
  return new AbortError(undefined, { cause: signal.reason });
}

export function start<Result>({ call, args, finish, signal }: Task<Result>, done: Done<Result | undefined>): void {
  if (signal?.aborted) {
    nextTick(done, abortError(signal), undefined);
    return;
  }
  call(
    (error, raw) => {
      if (signal?.aborted) done(abortError(signal), undefined);
      else if (error) done(error, undefined);
      else done(null, finish === undefined ? (raw as Result) : finish(raw));
    },
    ...args,
  );
}

export function run<Result>(work: Task<Result>): Promise<Result> {
  return new Promise((resolve, reject) =>
    start(work, (error, result) => (error ? reject(error) : resolve(result as Result))),
  );
}

/** An operation of many steps. It yields tasks, and promises that only its asynchronous form may wait for. */
export type Steps<Result> = Generator<Task<unknown> | Promise<unknown>, Result, unknown>;

export function* step<Result>(work: Task<Result> | Promise<Result>): Steps<Result> {
  return (yield work) as Result;
}

export function runStepsSync<Result>(steps: Steps<Result>): Result {
  let next = steps.next();
  while (!next.done) {
    let result: unknown;
    try {
      result = runSync(next.value as Task<unknown>);
    } catch (error) {
      next = steps.throw(error);
      continue;
    }
    next = steps.next(result);
  }
  return next.value;
}

export async function runSteps<Result>(steps: Steps<Result>): Promise<Result> {
  let next = steps.next();
  while (!next.done) {
    next = await (next.value instanceof Promise ? next.value : run(next.value)).then(
      result => steps.next(result),
      error => steps.throw(error),
    );
  }
  return next.value;
}
