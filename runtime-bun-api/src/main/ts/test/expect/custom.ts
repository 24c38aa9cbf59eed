import { isThenable, whenSettled } from "../waiting";
import { type Context, difference, equals, type Matcher, show, type Verdict } from "./verdict";

export type CustomMatcher = (this: object, received: unknown, ...args: unknown[]) => unknown;

interface HintOptions {
  isNot?: boolean;
  promise?: string;
  comment?: string;
  secondArgument?: string;
}

const uncolored = (text: unknown) => `${text}`;

const utils = Object.freeze({
  stringify: show,
  printReceived: show,
  printExpected: show,
  EXPECTED_COLOR: uncolored,
  RECEIVED_COLOR: uncolored,
  diff: (expected: unknown, received: unknown) => difference(received, expected),
  printWithType: (name: string, value: unknown, print: typeof show) =>
    `${name} has type:  ${typeof value}\n${name} has value: ${print(value)}`,
  matcherHint(name: string, received: unknown = "received", expected: unknown = "expected", options: HintOptions = {}) {
    const chain = [options.promise, options.isNot && "not", name.replace(/^\./, "")].filter(Boolean).join(".");
    const args = [expected, options.secondArgument].filter(Boolean).join(", ");
    return `expect(${received}).${chain}(${args})${options.comment ? ` // ${options.comment}` : ""}`;
  },
});

/** Makes a matcher of one that a program gave to `expect.extend`. */
export function adaptMatcher(name: string, custom: CustomMatcher): Matcher {
  function toVerdict(result: unknown): Verdict {
    if (typeof result !== "object" || result === null || !("pass" in result))
      throw new TypeError(`The matcher ${name} must return { pass, message }, but returned ${show(result)}`);
    const { message = "No message was specified for this matcher." } = result as { message?: unknown };
    return { pass: Boolean(result.pass), detail: () => `${typeof message === "function" ? message() : message}` };
  }
  return ({ received, isNot, promise }: Context, ...args: unknown[]) => {
    const compare = (left: unknown, right: unknown) => equals(left, right);
    const result = custom.call({ isNot, promise, equals: compare, utils, expand: false }, received, ...args);
    if (!isThenable(result)) return toVerdict(result);
    return whenSettled(result, ({ rejected, value }) => {
      if (rejected) throw value;
      return toVerdict(value);
    });
  };
}
