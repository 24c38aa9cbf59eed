export type BoxKind = "Number" | "String" | "Boolean" | "BigInt" | "Symbol";

/** The built-in class that really made a value. */
export type Kind =
  | BoxKind
  | "primitive"
  | "Object"
  | "Array"
  | "Arguments"
  | "Function"
  | "Error"
  | "Date"
  | "RegExp"
  | "Promise"
  | "Proxy"
  | "Module"
  | "Generator"
  | "TypedArray"
  | "DataView"
  | `${"" | "Shared"}ArrayBuffer`
  | `${"Map" | "Set"}${"" | "Iterator"}`
  | `Weak${"Map" | "Set" | "Ref"}`;

export type Key = string | symbol;
export type Properties = Record<PropertyKey, unknown>;

interface InspectHost {
  kindOf(value: unknown): Kind;
  functionKind(value: unknown): "class" | `${"" | "Async"}${"" | "Generator"}Function`;
  promiseState(promise: object): { state: "pending" | "fulfilled" | "rejected"; result?: unknown };
  /** Both are null once the proxy is revoked. */
  proxyParts(proxy: object): [target: object | null, handler: object | null];
  iteratorPreview(iterator: object): { givesPairs: boolean; items: unknown[] };
  /** The own keys that are not array indexes. */
  namedKeys(value: object, enumerableOnly: boolean): Key[];
  textWidth(text: string): number;
  sameBytes(left: ArrayBufferLike | ArrayBufferView, right: ArrayBufferLike | ArrayBufferView): boolean;
}

export const host = import.meta.host as InspectHost;

export const customInspect = Symbol.for("nodejs.util.inspect.custom");

/** A built-in's method that returns a `Summary`, which both inspectors print as `Name { ...fields }`. */
export const summaryInspect = Symbol.for("bunj.inspect");

export interface Summary {
  name: string;
  fields: object;
}

/** Undefined for a class's prototype too, which has the method but no state to show. */
export function summaryOf(value: object): Summary | undefined {
  const summarize = (value as Properties)[summaryInspect];
  return typeof summarize === "function" && !isClassPrototype(value) ? summarize.call(value) : undefined;
}

export function isClassPrototype(value: object): boolean {
  return Object.getOwnPropertyDescriptor(value, "constructor")?.value?.prototype === value;
}

/** The object behind any number of proxies, or null if one is revoked. */
export function unwrapProxy(value: object): object | null {
  let target: object | null = value;
  while (target !== null && host.kindOf(target) === "Proxy") target = host.proxyParts(target)[0];
  return target;
}

const BOXES: Record<BoxKind, { prototype: { valueOf(): unknown } }> = { Number, String, Boolean, BigInt, Symbol };

export function isBox(kind: Kind): kind is BoxKind {
  return Object.hasOwn(BOXES, kind);
}

export function unbox(value: unknown, kind: BoxKind): unknown {
  return BOXES[kind].prototype.valueOf.call(value);
}

/** The indexes of an array that are not holes, in order. */
export function filledIndexes(list: ArrayLike<unknown>): number[] {
  return Object.keys(list)
    .filter(key => /^(?:0|[1-9]\d*)$/.test(key) && Number(key) < list.length)
    .map(Number);
}

export function enumerableKeys(value: object): Key[] {
  const symbols = Object.getOwnPropertySymbols(value);
  const names: Key[] = Object.keys(value);
  if (symbols.length === 0) return names;
  return names.concat(symbols.filter(symbol => Object.prototype.propertyIsEnumerable.call(value, symbol)));
}
