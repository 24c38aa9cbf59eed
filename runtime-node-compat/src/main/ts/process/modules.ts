// The members of `process` that reach modules and handles.
import { notImplemented } from "#core/errors/index";
import { validateBoolean, validateString } from "#core/errors/validate";
import { host } from "#core/module/host";

export function getBuiltinModule(id: string): unknown {
  validateString(id, "id");
  const name = host.builtinName(id);
  return name !== undefined && host.builtinNames().includes(name) ? host.builtin(name) : undefined;
}

export function dlopen(): never {
  throw notImplemented("Loading a native addon");
}

/** Stack traces always show the source's own positions. */
export function setSourceMapsEnabled(enabled: boolean): void {
  validateBoolean(enabled, "enabled");
}

function caller(method: "ref" | "unref"): (target: unknown) => void {
  return target => {
    const methods = Object(target) as Record<string | symbol, unknown>;
    const found = methods[Symbol.for(`nodejs.${method}`)] ?? methods[method];
    if (typeof found === "function") found.call(target);
  };
}

export const ref = caller("ref");
export const unref = caller("unref");
