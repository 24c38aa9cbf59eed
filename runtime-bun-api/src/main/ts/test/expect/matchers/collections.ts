// Matchers of what arrays, iterables and objects hold.
import { host, type Properties } from "#core/inspect/host";
import { isText, testAsymmetric } from "../asymmetric";
import { compared, containsSubset, demand, equality, equals, type Matcher, show } from "../verdict";

const isObject = (value: unknown): value is Properties => Object(value) === value;
const isIterable = (value: unknown): value is Iterable<unknown> => Symbol.iterator in Object(value);

function itemsOf(value: unknown, role: "Expected" | "Received"): unknown[] {
  demand(isIterable(value), role, "an array or another iterable", value);
  return Array.from(value);
}

function lengthOf(value: unknown): unknown {
  const { length, size, byteLength } = Object(value);
  return length ?? size ?? byteLength;
}

function containing(same: (item: unknown, expected: unknown) => boolean): Matcher {
  return (context, expected: unknown) => {
    const { received } = context;
    if (isText(received)) demand(isText(expected), "Expected", "a string", expected);
    const pass = isText(received)
      ? received.includes(expected as string)
      : itemsOf(received, "Received").some(item => same(item, expected));
    return compared(context, pass, "to contain", expected);
  };
}

const hasValue = (object: object, value: unknown) => Object.values(object).some(own => equals(own, value));
const hasKey = (object: object, key: unknown) => Object.hasOwn(object, key as PropertyKey);

/** `how` says which of a list the object must have. Without it, one key or value is given. */
function having(label: string, has: typeof hasKey, how?: "every" | "some" | "exactly"): Matcher {
  return (context, expected: unknown) => {
    const { received } = context;
    demand(received !== null && received !== undefined, "Received", "an object", received);
    const wanted = how ? itemsOf(expected, "Expected") : [expected];
    const count = wanted.filter(item => has(Object(received), item)).length;
    const isWhole = how !== "exactly" || Object.keys(received).length === wanted.length;
    return compared(
      context,
      how === "some" ? count > 0 : count === wanted.length && isWhole,
      `to contain ${label}`,
      expected,
    );
  };
}

/** The part of a value that a subset speaks of, so that a difference shows nothing else. */
function partFor(value: unknown, subset: unknown, depth = 0): unknown {
  if (testAsymmetric(value, subset)) return subset;
  if (!isObject(value) || !isObject(subset) || depth > 20) return value;
  if (Array.isArray(value)) return value.map((item, index) => partFor(item, subset[index], depth + 1));
  if (Object.getPrototypeOf(subset) !== Object.prototype) return value;
  const keys = Object.keys(subset).filter(key => key in value);
  return Object.fromEntries(keys.map(key => [key, partFor(value[key], subset[key], depth + 1)]));
}

function keysOfPath(path: unknown): PropertyKey[] {
  if (Array.isArray(path)) return path;
  demand(typeof path === "string" || typeof path === "number", "Expected", "a string or an array", path);
  return `${path}`.replace(/^\[|\]$/g, "").split(/\]?[.[]/);
}

export const collectionMatchers: Record<string, Matcher> = {
  toContain: containing((item, expected) => item === expected),
  toContainEqual: containing(equals),
  toBeOneOf: (context, choices: unknown) =>
    compared(
      context,
      itemsOf(choices, "Expected").some(choice => equals(context.received, choice)),
      "to be one of",
      choices,
    ),
  toHaveLength(context, expected: unknown) {
    const length = lengthOf(context.received);
    demand(typeof length === "number", "Received", "something with a length", context.received);
    demand(Number.isInteger(expected), "Expected", "a whole number", expected);
    const detail = () => `Expected length: ${context.isNot ? "not " : ""}${expected}\nReceived length: ${length}`;
    return { pass: length === expected, detail };
  },
  toBeArrayOfSize: (context, size: unknown) =>
    compared(context, Array.isArray(context.received) && context.received.length === size, "size", size),
  toBeEmpty({ received }) {
    demand(isText(received) || isObject(received), "Received", "a string, an object or an iterable", received);
    const isBare = () =>
      isIterable(received) ? received[Symbol.iterator]().next().done : Object.keys(received).length === 0;
    const length = lengthOf(received);
    return {
      pass: typeof length === "number" ? length === 0 : Boolean(isBare()),
      detail: () => `Received: ${show(received)}`,
    };
  },
  toBeEmptyObject: ({ received }) => ({
    pass: /^(?:Object|Array|Proxy)$/.test(host.kindOf(received)) && Object.keys(received as object).length === 0,
    detail: () => `Received: ${show(received)}`,
  }),
  toContainKey: having("the key", hasKey),
  toContainKeys: having("the keys", hasKey, "every"),
  toContainAnyKeys: having("any of the keys", hasKey, "some"),
  toContainAllKeys: having("exactly the keys", hasKey, "exactly"),
  toContainValue: having("the value", hasValue),
  toContainValues: having("the values", hasValue, "every"),
  toContainAnyValues: having("any of the values", hasValue, "some"),
  toContainAllValues: having("exactly the values", hasValue, "exactly"),
  toMatchObject(context, subset: unknown) {
    const { received } = context;
    demand(isObject(received), "Received", "an object", received);
    demand(isObject(subset), "Expected", "an object", subset);
    const pass = containsSubset(received, subset);
    return equality(context, pass, subset, pass ? received : partFor(received, subset));
  },
  toHaveProperty(context, path: unknown, ...expected: unknown[]) {
    let value = context.received;
    for (const key of keysOfPath(path)) {
      if (value === null || value === undefined || !(key in Object(value)))
        return compared(context, false, "path", path);
      value = (value as Properties)[key];
    }
    if (expected.length === 0) return compared(context, true, "path", path);
    return equality(context, equals(value, expected[0]), expected[0], value);
  },
};
