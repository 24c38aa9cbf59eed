import { createContext, DONT_CONTEXTIFY, isContext, realmOf } from "./context";
import { compileFunction, contextOptionsOf, type Options, Script, toOptions } from "./script";

/** A string in the place of options is the file name. */
const copied = (given?: Options | string): Options => (typeof given === "string" ? toOptions(given) : { ...given });

function runInContext(code: string, context: object, given?: Options | string): unknown {
  realmOf(context, "contextifiedObject");
  return new Script(code, copied(given)).runInContext(context, copied(given));
}

export default {
  Script,
  createContext,
  isContext,
  compileFunction,
  runInContext,
  createScript: (code: string, given?: Options | string) => new Script(code, given),
  runInNewContext: (code: string, sandbox?: object, given?: Options | string) =>
    runInContext(code, createContext(sandbox, contextOptionsOf(copied(given))), given),
  runInThisContext: (code: string, given?: Options | string) => new Script(code, given).runInThisContext(copied(given)),
  constants: Object.freeze({
    DONT_CONTEXTIFY,
    USE_MAIN_CONTEXT_DEFAULT_LOADER: Symbol("vm_dynamic_import_main_context_default"),
  }),
};
