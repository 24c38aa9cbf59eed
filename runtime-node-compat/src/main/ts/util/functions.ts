// Functions that wrap or rewire other functions.
import { codedError, invalidArgType } from "#core/errors/index";
import { validateFunction, validateString } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";

type Callable = (this: unknown, ...args: unknown[]) => unknown;

const custom = Symbol.for("nodejs.util.promisify.custom");

/** On a function whose callback gets several values: the names under which the promise gives them. */
export const promisifiedNames = Symbol.for("bunj.promisify.names");

export function promisify(original: unknown): Callable {
  validateFunction(original, "original");
  const own: unknown = Reflect.get(original, custom);
  if (own) {
    validateFunction(own, "util.promisify.custom");
    return Object.defineProperty(own, custom, { value: own, configurable: true });
  }
  const names: string[] | undefined = Reflect.get(original, promisifiedNames);
  function promisified(this: unknown, ...args: unknown[]) {
    return new Promise((resolve, reject) => {
      const callback = (error: unknown, ...values: unknown[]) => {
        if (error) reject(error);
        else if (names && values.length > 1)
          resolve(Object.fromEntries(names.map((name, index) => [name, values[index]])));
        else resolve(values[0]);
      };
      Reflect.apply(original as Callable, this, [...args, callback]);
    });
  }
  Object.setPrototypeOf(promisified, Object.getPrototypeOf(original));
  Object.defineProperty(promisified, custom, { value: promisified, configurable: true });
  const { prototype: _, ...descriptors } = Object.getOwnPropertyDescriptors<object>(original);
  return Object.defineProperties(promisified, descriptors);
}
promisify.custom = custom;

export function callbackify(original: unknown): Callable {
  validateFunction(original, "original");
  function callbackified(this: unknown, ...args: unknown[]) {
    const last = args.pop();
    validateFunction(last, "last argument");
    const callback = last.bind(this);
    const onRejected = (reason: unknown) =>
      nextTick(
        callback,
        reason || codedError(Error, "ERR_FALSY_VALUE_REJECTION", "Promise was rejected with falsy value", { reason }),
      );
    (Reflect.apply(original as Callable, this, args) as Promise<unknown>).then(
      value => nextTick(callback, null, value),
      onRejected,
    );
  }
  const { prototype: _, ...descriptors } = Object.getOwnPropertyDescriptors<object>(original);
  if (typeof descriptors.length?.value === "number") descriptors.length.value++;
  if (typeof descriptors.name?.value === "string") descriptors.name.value += "Callbackified";
  return Object.defineProperties(callbackified, descriptors);
}

export function inherits(child: { prototype: object }, parent: { prototype: object }): void {
  if (child == null) throw invalidArgType("ctor", "Function", child);
  if (parent == null) throw invalidArgType("superCtor", "Function", parent);
  if (parent.prototype === undefined) throw invalidArgType("superCtor.prototype", "Object", parent.prototype);
  Object.defineProperty(child, "super_", { value: parent, writable: true, configurable: true });
  Object.setPrototypeOf(child.prototype, parent.prototype);
}

const warnedCodes = new Set<string>();

export function deprecate(
  original: Callable,
  message: string,
  code?: string,
  options?: { modifyPrototype?: boolean },
): Callable {
  if (code !== undefined) validateString(code, "code");
  let hasWarned = false;
  function deprecated(this: unknown, ...args: unknown[]) {
    if (!hasWarned && !(code !== undefined && warnedCodes.has(code))) {
      hasWarned = true;
      if (code !== undefined) warnedCodes.add(code);
      const { process } = import.meta.load<typeof import("#node/process/index")>("#node/process/index");
      Reflect.get(process, "emitWarning").call(process, message, "DeprecationWarning", code);
    }
    return new.target ? Reflect.construct(original, args, new.target) : Reflect.apply(original, this, args);
  }
  if (options?.modifyPrototype !== false) {
    Object.setPrototypeOf(deprecated, original);
    if (original.prototype) deprecated.prototype = original.prototype;
    Object.defineProperty(deprecated, "length", { value: original.length });
  }
  return deprecated;
}
