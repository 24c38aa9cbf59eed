import { host as inspector } from "#core/inspect/host";
import { setImmediate } from "#core/loop/timers";
import { type Attempt, callWithin } from "../attempt";
import { host as testHost } from "../host";
import { isThenable } from "../waiting";
import { host } from "./host";
import { currentFile, type Step } from "./tree";

const LONGEST_WAIT = 2 ** 31 - 1;
const RUNNER_FRAMES = /^ *at (?:.*\bbunj:bun\/(?:test|equality)\/.*|async all \(native\))\n/gm;

/** `report` is what was thrown, as it is printed. It is empty for a failure of the runner's own, such as a timeout. */
export interface Failure {
  reason: string;
  report: string;
  timedOut?: boolean;
}

export const nextTurn = () => new Promise<void>(resolve => setImmediate(resolve));

export function describeThrown(thrown: unknown): Failure {
  const { describeUncaught } = import.meta.load<typeof import("#core/errors/report")>("#core/errors/report");
  try {
    const report = describeUncaught(thrown).replace(RUNNER_FRAMES, "");
    return { reason: Error.isError(thrown) ? `${thrown.message}` : report.trim(), report };
  } catch {
    return { reason: "a value that cannot be shown was thrown", report: "" };
  }
}

async function call({ body, args }: Step, attempt: Attempt): Promise<void> {
  const done = body.length > args.length ? Promise.withResolvers<void>() : undefined;
  const finish = (error?: unknown) => (error === undefined || error === null ? done?.resolve() : done?.reject(error));
  const run = () => (done ? body(...args, finish) : body(...args));
  const result = attempt.isConcurrent ? callWithin(attempt, run) : run();
  // As in Bun, an async function that has ended already need not call `done`.
  if (result instanceof Promise && inspector.promiseState(result).state === "fulfilled") done?.resolve();
  if (done || isThenable(result)) await Promise.all([result, done?.promise]);
  while (attempt.pending.size > 0) await Promise.allSettled(attempt.pending);
}

/** Runs a test's function or a hook, until it ends, throws, times out or is interrupted by an uncaught error. */
export async function runStep(step: Step, attempt: Attempt): Promise<Failure | undefined> {
  const outcome = Promise.withResolvers<Failure | undefined>();
  let ended = false;
  const end = (failure?: () => Failure) => {
    if (ended) return;
    ended = true;
    attempt.interrupt = undefined;
    cancelTimeout();
    outcome.resolve(failure?.());
  };
  const interrupt = (error: unknown) => end(() => describeThrown(error));
  const limit = step.timeout ?? currentFile("A test").defaultTimeout;
  const cancelTimeout = host.after(Math.min(limit || LONGEST_WAIT, LONGEST_WAIT), () => {
    const owed = step.body.length > step.args.length ? ", before its done callback was called" : "";
    end(() => ({
      reason: `this ${attempt.names.length === 0 ? "hook" : "test"} timed out after ${limit}ms${owed}.`,
      report: "",
      timedOut: true,
    }));
  });
  attempt.interrupt = interrupt;
  call(step, attempt).then(() => end(), interrupt);
  const failure = await outcome.promise;
  // A fresh task lets a matcher that was still waiting give up, and lets the next one wait.
  if (failure || testHost.isPolling()) await nextTurn();
  return failure;
}
