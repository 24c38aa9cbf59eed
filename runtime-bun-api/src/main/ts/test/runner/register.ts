// The functions with which a file declares tests, groups and hooks.
import { callerFrames } from "#core/errors/host";
import { validateArray, validateFunction, validateNumber } from "#core/errors/validate";
import { currentAttempt } from "../attempt";
import { host } from "./host";
import { type Body, currentFile, Group, type HookName, type Marks, type Step } from "./tree";

interface TestOptions {
  timeout?: number;
  retry?: number;
  repeats?: number;
}

interface Declaration {
  name: string;
  body: Body | undefined;
  args: unknown[];
  options: TestOptions;
  marks: Marks;
}

export interface Declarer {
  (...given: unknown[]): void;
  readonly skip: Declarer;
  readonly todo: Declarer;
  readonly only: Declarer;
}

const MODIFIERS: Record<string, Marks> = {
  skip: { mode: "skip" },
  todo: { mode: "todo" },
  failing: { mode: "failing" },
  concurrent: { concurrent: true },
  serial: { concurrent: false },
  only: { only: true },
};

function toOptions(given: unknown): TestOptions {
  const options: TestOptions = typeof given === "number" ? { timeout: given } : (given ?? {});
  for (const key of ["timeout", "retry", "repeats"] as const) {
    if (options[key] !== undefined) validateNumber(options[key], `options.${key}`, 0);
  }
  if (options.retry && options.repeats) throw new Error("A test cannot have both retry and repeats");
  return options;
}

function openGroup(what: string): Group {
  const { collecting } = currentFile(what);
  if (!collecting) throw new Error(`Cannot call ${what} inside a test. Call it inside describe() instead.`);
  return collecting;
}

/** Makes `test` or `describe`, whose modifiers can be chained in any order. */
function declarer(
  what: string,
  add: (parent: Group, declared: Declaration) => void,
  marks: Marks = {},
  table?: unknown[],
): Declarer {
  function declare(...given: unknown[]): void {
    const parent = openGroup(what);
    if (marks.only && host.options.inCi)
      throw new Error(".only is refused while CI is set, so that no test is left out by mistake");
    const [label, ...rest] = given.length === 1 && typeof given[0] === "function" ? ["", ...given] : given;
    const [body, options] = typeof rest[1] === "function" ? [rest[1], rest[0]] : rest;
    const mode = parent.marks.mode === "skip" ? "skip" : (marks.mode ?? parent.marks.mode);
    if (body !== undefined || (mode !== "skip" && mode !== "todo")) validateFunction(body, "fn");
    const name = typeof label === "function" ? label.name : `${label ?? ""}`;
    const common = {
      body,
      options: toOptions(options),
      marks: { concurrent: parent.marks.concurrent, ...marks, mode },
    };
    const titles = table && import.meta.load<typeof import("./titles")>("./titles");
    for (const [index, row] of (table ?? [[]]).entries()) {
      const args = Array.isArray(row) ? row : [row];
      add(parent, { ...common, name: titles?.fillTitle(name, args, index) ?? name, args });
    }
  }
  const withMarks = (more: Marks | undefined) => declarer(what, add, { ...marks, ...more }, table);
  for (const [name, more] of Object.entries(MODIFIERS)) {
    Object.defineProperty(declare, name, { get: () => withMarks(more), configurable: true });
    if (name !== "only") Reflect.set(declare, `${name}If`, (holds: unknown) => withMarks(holds ? more : undefined));
  }
  return Object.assign(declare as Declarer, {
    if: (holds: unknown) => withMarks(holds ? undefined : MODIFIERS.skip),
    each(rows: unknown) {
      validateArray(rows, "table");
      return declarer(what, add, marks, rows);
    },
  });
}

export const test = declarer("test()", (parent, { name, body, args, options, marks }) => {
  const { timeout, retry, repeats = 0 } = options;
  const line = host.options.needsLines ? callerFrames()[0].line : 0;
  parent.members.push({
    ...marks,
    name: name || "(unnamed)",
    parent,
    line,
    step: body && { body, args, timeout },
    retry,
    repeats,
  });
});

export const describe = declarer("describe()", (parent, { name, body, args, marks }) => {
  parent.members.push(new Group(name, parent, marks, () => body?.(...args)));
});

function hook(name: HookName | "onTestFinished") {
  return (body: unknown, options?: unknown): void => {
    validateFunction(body, "fn");
    const step: Step = { body, args: [], timeout: toOptions(options).timeout };
    const attempt = currentFile(`${name}()`).collecting ? undefined : currentAttempt();
    if (attempt && name !== "beforeAll" && name !== "beforeEach") attempt.lateHooks[name].push(step);
    else if (name === "onTestFinished") throw new Error("Cannot call onTestFinished() outside a test");
    else openGroup(`${name}()`).hooks[name].push(step);
  };
}

export const hooks = {
  beforeAll: hook("beforeAll"),
  beforeEach: hook("beforeEach"),
  afterEach: hook("afterEach"),
  afterAll: hook("afterAll"),
  onTestFinished: hook("onTestFinished"),
};

export function setDefaultTimeout(millis: unknown): void {
  validateNumber(millis, "milliseconds", 0);
  currentFile("setDefaultTimeout()").defaultTimeout = millis;
}
