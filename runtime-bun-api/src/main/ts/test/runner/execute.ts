// Runs the tests of a group, with their hooks.
import { Attempt, running } from "../attempt";
import { host, type Result } from "./host";
import { describeThrown, type Failure, nextTurn, runStep } from "./step";
import { currentFile, fullName, Group, type Step, type Test } from "./tree";

const { options } = host;

export function report(group: Group, name: string, fields: Partial<Result>, listed = true): void {
  const file = currentFile("A test");
  file.allPassed &&= fields.status === "pass";
  const blank = { line: 0, status: "fail", millis: 0, assertions: 0, note: "", reason: "", report: "" } as const;
  host.report({ ...blank, file: file.path, groups: group.names, name, ...fields }, listed);
}

/** Stops at the first that fails. */
async function runSteps(steps: Step[], attempt: Attempt): Promise<Failure | undefined> {
  for (const step of steps) {
    const failure = await runStep(step, attempt);
    if (failure) return failure;
  }
  return undefined;
}

/** Returns whether they all succeeded. */
export async function runHooks(group: Group, name: "beforeAll" | "afterAll"): Promise<boolean> {
  if (group.hooks[name].length === 0) return true;
  const attempt = new Attempt([], false);
  running.add(attempt);
  const failure = await runSteps(group.hooks[name], attempt);
  running.delete(attempt);
  const { afterEach, afterAll } = attempt.lateHooks;
  group.hooks.afterEach.push(...afterEach);
  group.hooks.afterAll.push(...afterAll);
  if (failure) {
    host.print(failure.report);
    report(group, `(${name})`, failure);
  }
  return !failure;
}

function miscounted({ assertions, expectedAssertions: expected }: Attempt): Failure | undefined {
  if (expected === undefined || (expected === "some" ? assertions > 0 : assertions === expected)) return undefined;
  return { reason: `expected ${expected} assertions, but the test ended with ${assertions}.`, report: "" };
}

async function runBody(test: Test, step: Step, attempt: Attempt): Promise<Failure | undefined> {
  const failure = (await runStep(step, attempt)) ?? (await rejectionLeftBy(attempt)) ?? miscounted(attempt);
  if (test.mode === undefined || failure?.timedOut) return failure;
  return failure
    ? undefined
    : { reason: `this test is marked as ${test.mode} but it passed. Remove .${test.mode}.`, report: "" };
}

/** A rejection counts as unhandled only once the microtasks have run, which is after a short test has ended. */
async function rejectionLeftBy(attempt: Attempt): Promise<Failure | undefined> {
  let failure: Failure | undefined;
  attempt.interrupt = error => {
    failure ??= describeThrown(error);
  };
  await nextTurn();
  attempt.interrupt = undefined;
  return failure;
}

async function runAttempt(test: Test, step: Step, attempt: Attempt): Promise<Failure | undefined> {
  const { lineage } = test.parent;
  const { lateHooks } = attempt;
  running.add(attempt);
  const before = lineage.flatMap(group => group.hooks.beforeEach);
  const failures = [(await runSteps(before, attempt)) ?? (await runBody(test, step, attempt))];
  if (attempt.excuse) failures.pop();
  if (failures[0]) host.print(failures[0].report);
  const after = [
    ...lateHooks.afterEach,
    ...lateHooks.afterAll,
    ...lineage.toReversed().flatMap(group => group.hooks.afterEach),
  ];
  for (const steps of [after, lateHooks.onTestFinished]) {
    const failure = await runSteps(steps, attempt);
    if (failure) host.print(failure.report);
    failures.push(failure);
  }
  running.delete(attempt);
  return failures.find(Boolean);
}

async function runTest(test: Test): Promise<void> {
  const { name, parent, line, step, mode, repeats } = test;
  if (!step || mode === "skip" || (mode === "todo" && !options.todo))
    return report(parent, name, { line, status: mode === "todo" ? "todo" : "skip" });
  const { snapshotCounts } = currentFile("A test");
  const title = fullName(test);
  const isOwn = (key: string) => key === title || key.startsWith(`${title}: `);
  const most = 1 + (repeats || (test.retry ?? options.retry));
  const countsBefore = new Map(most > 1 ? snapshotCounts : []);
  let outcome: Partial<Result> = {};
  for (let count = 1; count <= most; count++) {
    // Every attempt is compared with the same snapshots.
    if (count > 1)
      for (const key of snapshotCounts.keys().filter(isOwn)) snapshotCounts.set(key, countsBefore.get(key) ?? 0);
    const attempt = new Attempt([...parent.names, name], Boolean(test.concurrent));
    const started = host.now();
    const failure = await runAttempt(test, step, attempt);
    const status = attempt.excuse ?? (failure ? "fail" : mode === "todo" ? "todo" : "pass");
    const note = count > 1 ? ` (${repeats ? "run" : "attempt"} ${count})` : "";
    if (!repeats || outcome.status !== "fail")
      outcome = { ...failure, status, line, note, millis: host.now() - started, assertions: attempt.assertions };
    if (!repeats && !failure) break;
  }
  report(parent, name, outcome);
}

/** Neighbouring concurrent tests overlap, up to the limit. Everything else waits for them. */
class Overlap {
  readonly #unfinished = new Set<Promise<void>>();

  async start(test: Test): Promise<void> {
    while (this.#unfinished.size >= (options.maxConcurrency || Infinity)) await Promise.race(this.#unfinished);
    const done: Promise<void> = runTest(test).finally(() => this.#unfinished.delete(done));
    this.#unfinished.add(done);
  }

  async finish(): Promise<void> {
    if (this.#unfinished.size > 0) await Promise.all(this.#unfinished);
  }
}

async function runMembers(group: Group, overlap: Overlap): Promise<void> {
  const hasHooks = group.marks.mode !== "skip" && (group.marks.mode !== "todo" || options.todo);
  const runAll = async (name: "beforeAll" | "afterAll") => {
    if (!hasHooks || group.hooks[name].length === 0) return true;
    await overlap.finish();
    return runHooks(group, name);
  };
  for (const member of (await runAll("beforeAll")) ? group.members : []) {
    if (!(member instanceof Group || member.concurrent)) await overlap.finish();
    if (host.hasBailed()) break;
    await (member instanceof Group
      ? runMembers(member, overlap)
      : member.concurrent
        ? overlap.start(member)
        : runTest(member));
  }
  await runAll("afterAll");
}

export async function runGroup(group: Group): Promise<void> {
  const overlap = new Overlap();
  await runMembers(group, overlap);
  await overlap.finish();
}
