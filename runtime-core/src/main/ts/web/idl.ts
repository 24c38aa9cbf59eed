// What Web IDL asks of every interface.
import { codedError } from "#core/errors/index";

/** The method by which a class tells the console what to print: it returns `{ name, fields }`. */
export const INSPECT: unique symbol = Symbol.for("bunj.inspect");

/** The first argument by which a facade gets past a constructor that programs may not call. */
export const INTERNAL: unique symbol = Symbol("internal");

/**
 * The method by which a built-in's instance is cloned. It returns the name of a facade and some values, and the copy is
 * what that facade's `revive` makes of their clones. An interface has null here unless it defines the method.
 */
export const SERIALIZE: unique symbol = Symbol("serialize");

export type Serialized = [facade: string, ...values: unknown[]];

/** Makes a class's members enumerable and gives it its tag. `shown` names the properties that the console prints. */
export function defineInterface(type: { name: string; prototype: object }, shown?: readonly string[]): void {
  const { name, prototype } = type;
  for (const key of Object.getOwnPropertyNames(prototype)) {
    if (key !== "constructor") Object.defineProperty(prototype, key, { enumerable: true });
  }
  Object.defineProperty(prototype, Symbol.toStringTag, { value: name, configurable: true });
  if (!(SERIALIZE in prototype)) defineHidden(prototype, SERIALIZE, null);
  if (shown === undefined) return;
  defineHidden(prototype, INSPECT, function (this: Record<string, unknown>) {
    return { name: this.constructor.name, fields: Object.fromEntries(shown.map(key => [key, this[key]])) };
  });
}

export function defineHidden(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, configurable: true });
}

export function defineConstants(type: { prototype: object }, constants: Record<string, number>): void {
  for (const [name, value] of Object.entries(constants)) {
    for (const target of [type, type.prototype]) Object.defineProperty(target, name, { value, enumerable: true });
  }
}

/** Takes a call's rest arguments, since a missing argument differs from an undefined one. */
export function requireArguments(given: readonly unknown[], needed: number): void {
  if (given.length < needed) throw codedError(TypeError, "ERR_MISSING_ARGS", "Not enough arguments");
}

export function toUsvString(value: unknown): string {
  return `${value}`.toWellFormed();
}

export function isObject(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

const NO_MEMBERS = Object.freeze(Object.create(null));

export function toDictionary<Members extends object>(
  value: Members | null | undefined,
  name: string,
): Partial<Members> {
  if (value === undefined || value === null) return NO_MEMBERS;
  if (isObject(value)) return value;
  throw codedError(TypeError, "ERR_INVALID_ARG_TYPE", `The "${name}" argument must be of type object`);
}

export function domException(message: string, name: string): Error {
  const { DOMException } = import.meta.load<typeof import("./events/dom-exception")>("./events/dom-exception");
  return new DOMException(message, name);
}
