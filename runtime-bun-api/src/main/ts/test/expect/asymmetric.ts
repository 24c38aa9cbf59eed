import { customInspect, enumerableKeys, type Properties } from "#core/inspect/host";
import { isThenable, settleNow } from "../waiting";
import { type Context, demand, equals, show } from "./verdict";

export type Modifiers = Pick<Context, "isNot" | "promise">;

/** A value that stands for many in a comparison, such as `expect.any(Number)`. */
export class Asymmetric {
  readonly #modifiers: Modifiers;
  readonly #accepts: (value: unknown) => boolean;

  /** It is printed as its title, and then its sample if it has one. */
  constructor(
    modifiers: Modifiers,
    accepts: (value: unknown) => boolean,
    readonly title: string,
    readonly sample: unknown[] = [],
  ) {
    this.#modifiers = modifiers;
    this.#accepts = accepts;
  }

  asymmetricMatch(value: unknown): boolean {
    const { isNot, promise } = this.#modifiers;
    if (!promise) return this.#accepts(value) !== isNot;
    if (!isThenable(value)) return false;
    const settled = settleNow(Promise.resolve(value));
    if (!settled) throw new Error(`expect.${promise}To cannot wait for this promise here: await it first`);
    return settled.rejected === (promise === "rejects") && this.#accepts(settled.value) !== isNot;
  }

  [customInspect](): string {
    return [this.title, ...this.sample.map(show)].join(" ");
  }
}

export function testAsymmetric(actual: unknown, expected: unknown): boolean | undefined {
  if (expected instanceof Asymmetric)
    return actual instanceof Asymmetric ? undefined : expected.asymmetricMatch(actual);
  return actual instanceof Asymmetric ? actual.asymmetricMatch(expected) : undefined;
}

export const isText = (value: unknown): value is string => typeof value === "string" || value instanceof String;

export function matchesPattern(text: string, pattern: unknown): boolean {
  return isText(pattern) ? text.includes(pattern) : text.search(pattern as RegExp) >= 0;
}

export function isClose(actual: number, expected: number, digits: number): boolean {
  return actual === expected || Math.abs(actual - expected) < 10 ** -digits / 2;
}

const PRIMITIVES = new Map<unknown, string>(
  [Number, String, Boolean, BigInt, Symbol, Function, Object].map(type => [type, type.name.toLowerCase()]),
);

export function asymmetricMatchers(modifiers: Modifiers) {
  const not = modifiers.isNot ? "Not" : "";
  const make = (accepts: (value: unknown) => boolean, title: string, ...sample: unknown[]) =>
    new Asymmetric(modifiers, accepts, title, sample);
  return {
    anything: () => make(value => value !== undefined && value !== null, `${not}Anything`),
    any(type: unknown) {
      demand(typeof type === "function", "Expected", "a constructor", type);
      const accepts = (value: unknown) =>
        typeof value === PRIMITIVES.get(type) || (type !== Object && value instanceof type);
      return make(accepts, `${not}Any<${type.name}>`);
    },
    arrayContaining(items: unknown) {
      demand(Array.isArray(items), "Expected", "an array", items);
      const accepts = (value: unknown) =>
        Array.isArray(value) && items.every(item => value.some(own => equals(own, item)));
      return make(accepts, `Array${not}Containing`, items);
    },
    objectContaining(subset: Properties) {
      demand(Object(subset) === subset, "Expected", "an object", subset);
      const has = (value: Properties) =>
        enumerableKeys(subset).every(key => key in value && equals(value[key], subset[key]));
      return make(value => Object(value) === value && has(value as Properties), `Object${not}Containing`, subset);
    },
    stringContaining(part: unknown) {
      demand(isText(part), "Expected", "a string", part);
      return make(value => isText(value) && value.includes(part), `String${not}Containing`, part);
    },
    stringMatching(pattern: unknown) {
      demand(isText(pattern) || pattern instanceof RegExp, "Expected", "a string or a regular expression", pattern);
      return make(value => isText(value) && matchesPattern(value, pattern), `String${not}Matching`, pattern);
    },
    closeTo(number: unknown, digits = 2) {
      demand(typeof number === "number", "Expected", "a number", number);
      const title = `Number${not}CloseTo ${number} (${digits} digit${digits === 1 ? "" : "s"})`;
      return make(value => typeof value === "number" && isClose(value, number, digits), title);
    },
  };
}
