import { type Settled, whenSettled } from "../../waiting";
import { Asymmetric, isText, matchesPattern } from "../asymmetric";
import { type Context, compared, demand, equals, type Matcher, show, type Verdict } from "../verdict";

const isError = (value: unknown) => Error.isError(value) || value instanceof Error;

/** Calls the received function, and judges what it threw. As in Bun, a rejection or a returned error counts. */
export function withThrown(context: Context, judge: (thrown: unknown) => Verdict): Verdict | Promise<Verdict> {
  const { received, promise } = context;
  const conclude = ({ rejected, value }: Settled): Verdict =>
    rejected || isError(value)
      ? judge(value)
      : { pass: false, detail: () => `Received function did not throw\nReceived value: ${show(value)}` };
  if (promise === "rejects" || (promise && typeof received !== "function"))
    return conclude({ rejected: promise === "rejects", value: received });
  demand(typeof received === "function", "Received", "a function", received);
  let returned: unknown;
  try {
    returned = received();
  } catch (thrown) {
    return judge(thrown);
  }
  return returned instanceof Promise
    ? whenSettled(returned, ({ rejected, value }) => conclude({ rejected, value: rejected ? value : undefined }))
    : conclude({ rejected: false, value: returned });
}

function messageOf(thrown: unknown): unknown {
  return Object(thrown) === thrown ? (thrown as Error).message : String(thrown);
}

const toThrow: Matcher = (context, expected: unknown) => {
  demand(
    expected === undefined || isText(expected) || Object(expected) === expected,
    "Expected",
    "a string, a pattern, a class or an error",
    expected,
  );
  return withThrown(context, thrown => {
    const message = messageOf(thrown);
    const summary = isError(thrown) ? `${thrown.name}: ${message}` : thrown;
    if (expected === undefined || expected === "") return { pass: true, detail: () => `Thrown: ${show(summary)}` };
    if (isText(expected) || expected instanceof RegExp) {
      const pass = isText(message) && matchesPattern(message, expected);
      return compared(context, pass, isText(expected) ? "substring" : "pattern", expected, message);
    }
    if (typeof expected === "function")
      return compared(context, thrown instanceof expected, "constructor", expected, summary);
    if (expected instanceof Asymmetric) return compared(context, equals(thrown, expected), "", expected, summary);
    return compared(context, message === messageOf(expected), "message", messageOf(expected), message);
  });
};

export const throwMatchers = { toThrow, toThrowError: toThrow };
