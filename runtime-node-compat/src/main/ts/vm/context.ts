// A context is a realm of its own, whose global object forwards to the object that the program gave.
import { invalidArgType } from "#core/errors/index";
import { validateBoolean, validateObject, validateOneOf, validateString } from "#core/errors/validate";
import { checkImportOption, type ImportOption } from "./dynamic-import";
import { type Compiled, host, type Realm } from "./host";

export const DONT_CONTEXTIFY = Symbol("vm_context_no_contextify");

export interface ContextOptions {
  name?: string;
  origin?: string;
  codeGeneration?: { strings?: boolean; wasm?: boolean };
  microtaskMode?: string;
  importModuleDynamically?: ImportOption;
}

/** Run inside a context, so that the error is of the context's own class. */
const FORBID_CODE_FROM_STRINGS = `{
  const refuse = function () { throw new EvalError("Code generation from strings disallowed for this context"); };
  const standIn = made => {
    const prototype = Object.getPrototypeOf(made);
    const value = new Proxy(prototype.constructor, { apply: refuse, construct: refuse });
    Object.defineProperty(prototype, "constructor", { value });
    return value;
  };
  [function* () {}, async function () {}, async function* () {}].forEach(standIn);
  [refuse, standIn(refuse)];
}`;

const FORBID_WEBASSEMBLY = `({ WebAssembly, Proxy }) => {
  const refuse = function () { throw new WebAssembly.CompileError("Wasm code generation disallowed by embedder"); };
  const value = new Proxy(WebAssembly.Module, { construct: refuse });
  WebAssembly.Module = value.prototype.constructor = value;
  WebAssembly.compile = async () => refuse();
  WebAssembly.instantiate = async () => refuse();
}`;

const realms = new WeakMap<object, Realm>();
const importOptions = new WeakMap<object, ImportOption | undefined>();

export const findRealm = (context: unknown): Realm | undefined => realms.get(context as object);
export const importOptionOf = (context: object): ImportOption | undefined => importOptions.get(context);

const runIn = (realm: Realm, code: string) => host.run(realm, host.compile("node:vm", code) as Compiled);

export function isContext(value: unknown): boolean {
  if (typeof value !== "object" || value === null) throw invalidArgType("object", "Object", value);
  return realms.has(value);
}

export function realmOf(context: unknown, name: string): Realm {
  if (typeof context !== "object" || context === null)
    throw invalidArgType(name === "contextifiedObject" ? "object" : name, "Object", context);
  const realm = realms.get(context);
  if (realm === undefined) throw invalidArgType(name, "vm.Context", context);
  return realm;
}

function checkOptions(options: ContextOptions): void {
  validateObject(options as unknown, "options");
  const { name, origin, codeGeneration, microtaskMode } = options;
  if (name !== undefined) validateString(name, "options.name");
  if (origin !== undefined) validateString(origin, "options.origin");
  if (codeGeneration !== undefined) validateObject(codeGeneration as unknown, "options.codeGeneration");
  for (const kind of ["strings", "wasm"] as const) {
    if (codeGeneration?.[kind] !== undefined) validateBoolean(codeGeneration[kind], `options.codeGeneration.${kind}`);
  }
  validateOneOf(microtaskMode, "options.microtaskMode", ["afterEvaluate", undefined]);
  checkImportOption(options.importModuleDynamically);
}

export function createContext(sandbox: object | symbol = {}, options: ContextOptions = {}): object {
  if (sandbox !== DONT_CONTEXTIFY && isContext(sandbox)) return sandbox as object;
  checkOptions(options);
  const realm = host.createRealm(options.microtaskMode !== undefined);
  const global = host.globalOf(realm);

  if (typeof sandbox === "object") {
    const proxy = forwardingTo(sandbox, global);
    global.globalThis = proxy;
    host.replaceGlobal(realm, proxy);
  }
  if (options.codeGeneration?.strings === false)
    [global.eval, global.Function] = runIn(realm, FORBID_CODE_FROM_STRINGS) as unknown[];
  if (options.codeGeneration?.wasm === false) (runIn(realm, FORBID_WEBASSEMBLY) as (own: object) => void)(global);
  const context = typeof sandbox === "object" ? sandbox : global;
  realms.set(context, realm);
  importOptions.set(context, options.importModuleDynamically);
  return context;
}

/** The sandbox is asked first. The real global holds the language's own names, and all that a proxy may not pretend to have. */
function forwardingTo(sandbox: object, realGlobal: object): object {
  const ownerOf = (key: PropertyKey) =>
    Object.hasOwn(sandbox, key) || (key in sandbox && !(key in realGlobal)) ? sandbox : realGlobal;
  const isFixed = (key: PropertyKey) => {
    const own = Reflect.getOwnPropertyDescriptor(realGlobal, key);
    return own !== undefined && !own.configurable && own.writable === false;
  };
  const proxy: object = new Proxy(realGlobal, {
    get(global, key) {
      const value = Reflect.get(isFixed(key) ? global : ownerOf(key), key);
      return value === sandbox ? proxy : value;
    },
    set(_global, key, value, receiver) {
      if (receiver !== proxy) return Reflect.set(ownerOf(key), key, value, receiver);
      return !isFixed(key) && Reflect.set(sandbox, key, value);
    },
    has: (global, key) => key in sandbox || key in global,
    deleteProperty: (global, key) => Reflect.deleteProperty(global, key) && Reflect.deleteProperty(sandbox, key),
    ownKeys: global => [...new Set([...Reflect.ownKeys(global), ...Reflect.ownKeys(sandbox)])],
    getOwnPropertyDescriptor(global, key) {
      const outer = Reflect.getOwnPropertyDescriptor(sandbox, key);
      const inner = Reflect.getOwnPropertyDescriptor(global, key);
      if (outer === undefined) return inner;
      if (inner?.configurable === false)
        return inner.writable && "value" in outer ? { ...inner, value: outer.value } : inner;
      if (!outer.configurable) Reflect.defineProperty(global, key, outer);
      return outer;
    },
    defineProperty(global, key, descriptor) {
      // A declaration cannot be deleted inside, but outside it is an ordinary property.
      const isDeclaration =
        descriptor.configurable === false && descriptor.writable === true && descriptor.enumerable === true;
      if (
        !Reflect.defineProperty(sandbox, key, isDeclaration ? { ...descriptor, configurable: true } : descriptor) &&
        !isDeclaration
      )
        return false;
      const defined = isDeclaration
        ? descriptor
        : (Reflect.getOwnPropertyDescriptor(sandbox, key) as PropertyDescriptor);
      return defined.configurable === true || Reflect.defineProperty(global, key, defined);
    },
  });
  return proxy;
}
