// Node's three kinds of deep comparison.
import {
  enumerableKeys,
  filledIndexes,
  host,
  isBox,
  type Key,
  type Kind,
  type Properties,
  summaryOf,
  unbox,
} from "./host";

/** "partial" is strict, but asks only that the expected value be contained in the actual one. */
export type Mode = "loose" | "strict" | "partial";

const isObject = (value: unknown): value is Properties => typeof value === "object" && value !== null;
const tagOf = (value: object) => Object.prototype.toString.call(value);
const elementTypeOf = (value: object) => Reflect.get(Uint8Array.prototype, Symbol.toStringTag, value);
const isEnumerable = (value: object, key: Key) => Object.prototype.propertyIsEnumerable.call(value, key);
const ERROR_FIELDS = ["name", "message", "cause", "errors"];

function kindOf(value: object): Kind {
  const kind = host.kindOf(value);
  if (kind === "Proxy") return Array.isArray(value) ? "Array" : "Object";
  return kind === "Object" && value instanceof Error ? "Error" : kind;
}

function bytesOf(value: ArrayBufferView | ArrayBuffer): Uint8Array {
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}

export function looselyEqual(actual: unknown, expected: unknown): boolean {
  // biome-ignore lint/suspicious/noDoubleEquals: coercion is what loose comparison means.
  return actual == expected || (Number.isNaN(actual) && Number.isNaN(expected));
}

class Comparison {
  /** The objects that are being compared. A cycle matches only one that closes at the same point. */
  readonly #open = new Set<object>();

  constructor(
    readonly mode: Mode,
    readonly comparesPrototypes: boolean,
  ) {}

  equal(actual: unknown, expected: unknown): boolean {
    if (Object.is(actual, expected)) return true;
    if (!isObject(actual) || !isObject(expected)) {
      return this.mode === "loose" && !isObject(actual) && !isObject(expected) && looselyEqual(actual, expected);
    }
    const kind = kindOf(actual);
    if (kind !== kindOf(expected) || tagOf(actual) !== tagOf(expected)) return false;
    if (this.comparesPrototypes && !haveSameClass(actual, expected)) return false;
    if (kind === "TypedArray" && elementTypeOf(actual) !== elementTypeOf(expected)) return false;
    const open = this.#open;
    if (open.has(actual) || open.has(expected)) return open.has(actual) && open.has(expected);
    open.add(actual).add(expected);
    const result = this.#sameContents(actual, expected, kind) && this.#sameProperties(actual, expected, kind);
    open.delete(actual);
    open.delete(expected);
    return result;
  }

  #sameContents(actual: unknown, expected: unknown, kind: Kind): boolean {
    if (isBox(kind)) return Object.is(unbox(actual, kind), unbox(expected, kind));
    switch (kind) {
      case "Array":
        return this.#sameItems(actual as unknown[], expected as unknown[]);
      case "TypedArray":
      case "DataView":
      case "ArrayBuffer":
      case "SharedArrayBuffer":
        if (this.mode === "strict") return host.sameBytes(actual as ArrayBuffer, expected as ArrayBuffer);
        if (kind === "TypedArray") return this.#sameItems(actual as unknown[], expected as unknown[]);
        return this.#sameItems(bytesOf(actual as ArrayBuffer), bytesOf(expected as ArrayBuffer));
      case "Date":
        return Object.is(Date.prototype.getTime.call(actual), Date.prototype.getTime.call(expected));
      case "RegExp":
        return (["source", "flags", "lastIndex"] as const).every(
          key => (actual as RegExp)[key] === (expected as RegExp)[key],
        );
      case "Set":
      case "Map":
        return this.#sameMembers(actual as Map<unknown, unknown>, expected as Map<unknown, unknown>, kind === "Map");
      case "Error":
        return ERROR_FIELDS.every(key => this.#sameErrorField(actual as Properties, expected as Properties, key));
      case "WeakMap":
      case "WeakSet":
      case "Promise":
        return false;
      default:
        return this.#sameHiddenState(actual as Properties, expected as Properties);
    }
  }

  /** Built-in classes such as URL have no own properties to tell them apart by. */
  #sameHiddenState(actual: Properties, expected: Properties): boolean {
    const tag = actual[Symbol.toStringTag];
    if (tag === undefined) return true;
    if (tag === "URL" || tag === "URLSearchParams") return String(actual) === String(expected);
    if (tag === "KeyObject" && typeof actual.equals === "function") return actual.equals(expected);
    return this.equal(summaryOf(actual)?.fields, summaryOf(expected)?.fields);
  }

  #sameErrorField(actual: Properties, expected: Properties, key: string): boolean {
    if (this.mode === "partial" && (expected[key] === undefined || expected[key] === ""))
      return !Object.hasOwn(expected, key) || key !== "cause" || key in actual;
    if (key === "cause" && Object.hasOwn(actual, key) !== Object.hasOwn(expected, key)) return false;
    return isEnumerable(expected, key) || this.equal(actual[key], expected[key]);
  }

  #sameItems(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>): boolean {
    if (this.mode === "partial") return actual.length >= expected.length && this.#containsInOrder(actual, expected);
    if (actual.length !== expected.length) return false;
    for (let index = 0; index < actual.length; index++) {
      const item = actual[index];
      if (item === undefined && !(index in actual && index in expected))
        return this.#sameSparse(actual, expected, index);
      if (!this.equal(item, expected[index])) return false;
    }
    return true;
  }

  /** Goes by keys, since an array with holes may be billions long. */
  #sameSparse(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>, start: number): boolean {
    const indexes = [...new Set([...filledIndexes(actual), ...filledIndexes(expected)])];
    return indexes.every(
      index => index < start || (index in actual && index in expected && this.equal(actual[index], expected[index])),
    );
  }

  #containsInOrder(actual: ArrayLike<unknown>, expected: ArrayLike<unknown>): boolean {
    const itemsOf = (list: ArrayLike<unknown>) =>
      Array.isArray(list) ? filledIndexes(list).map(index => list[index]) : Array.from(list);
    const items = itemsOf(actual);
    let next = 0;
    return itemsOf(expected).every(wanted => {
      while (next < items.length && !this.equal(items[next], wanted)) next++;
      return next++ < items.length;
    });
  }

  #sameMembers(actual: Map<unknown, unknown>, expected: Map<unknown, unknown>, isMap: boolean): boolean {
    if (this.mode === "partial" ? actual.size < expected.size : actual.size !== expected.size) return false;
    const unmatched = new Map(actual.entries());
    const matches = (key: unknown, value: unknown) => !isMap || this.equal(unmatched.get(key), value);
    const missing = [...expected.entries()].filter(
      ([key, value]) => !(unmatched.has(key) && matches(key, value) && unmatched.delete(key)),
    );
    return missing.every(([key, value]) => {
      for (const candidate of unmatched.keys()) {
        if (this.equal(candidate, key) && matches(candidate, value)) return unmatched.delete(candidate);
      }
      return false;
    });
  }

  #keysOf(value: object, kind: Kind): Key[] {
    const keys = kind === "Array" || kind === "TypedArray" ? host.namedKeys(value, true) : enumerableKeys(value);
    return this.mode === "loose" ? keys.filter(key => typeof key === "string") : keys;
  }

  #sameProperties(actual: Properties, expected: Properties, kind: Kind): boolean {
    const keys = this.#keysOf(expected, kind);
    if (this.mode === "partial") return keys.every(key => key in actual && this.equal(actual[key], expected[key]));
    if (keys.length !== this.#keysOf(actual, kind).length) return false;
    return keys.every(key => isEnumerable(actual, key) && this.equal(actual[key], expected[key]));
  }
}

function haveSameClass(actual: object, expected: object): boolean {
  return Object.getPrototypeOf(actual) === Object.getPrototypeOf(expected);
}

export function isDeepEqual(actual: unknown, expected: unknown, mode: Mode, skipPrototype = false): boolean {
  return new Comparison(mode, mode === "strict" && !skipPrototype).equal(actual, expected);
}
