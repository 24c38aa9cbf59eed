// What `bunj test` runs: the preloads, and then each file.
import { defineLazy } from "#core/builtin/index";
import { Module } from "#core/module/commonjs";
import { process } from "#node/process/index";
import { currentAttempt, totals } from "../attempt";
import api from "../index";
import { unfinishedMocks } from "../mock/module";
import { report, runGroup, runHooks } from "./execute";
import { host } from "./host";
import { selection, selectTests } from "./select";
import { describeThrown, nextTurn } from "./step";
import { Group, state, type TestFile } from "./tree";

const GLOBALS =
  "test it describe expect expectTypeOf beforeAll beforeEach afterEach afterAll onTestFinished jest vi xit xtest xdescribe";

const { options } = host;

/** Ends the loading of a file with an error. */
let interruptLoading: ((error: unknown) => void) | undefined;

function reportError(error: unknown): void {
  const { reason, report: text } = describeThrown(error);
  host.reportError(text || `error: ${reason}\n`);
}

function onUncaught(error: unknown): void {
  (currentAttempt()?.interrupt ?? interruptLoading ?? reportError)(error);
}

function openFile(path: string, root: Group, defaultTimeout: number): TestFile {
  state.file = { path, defaultTimeout, collecting: root, snapshotCounts: new Map(), allPassed: true };
  return state.file;
}

/** Returns whether it has loaded without any error. */
async function load(root: Group, start: () => Promise<void>): Promise<boolean> {
  const interruption = Promise.withResolvers<never>();
  interruptLoading = interruption.reject;
  const loading = async () => {
    await start();
    await Promise.all(unfinishedMocks);
    await nextTurn();
  };
  try {
    await Promise.race([loading(), interruption.promise]);
    return true;
  } catch (error) {
    reportError(error);
    report(root, "(loading)", describeThrown(error), false);
    return false;
  } finally {
    interruptLoading = undefined;
  }
}

/** Calls each `describe` function after the one around it has ended. A group whose function throws is dropped. */
async function collect(file: TestFile, group: Group): Promise<void> {
  for (const member of group.members.filter(inner => inner instanceof Group)) {
    file.collecting = member;
    try {
      await member.declare();
    } catch (error) {
      reportError(error);
      file.allPassed = false;
      group.members = group.members.filter(other => other !== member);
      continue;
    }
    await collect(file, member);
  }
}

function attemptTo(action: () => void): void {
  try {
    action();
  } catch (error) {
    reportError(error);
  }
}

async function runFiles(shared: Group, defaultTimeout: number): Promise<void> {
  let ready: boolean | undefined;
  for (const path of options.files) {
    for (let run = 1; run <= options.runs && !host.hasBailed(); run++) {
      const root = new Group("", shared, { concurrent: host.startFile(path, run) });
      const file = openFile(path, root, defaultTimeout);
      process.argv[1] = path;
      if (run > 1) delete Module._cache[path];
      if (!(await load(root, () => host.loadFile(path)))) continue;
      await collect(file, root);
      file.collecting = undefined;
      file.allPassed = selectTests(root) && file.allPassed;
      if (root.members.length === 0 && options.namePattern !== undefined) continue;
      ready ??= await runHooks(shared, "beforeAll");
      if (ready) await runGroup(root);
      attemptTo(() => host.saveSnapshots(file.allPassed));
    }
  }
  if (ready !== undefined) await runHooks(shared, "afterAll");
}

export async function main(): Promise<void> {
  if (options.namePattern !== undefined) RegExp(options.namePattern);
  const exit = host.begin(onUncaught);
  for (const name of GLOBALS.split(" ")) defineLazy(globalThis, name, () => Reflect.get(api, name), false);
  // The hooks that preloads declare go round every file.
  const shared = new Group("", undefined);
  const preloading = openFile(options.files[0], shared, options.timeout);
  const loadAll = async () => {
    for (const preload of options.preloads) await host.load(preload);
  };
  if (await load(shared, loadAll)) await runFiles(shared, preloading.defaultTimeout);
  attemptTo(host.saveInlineSnapshots);
  exit(Number(process.exitCode ?? 0), selection.filteredOut, totals.assertions);
}
