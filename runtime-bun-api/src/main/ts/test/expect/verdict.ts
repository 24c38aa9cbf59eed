import { Comparison } from "#bun/equality/comparison";
import { inspect } from "#core/inspect/bun/index";
import { testAsymmetric } from "./asymmetric";

/** What a matcher is told of its call. */
export interface Context {
  received: unknown;
  isNot: boolean;
  promise: "" | "resolves" | "rejects";
  /** For the matchers that write to their own call: an error that was made there. */
  site?: Error;
}

export interface Verdict {
  pass: boolean;
  /** The lines that explain a failure, whichever way it was expected. */
  detail(): string;
}

export type Matcher = (context: Context, ...args: never[]) => Verdict | Promise<Verdict>;

export const show = (value: unknown) => inspect(value, { depth: 8 });

export const equals = (actual: unknown, expected: unknown, strict = false) =>
  new Comparison(strict, testAsymmetric).equal(actual, expected);

export const containsSubset = (actual: unknown, subset: unknown) =>
  new Comparison(false, testAsymmetric).contains(actual, subset);

/** A verdict that shows what was expected, as in "Expected length: not 2", and what was received. */
export function compared(
  { received, isNot }: Context,
  pass: boolean,
  label: string,
  expected: unknown,
  ...[shown = received]: unknown[]
): Verdict {
  const detail = () =>
    `Expected${label && ` ${label}`}: ${isNot ? "not " : ""}${show(expected)}\nReceived: ${show(shown)}`;
  return { pass, detail };
}

export function difference(actual: unknown, expected: unknown): string {
  return import.meta.load<typeof import("./difference")>("./difference").describeDifference(actual, expected);
}

/** A verdict on equality, which shows the lines that differ. */
export function equality(context: Context, pass: boolean, expected: unknown, actual: unknown): Verdict {
  return { pass, detail: () => (context.isNot ? `Expected: not ${show(expected)}` : difference(actual, expected)) };
}

/** A wrong kind of value fails with and without `.not`. */
export function demand(holds: unknown, role: "Expected" | "Received", kind: string, value: unknown): asserts holds {
  if (!holds) throw new TypeError(`${role} value must be ${kind}: ${show(value)}`);
}
