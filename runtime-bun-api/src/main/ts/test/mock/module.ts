import { peek } from "#bun/peek/index";
import { callerFrames } from "#core/errors/host";
import { validateFunction, validateString } from "#core/errors/validate";
import { Module } from "#core/module/commonjs";
import { host } from "../host";
import { settleNow } from "../waiting";

/** The exports for `require`, by the names of modules. */
const required = new Map<string, () => object>();
let intercepting = false;

/** The mocks of imported modules whose factories have not finished. */
export const unfinishedMocks = new Set<Promise<void>>();

function isCommonJs(path: string): boolean {
  const cached = Module._cache[path];
  return cached !== undefined && Object(cached.exports)[Symbol.toStringTag] !== "Module";
}

function interceptRequire(): void {
  const load = Module._load;
  Module._load = (specifier, parent, isMain) => {
    const exports = required.get(host.moduleName(specifier, parent?.filename ?? undefined, true));
    return exports ? exports() : load(specifier, parent, isMain);
  };
}

function checked(exports: unknown, specifier: string): object {
  if (Object(exports) !== exports) throw new TypeError(`The mock of "${specifier}" must be an object`);
  return exports as object;
}

export function mockModule(specifier: unknown, factory: unknown): Promise<void> | undefined {
  validateString(specifier, "specifier");
  validateFunction(factory, "factory");
  const referrer = callerFrames()[0]?.file;
  const [name, requiredName] = [false, true].map(forRequire => host.moduleName(specifier, referrer, forRequire));
  let made: [unknown] | undefined;

  const make = () => {
    // While the factory runs, it can require the original.
    const exports = required.get(requiredName);
    required.delete(requiredName);
    try {
      made ??= [factory()];
      return made[0];
    } finally {
      if (exports) required.set(requiredName, exports);
    }
  };
  const exportsNow = (): object => {
    const result = make();
    const settled = result instanceof Promise ? settleNow(result) : { rejected: false, value: result };
    if (!settled) throw new Error(`The mock of "${specifier}" is not ready: its factory is still waiting`);
    if (settled.rejected) throw settled.value;
    return checked(settled.value, specifier);
  };

  const namespace = host.importedNamespace(name);
  // As in Bun, `require` keeps giving the real built-in modules, and the changed namespace of a loaded ES module.
  const isLoadedEsModule = namespace && name === requiredName && !isCommonJs(name);
  if (!/^(?:node|bun):/.test(requiredName) && (!isLoadedEsModule || required.has(name))) {
    if (!intercepting) interceptRequire();
    intercepting = true;
    required.set(requiredName, exportsNow);
  }
  if (!namespace) {
    host.replaceModule(name, exportsNow);
    return undefined;
  }
  const overwrite = (exports: unknown) => {
    for (const [key, value] of Object.entries(checked(exports, specifier))) host.overwriteExport(namespace, key, value);
  };
  const result = make();
  if (!(result instanceof Promise) || peek.status(result) === "fulfilled") {
    overwrite(peek(result));
    return undefined;
  }
  const done: Promise<void> = result.then(overwrite).finally(() => unfinishedMocks.delete(done));
  unfinishedMocks.add(done);
  return done;
}
