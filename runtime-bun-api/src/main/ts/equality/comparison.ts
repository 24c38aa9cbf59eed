// Bun's deep comparison, which is Jest's more than Node's: loosely, `undefined` is the same as nothing.
import { enumerableKeys, host, isBox, type Key, type Kind, type Properties, unbox } from "#core/inspect/host";

/** Decides a pair before the usual rules do, or gives undefined. */
export type Tester = (actual: unknown, expected: unknown) => boolean | undefined;

const isObject = (value: unknown): value is Properties => typeof value === "object" && value !== null;
const elementTypeOf = (value: object) => Reflect.get(Uint8Array.prototype, Symbol.toStringTag, value);
const isEnumerable = (value: object, key: Key) => Object.prototype.propertyIsEnumerable.call(value, key);

/** The kinds that hold nothing to compare but their properties. */
const PLAIN = /^(?:Proxy|Arguments|Module|Promise|Generator|Weak|.*Iterator)/;

function kindOf(value: object): Kind {
  const kind = host.kindOf(value);
  return Array.isArray(value) ? "Array" : PLAIN.test(kind) ? "Object" : kind;
}

export function classNameOf(value: object): string {
  const name = Object.getPrototypeOf(value)?.constructor?.name;
  const tag = (value as Properties)[Symbol.toStringTag];
  return name && name !== "Object" ? name : typeof tag === "string" ? tag : "Object";
}

export class Comparison {
  /** The pairs that are being compared. Meeting one again closes a cycle. */
  readonly #open: object[] = [];

  constructor(
    readonly strict: boolean,
    readonly tester?: Tester,
  ) {}

  equal(actual: unknown, expected: unknown): boolean {
    const verdict = this.tester?.(actual, expected);
    if (verdict !== undefined) return verdict;
    if (Object.is(actual, expected)) return true;
    if (!isObject(actual) || !isObject(expected)) return false;
    const kind = kindOf(actual);
    if (kind !== kindOf(expected)) return false;
    return this.#once(actual, expected, () => this.#sameContents(actual, expected, kind));
  }

  /** Whether `actual` has every property of `subset`, at every depth. Arrays must have the same length. */
  contains(actual: unknown, subset: unknown): boolean {
    const verdict = this.tester?.(actual, subset);
    if (verdict !== undefined) return verdict;
    if (Object(actual) !== actual || !isObject(subset)) return Object.is(actual, subset);
    const [whole, kind] = [actual as Properties, kindOf(subset)];
    if (kind === "Array" && Array.isArray(whole) && whole.length !== subset.length) return false;
    if (kind === "Error" && whole.message !== subset.message) return false;
    if (kind !== "Object" && kind !== "Array" && kind !== "Error") return this.equal(actual, subset);
    return this.#once(whole, subset, () =>
      enumerableKeys(subset).every(key => key in whole && this.contains(whole[key], subset[key])),
    );
  }

  #once(actual: object, expected: object, compare: () => boolean): boolean {
    const open = this.#open;
    for (let i = 0; i < open.length; i += 2) if (open[i] === actual && open[i + 1] === expected) return true;
    open.push(actual, expected);
    const result = compare();
    open.length -= 2;
    return result;
  }

  #sameContents(actual: unknown, expected: unknown, kind: Kind): boolean {
    const [left, right] = [actual as Properties, expected as Properties];
    if (isBox(kind)) return Object.is(unbox(actual, kind), unbox(expected, kind));
    switch (kind) {
      case "Array":
        return this.#sameItems(actual as unknown[], expected as unknown[]);
      case "TypedArray":
        if (elementTypeOf(left) !== elementTypeOf(right)) return false;
        if (this.strict || !elementTypeOf(left).startsWith("Float"))
          return host.sameBytes(actual as Uint8Array, expected as Uint8Array);
        return left.length === right.length && (actual as Float64Array).every((item, i) => item === right[i]);
      case "DataView":
      case "ArrayBuffer":
      case "SharedArrayBuffer":
        return host.sameBytes(actual as ArrayBuffer, expected as ArrayBuffer);
      case "Date":
        return Date.prototype.getTime.call(actual) === Date.prototype.getTime.call(expected);
      case "RegExp":
        return left.source === right.source && left.flags === right.flags;
      case "Set":
      case "Map":
        return this.#sameMembers(actual as Map<unknown, unknown>, expected as Map<unknown, unknown>, kind === "Map");
      case "Error":
        return (
          ["name", "message", "cause"].every(key => this.equal(left[key], right[key])) &&
          this.#sameProperties(left, right)
        );
      default:
        return this.#sameClass(left, right) && this.#sameHiddenState(left, right) && this.#sameProperties(left, right);
    }
  }

  #sameClass(actual: object, expected: object): boolean {
    return !this.strict || classNameOf(actual) === classNameOf(expected);
  }

  /** These built-in classes have no own properties to tell them apart by. */
  #sameHiddenState(actual: Properties, expected: Properties): boolean {
    const tag = actual[Symbol.toStringTag];
    if (typeof tag !== "string" || !/^(?:URL|URLSearchParams|Headers|Temporal\..*)$/.test(tag)) return true;
    const state = (value: unknown) => (tag === "Headers" ? JSON.stringify(value) : String(value));
    return tag === expected[Symbol.toStringTag] && state(actual) === state(expected);
  }

  #sameItems(actual: unknown[], expected: unknown[]): boolean {
    if (this.strict && actual.length !== expected.length) return false;
    for (let i = 0, length = Math.max(actual.length, expected.length); i < length; i++) {
      if ((this.strict && i in actual !== i in expected) || !this.equal(actual[i], expected[i])) return false;
    }
    return true;
  }

  #sameMembers(actual: Map<unknown, unknown>, expected: Map<unknown, unknown>, isMap: boolean): boolean {
    const unmatched = new Map(actual.entries());
    const take = (key: unknown, value: unknown) =>
      (!isMap || this.equal(unmatched.get(key), value)) && unmatched.delete(key);
    if (actual.size !== expected.size) return false;
    const left = [...expected.entries()].filter(([key, value]) => !(unmatched.has(key) && take(key, value)));
    return left.every(([key, value]) => unmatched.keys().some(other => this.equal(other, key) && take(other, value)));
  }

  #sameProperties(actual: Properties, expected: Properties): boolean {
    const own = (value: Properties, key: Key) => (Object.hasOwn(value, key) ? value[key] : undefined);
    for (const key of enumerableKeys(actual)) {
      if ((this.strict && !isEnumerable(expected, key)) || !this.equal(actual[key], own(expected, key))) return false;
    }
    return enumerableKeys(expected).every(
      key => isEnumerable(actual, key) || (!this.strict && this.equal(undefined, expected[key])),
    );
  }
}
