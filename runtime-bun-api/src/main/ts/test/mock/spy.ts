import { invalidArgType } from "#core/errors/index";
import { host as inspector, type Properties } from "#core/inspect/host";
import { host } from "../host";
import { callsOf, createMock, type Mock } from "./function";

const spies = new Set<Mock>();

export function restoreAllMocks(): void {
  for (const spy of [...spies].reverse()) spy.mockRestore();
}

export function findProperty(object: object | null, key: PropertyKey): PropertyDescriptor | undefined {
  if (object === null) return undefined;
  return Object.getOwnPropertyDescriptor(object, key) ?? findProperty(Object.getPrototypeOf(object), key);
}

function install(original: unknown, put: (spy: Mock) => void, putBack: () => void): Mock {
  if (callsOf(original)) return original as Mock;
  const spy = createMock(original, () => {
    spies.delete(spy);
    putBack();
  });
  put(spy);
  spies.add(spy);
  return spy;
}

/** A property that holds no function is spied on as it is read. */
export function spyOn(target: unknown, key: PropertyKey, access?: unknown): Mock {
  if (Object(target) !== target) throw invalidArgType("target", "Object", target);
  const object = target as Properties;
  if (inspector.kindOf(object) === "Module") {
    const original = object[key];
    const put = (value: unknown) => {
      if (!host.overwriteExport(object, String(key), value))
        throw new TypeError(`The module does not export ${String(key)}`);
    };
    return install(original, put, () => put(original));
  }
  const own = Object.getOwnPropertyDescriptor(object, key);
  const found = findProperty(object, key) ?? { value: undefined, enumerable: true };
  const { enumerable } = found;
  const replace = (original: unknown, describe: (spy: never) => PropertyDescriptor) =>
    install(
      original,
      spy =>
        Object.defineProperty(object, key, {
          enumerable,
          configurable: own?.configurable ?? true,
          ...describe(spy as never),
        }),
      () => (own ? Object.defineProperty(object, key, own) : Reflect.deleteProperty(object, key)),
    );
  const accessors = { get: found.get ?? (() => found.value), set: found.set };
  if (access === "get" || access === "set") return replace(accessors[access], spy => ({ ...accessors, [access]: spy }));
  const value = callsOf(found.get) ? undefined : object[key];
  if (typeof value === "function") return replace(value, spy => ({ value: spy, writable: found.writable ?? true }));
  return replace(accessors.get, spy => ({ ...accessors, get: spy }));
}
