// Matchers of single values: equality, types, numbers and text.
import { host } from "#core/inspect/host";
import { isClose, isText, matchesPattern } from "../asymmetric";
import { type Context, compared, demand, equality, equals, type Matcher, show } from "../verdict";

type Numeric = number | bigint;

const isNumeric = (value: unknown): value is Numeric => typeof value === "number" || typeof value === "bigint";
const isDate = (value: unknown): value is Date => host.kindOf(value) === "Date";
const parity = (value: unknown) =>
  isNumeric(value) && Math.abs(Number(typeof value === "bigint" ? value % 2n : value % 2));
const TYPES = ["bigint", "boolean", "function", "number", "object", "string", "symbol", "undefined"];

const PREDICATES: Record<string, (value: unknown) => boolean> = {
  toBeTruthy: value => Boolean(value),
  toBeFalsy: value => !value,
  toBeTrue: value => value === true,
  toBeFalse: value => value === false,
  toBeDefined: value => value !== undefined,
  toBeUndefined: value => value === undefined,
  toBeNull: value => value === null,
  toBeNil: value => value === null || value === undefined,
  toBeBoolean: value => typeof value === "boolean",
  toBeNumber: value => typeof value === "number",
  toBeSymbol: value => typeof value === "symbol",
  toBeFunction: value => typeof value === "function",
  toBeObject: value => Object(value) === value,
  toBeString: isText,
  toBeArray: Array.isArray,
  toBeDate: isDate,
  toBeValidDate: value => isDate(value) && !Number.isNaN(value.getTime()),
  toBeNaN: Number.isNaN,
  toBeInteger: Number.isInteger,
  toBeFinite: Number.isFinite,
  toBePositive: value => Number.isFinite(value) && (value as number) > 0,
  toBeNegative: value => Number.isFinite(value) && (value as number) < 0,
  toBeEven: value => parity(value) === 0,
  toBeOdd: value => parity(value) === 1,
};

function ordering(sign: string, holds: (received: Numeric, expected: Numeric) => boolean): Matcher {
  return ({ received, isNot }, expected: unknown) => {
    demand(isNumeric(received), "Received", "a number or a bigint", received);
    demand(isNumeric(expected), "Expected", "a number or a bigint", expected);
    const detail = () => `Expected: ${isNot ? "not " : ""}${sign} ${show(expected)}\nReceived: ${show(received)}`;
    return { pass: holds(received, expected), detail };
  };
}

function textual(label: string, holds: (received: string, expected: string, times: number) => boolean): Matcher {
  return (context, expected: unknown, times: number) => {
    demand(isText(expected), "Expected", "a string", expected);
    return compared(context, isText(context.received) && holds(context.received, expected, times), label, expected);
  };
}

export const valueMatchers: Record<string, Matcher> = {
  pass: (_, message = "passes by .pass() assertion") => ({ pass: true, detail: () => message }),
  fail: (_, message = "fails by .fail() assertion") => ({ pass: false, detail: () => message }),
  toBe: (context, expected: unknown) =>
    equality(context, Object.is(context.received, expected), expected, context.received),
  toEqual: (context, expected: unknown) =>
    equality(context, equals(context.received, expected), expected, context.received),
  toStrictEqual: (context, expected: unknown) =>
    equality(context, equals(context.received, expected, true), expected, context.received),
  toSatisfy(context, predicate: unknown) {
    demand(typeof predicate === "function", "Expected", "a function", predicate);
    return compared(context, predicate(context.received) === true, "to satisfy", predicate);
  },
  toBeTypeOf(context, type: string) {
    demand(TYPES.includes(type), "Expected", `one of ${TYPES.join(", ")}`, type);
    return compared(context, typeof context.received === type, "type", type);
  },
  toBeInstanceOf(context, type: unknown) {
    demand(typeof type === "function", "Expected", "a function", type);
    return compared(context, context.received instanceof type, "constructor", type);
  },
  toBeGreaterThan: ordering(">", (received, expected) => received > expected),
  toBeGreaterThanOrEqual: ordering(">=", (received, expected) => received >= expected),
  toBeLessThan: ordering("<", (received, expected) => received < expected),
  toBeLessThanOrEqual: ordering("<=", (received, expected) => received <= expected),
  toBeCloseTo(context, expected: unknown, digits = 2) {
    demand(typeof context.received === "number", "Received", "a number", context.received);
    demand(typeof expected === "number", "Expected", "a number", expected);
    return compared(context, isClose(context.received, expected, digits), `to ${digits} digits`, expected);
  },
  toBeWithin(context, start: unknown, end: unknown) {
    demand(typeof start === "number" && typeof end === "number", "Expected", "two numbers", [start, end]);
    const { received } = context;
    const pass = typeof received === "number" && received >= start && received < end;
    return compared(context, pass, "from the first up to the second", [start, end]);
  },
  toMatch(context, pattern: unknown) {
    demand(isText(context.received), "Received", "a string", context.received);
    demand(isText(pattern) || pattern instanceof RegExp, "Expected", "a string or a regular expression", pattern);
    return compared(context, matchesPattern(context.received, pattern), "substring or pattern", pattern);
  },
  toInclude: textual("to include", (received, part) => received.includes(part)),
  toStartWith: textual("to start with", (received, part) => received.startsWith(part)),
  toEndWith: textual("to end with", (received, part) => received.endsWith(part)),
  toIncludeRepeated: textual("repeatedly", (received, part, times) => received.split(part).length - 1 === times),
  toEqualIgnoringWhitespace: textual(
    "but for whitespace",
    (left, right) => left.replace(/\s/g, "") === right.replace(/\s/g, ""),
  ),
};

for (const [name, holds] of Object.entries(PREDICATES)) {
  valueMatchers[name] = ({ received }: Context) => ({
    pass: holds(received),
    detail: () => `Received: ${show(received)}`,
  });
}
