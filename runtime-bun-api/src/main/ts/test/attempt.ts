import { host as loop } from "#core/loop/host";
import type { Step } from "./runner/tree";

/** One run of a test with its hooks, or of a `beforeAll` or `afterAll`. */
export class Attempt {
  assertions = 0;
  expectedAssertions: number | "some" | undefined;
  /** Checks of promises that the test may not have awaited. */
  readonly pending = new Set<Promise<unknown>>();
  /** The hooks that the test has added while it runs. */
  readonly lateHooks = { afterEach: [] as Step[], afterAll: [] as Step[], onTestFinished: [] as Step[] };
  /** Ends the current step with an error. Undefined between steps. */
  interrupt: ((error: unknown) => void) | undefined;

  /** Set by a test that skips itself while it runs. Its outcome then does not count. */
  excuse: "skip" | "todo" | undefined;

  /** `names` are those of the test's groups and then its own. A hook has none. */
  constructor(
    readonly names: string[],
    readonly isConcurrent: boolean,
  ) {}
}

export const running = new Set<Attempt>();
export const totals = { assertions: 0 };

/** Among concurrent tests, it follows the same calls as an AsyncLocalStorage. */
export function currentAttempt(): Attempt | undefined {
  const followed = loop.frameStores()?.get(running) as Attempt | undefined;
  return followed ?? (running.size === 1 ? running.values().next().value : undefined);
}

export function callWithin<Result>(attempt: Attempt, action: () => Result): Result {
  const outer = loop.frameStores();
  loop.setFrameStores(new Map(outer).set(running, attempt));
  try {
    return action();
  } finally {
    loop.setFrameStores(outer);
  }
}
