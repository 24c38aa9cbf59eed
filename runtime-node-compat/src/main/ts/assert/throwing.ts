// Assertions about what a function throws or a promise rejects with.
import { codedError, invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateFunction } from "#core/errors/validate";
import { isDeepEqual } from "#core/inspect/deep-equal";
import { host, type Properties } from "#core/inspect/host";
import { failWith, wording } from "./assertion-error";

/** Undefined if nothing was thrown. */
type Outcome = { thrown: unknown } | undefined;
type Expectation = [expected?: unknown, message?: unknown];

const isRegExp = (value: unknown): value is RegExp => host.kindOf(value) === "RegExp";
const isPromiseLike = (value: unknown) =>
  typeof value === "object" &&
  typeof (value as Promise<unknown>)?.then === "function" &&
  typeof (value as Promise<unknown>).catch === "function";
const isErrorClass = (value: object) => value === Error || Object.prototype.isPrototypeOf.call(Error, value);
const nounFor = (operator: string) => (/rejec/i.test(operator) ? "rejection" : "exception");

function outcomeOf(action: unknown): Outcome {
  validateFunction(action, "fn");
  try {
    action();
  } catch (thrown) {
    return { thrown };
  }
}

async function settle(action: unknown): Promise<Outcome> {
  const promise = typeof action === "function" ? action() : action;
  if (!isPromiseLike(promise)) {
    if (typeof action !== "function") throw invalidArgType("promiseFn", ["Function", "Promise"], action);
    const { describeReceived } = import.meta.load<typeof import("#core/errors/wording")>("#core/errors/wording");
    const message = `Expected instance of Promise to be returned from the "promiseFn" function but got ${describeReceived(promise)}.`;
    throw codedError(TypeError, "ERR_INVALID_RETURN_VALUE", message);
  }
  try {
    await promise;
  } catch (thrown) {
    return { thrown };
  }
}

/** Names the two sides in a diff. */
class Comparison {}

function shapeMismatch(actual: Properties, expected: Properties): string | undefined {
  const differs = (left: unknown, right: unknown) =>
    wording().describeFailure({ actual: left, expected: right, operator: "deepStrictEqual" });
  if (typeof actual !== "object" || actual === null) return differs(actual, expected);
  const keys = Object.keys(expected).concat(expected instanceof Error ? ["name", "message"] : []);
  if (keys.length === 0) throw invalidArgValue("error", expected, "may not be an empty object");
  const fitsPattern = (key: string) =>
    typeof actual[key] === "string" && isRegExp(expected[key]) && expected[key].test(actual[key]);
  if (keys.every(key => fitsPattern(key) || (key in actual && isDeepEqual(actual[key], expected[key], "strict"))))
    return undefined;
  const side = (source: Properties) =>
    Object.assign(
      new Comparison(),
      Object.fromEntries(
        keys.filter(key => key in source).map(key => [key, (fitsPattern(key) ? actual : source)[key]]),
      ),
    );
  return differs(side(actual), side(expected));
}

/** Says how a thrown value falls short of what was expected, if it does. */
function mismatch(actual: unknown, expected: object): string | undefined {
  if (isRegExp(expected)) {
    if (expected.test(String(actual))) return undefined;
    return `The input did not match the regular expression ${expected}. Input:\n\n${wording().inspect(String(actual))}\n`;
  }
  if (typeof expected !== "function") return shapeMismatch(actual as Properties, expected as Properties);
  if (expected.prototype !== undefined && actual instanceof expected) return undefined;
  if (isErrorClass(expected)) {
    const opening = `The error is expected to be an instance of "${expected.name}". Received`;
    if (!(actual instanceof Error)) return `${opening} "${wording().inspect(actual, { depth: -1 })}"`;
    const name = actual.constructor?.name ?? actual.name;
    const received = name === expected.name ? "an error with identical name but a different prototype." : `"${name}"`;
    return `${opening} ${received}${actual.message ? `\n\nError message:\n\n${actual.message}` : ""}`;
  }
  const verdict = expected.call({}, actual);
  if (verdict === true) return undefined;
  const caught = actual instanceof Error ? `\n\nCaught error:\n\n${actual}` : "";
  return `The ${expected.name ? `"${expected.name}" ` : ""}validation function is expected to return "true". Received ${wording().inspect(verdict)}${caught}`;
}

function expectThrown(operator: string, outcome: Outcome, expectation: Expectation): void {
  const [expected, message] = typeof expectation[0] === "string" ? [undefined, expectation[0]] : expectation;
  const isMisplaced =
    typeof expectation[0] === "string" ? expectation.length > 1 : expected != null && Object(expected) !== expected;
  if (isMisplaced) throw invalidArgType("error", ["Object", "Error", "Function", "RegExp"], expectation[0]);
  if (outcome === undefined) {
    const name = (expected as Error | undefined)?.name;
    const text = `Missing expected ${nounFor(operator)}${name ? ` (${name})` : ""}${message ? `: ${message}` : "."}`;
    failWith({ actual: undefined, expected, operator }, [text]);
  }
  const actual = outcome.thrown;
  const isObject = typeof actual === "object" && actual !== null;
  if (typeof expectation[0] === "string" && (isObject ? (actual as Error).message : actual) === message) {
    const text = `The "error/message" argument is ambiguous. The error ${isObject ? "message " : ""}"${message}" is identical to the message.`;
    throw codedError(TypeError, "ERR_AMBIGUOUS_ARGUMENT", text);
  }
  const problem = expected ? mismatch(actual, expected) : undefined;
  if (problem !== undefined) failWith({ actual, expected, operator }, [message], problem);
}

function expectNothingThrown(operator: string, outcome: Outcome, expectation: Expectation): void {
  if (outcome === undefined) return;
  const [expected, message] = typeof expectation[0] === "string" ? [undefined, expectation[0]] : expectation;
  const actual = outcome.thrown;
  if (expected && typeof expected !== "function" && !isRegExp(expected))
    throw invalidArgType("expected", ["Function", "RegExp"], expected);
  if (expected && mismatch(actual, expected) !== undefined) throw actual;
  const text = `Got unwanted ${nounFor(operator)}${message ? `: ${message}` : "."}\nActual message: "${(actual as Error)?.message}"`;
  failWith({ actual, expected, operator }, [text]);
}

export const throwing = {
  throws(action: unknown, ...expectation: Expectation): void {
    expectThrown("throws", outcomeOf(action), expectation);
  },
  async rejects(action: unknown, ...expectation: Expectation): Promise<void> {
    expectThrown("rejects", await settle(action), expectation);
  },
  doesNotThrow(action: unknown, ...expectation: Expectation): void {
    expectNothingThrown("doesNotThrow", outcomeOf(action), expectation);
  },
  async doesNotReject(action: unknown, ...expectation: Expectation): Promise<void> {
    expectNothingThrown("doesNotReject", await settle(action), expectation);
  },
};
