import { type Calls, callsOf, type Result } from "../../mock/function";
import { type Context, demand, difference, equals, type Matcher, show, type Verdict } from "../verdict";

const MOST_LISTED = 10;

function recorded({ received }: Context): Calls {
  const calls = callsOf(received);
  demand(calls, "Received", "a mock function", received);
  return calls;
}

const returns = (context: Context) => recorded(context).results.filter(({ type }) => type === "return");

function counted({ isNot }: Context, what: string, count: number, expected: unknown): Verdict {
  demand(expected === ">= 1" || Number.isInteger(expected), "Expected", "a whole number", expected);
  return {
    pass: expected === ">= 1" ? count > 0 : count === expected,
    detail: () => `Expected number of ${what}: ${isNot ? "not " : ""}${expected}\nReceived number of ${what}: ${count}`,
  };
}

/** Whether any of the candidates is as expected. */
function among(context: Context, candidates: unknown[], expected: unknown, same = equals): Verdict {
  function detail(): string {
    if (candidates.length === 1 && !context.isNot) return difference(candidates[0], expected);
    const listed = candidates.slice(0, MOST_LISTED).map((candidate, index) => `\n  ${index + 1}: ${show(candidate)}`);
    const heading = `Expected: ${context.isNot ? "not " : ""}${show(expected)}`;
    return `${heading}\nReceived:${listed.join("") || " nothing"}\n\nNumber of calls: ${recorded(context).calls.length}`;
  }
  return { pass: candidates.some(candidate => same(candidate, expected)), detail };
}

const sameArguments = (given: unknown, expected: unknown) =>
  (given as unknown[]).length === (expected as unknown[]).length && equals(given, expected);

const calledWith = (context: Context, calls: unknown[][], args: unknown[]) =>
  among(context, calls, args, sameArguments);

function returnedWith(context: Context, results: Result[], expected: unknown): Verdict {
  const values = results.filter(({ type }) => type === "return").map(({ value }) => value);
  return among(context, values, expected);
}

function nth<Item>(list: Item[], n: number): Item[] {
  demand(Number.isInteger(n) && n > 0, "Expected", "a call's number, from 1", n);
  return list.slice(n - 1, n);
}

/** Each under all of its names. */
const MATCHERS: Record<string, Matcher> = {
  "toHaveBeenCalled toBeCalled": context => counted(context, "calls", recorded(context).calls.length, ">= 1"),
  toHaveBeenCalledOnce: context => counted(context, "calls", recorded(context).calls.length, 1),
  "toHaveBeenCalledTimes toBeCalledTimes": (context, n) => counted(context, "calls", recorded(context).calls.length, n),
  "toHaveBeenCalledWith toBeCalledWith": (context, ...args) => calledWith(context, recorded(context).calls, args),
  "toHaveBeenLastCalledWith lastCalledWith": (context, ...args) =>
    calledWith(context, recorded(context).calls.slice(-1), args),
  "toHaveBeenNthCalledWith nthCalledWith": (context, n, ...args) =>
    calledWith(context, nth(recorded(context).calls, n), args),
  "toHaveReturned toReturn": context => counted(context, "returns", returns(context).length, ">= 1"),
  toHaveReturnedTimes: (context, n) => counted(context, "returns", returns(context).length, n),
  toHaveReturnedWith: (context, value) => returnedWith(context, recorded(context).results, value),
  "toHaveLastReturnedWith lastReturnedWith": (context, value) =>
    returnedWith(context, recorded(context).results.slice(-1), value),
  "toHaveNthReturnedWith nthReturnedWith": (context, n, value) =>
    returnedWith(context, nth(recorded(context).results, n), value),
};

export const mockMatchers = Object.fromEntries(
  Object.entries(MATCHERS).flatMap(([names, matcher]) => names.split(" ").map(name => [name, matcher])),
);
