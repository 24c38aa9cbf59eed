import { codedError, invalidArgType, missingArgs } from "#core/errors/index";
import { validateOneOf } from "#core/errors/validate";
import { isDeepEqual, looselyEqual } from "#core/inspect/deep-equal";
import { host } from "#core/inspect/host";
import { AssertionError, failWith, type Message, wording } from "./assertion-error";
import { throwing } from "./throwing";

interface Settings {
  diff?: string;
  strict?: boolean;
  skipPrototype?: boolean;
}
type Test = (actual: unknown, expected: unknown, skipPrototype: boolean | undefined) => boolean;

const settingsOf = new WeakMap<object, Settings>();

function comparison(name: string, test: Test, wanted: boolean, operator = name) {
  function compare(this: object, ...args: [actual: unknown, expected: unknown, ...message: Message]): void {
    if (args.length < 2) throw missingArgs("actual", "expected");
    const [actual, expected, ...message] = args;
    const settings = settingsOf.get(this);
    if (test(actual, expected, settings?.skipPrototype) !== wanted)
      failWith({ actual, expected, operator, diff: settings?.diff }, message);
  }
  return Object.defineProperty(compare, "name", { value: name });
}

const looselyDeep: Test = (actual, expected) => isDeepEqual(actual, expected, "loose");
const strictlyDeep: Test = (actual, expected, skipPrototype) => isDeepEqual(actual, expected, "strict", skipPrototype);

function checkTruthy(args: [value?: unknown, ...message: Message]): void {
  const [actual, ...message] = args;
  if (actual) return;
  const generated = args.length === 0 ? "No value argument passed to `assert.ok()`" : wording().describeFalsyCall();
  failWith({ actual, expected: true, operator: "==" }, message, generated);
}

function checkMatch(operator: string, text: unknown, pattern: RegExp, message: Message): void {
  if (host.kindOf(pattern) !== "RegExp") throw invalidArgType("regexp", "RegExp", pattern);
  const wanted = operator === "match";
  if (typeof text === "string" && pattern.test(text) === wanted) return;
  const shown = wording().inspect(text);
  const generated =
    typeof text === "string"
      ? `The input ${wanted ? "did not" : "was expected to not"} match the regular expression ${pattern}. Input:\n\n${shown}\n`
      : `The "string" argument must be of type string. Received type ${typeof text} (${shown})`;
  failWith({ actual: text, expected: pattern, operator }, message, generated);
}

function ok(...args: [value?: unknown, ...message: Message]): void {
  checkTruthy(args);
}

const methods = {
  ok,
  fail(...message: Message): never {
    failWith({ operator: "fail" }, message, "Failed");
  },
  equal: comparison("equal", looselyEqual, true, "=="),
  notEqual: comparison("notEqual", looselyEqual, false, "!="),
  deepEqual: comparison("deepEqual", looselyDeep, true),
  notDeepEqual: comparison("notDeepEqual", looselyDeep, false),
  deepStrictEqual: comparison("deepStrictEqual", strictlyDeep, true),
  notDeepStrictEqual: comparison("notDeepStrictEqual", strictlyDeep, false),
  strictEqual: comparison("strictEqual", Object.is, true),
  notStrictEqual: comparison("notStrictEqual", Object.is, false),
  partialDeepStrictEqual: comparison(
    "partialDeepStrictEqual",
    (actual, expected) => isDeepEqual(actual, expected, "partial"),
    true,
  ),
  match: (text: unknown, pattern: RegExp, ...message: Message) => checkMatch("match", text, pattern, message),
  doesNotMatch: (text: unknown, pattern: RegExp, ...message: Message) =>
    checkMatch("doesNotMatch", text, pattern, message),
  ...throwing,
  ifError(value: unknown): void {
    if (value === null || value === undefined) return;
    const { message } = value as Error;
    const detail = typeof message === "string" ? message || (value.constructor?.name ?? "") : wording().inspect(value);
    failWith({ actual: value, expected: null, operator: "ifError" }, [`ifError got unwanted exception: ${detail}`]);
  },
};

const strictMethods = {
  equal: methods.strictEqual,
  notEqual: methods.notStrictEqual,
  deepEqual: methods.deepStrictEqual,
  notDeepEqual: methods.notDeepStrictEqual,
};

function Assert(this: object, { diff, strict = true, skipPrototype }: Settings = {}): void {
  if (!new.target)
    throw codedError(
      TypeError,
      "ERR_CONSTRUCT_CALL_REQUIRED",
      "Class constructor Assert cannot be invoked without `new`",
    );
  if (diff !== undefined) validateOneOf(diff, "options.diff", ["simple", "full"]);
  settingsOf.set(this, { diff, skipPrototype });
  Object.assign(this, { AssertionError }, strict ? strictMethods : {});
}
Object.assign(Assert.prototype, methods);

function strict(...args: [value?: unknown, ...message: Message]): void {
  checkTruthy(args);
}

const members = { AssertionError, ...methods, strict, Assert };
Object.assign(strict, members, strictMethods);

export default Object.assign(ok, members);
