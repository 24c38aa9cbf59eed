import { defineLazy } from "#core/builtin/index";
import { createContext, DONT_CONTEXTIFY, isContext, realmOf } from "./context";
import { USE_MAIN_CONTEXT_DEFAULT_LOADER } from "./dynamic-import";
import { compileFunction, contextOptionsOf, type Options, Script, toOptions } from "./script";

/** A string in the place of options is the file name. */
const copied = (given?: Options | string): Options => (typeof given === "string" ? toOptions(given) : { ...given });

function runInContext(code: string, context: object, given?: Options | string): unknown {
  realmOf(context, "contextifiedObject");
  return new Script(code, copied(given)).runInContext(context, copied(given));
}

const vm = {
  Script,
  createContext,
  isContext,
  compileFunction,
  runInContext,
  createScript: (code: string, given?: Options | string) => new Script(code, given),
  runInNewContext: (code: string, sandbox?: object, given?: Options | string) =>
    runInContext(code, createContext(sandbox, contextOptionsOf(copied(given))), given),
  runInThisContext: (code: string, given?: Options | string) => new Script(code, given).runInThisContext(copied(given)),
  constants: Object.freeze({ DONT_CONTEXTIFY, USE_MAIN_CONTEXT_DEFAULT_LOADER }),
};

defineLazy(vm, "Module", () => import.meta.load<typeof import("./module")>("./module").Module);
defineLazy(
  vm,
  "SourceTextModule",
  () => import.meta.load<typeof import("./source-text-module")>("./source-text-module").SourceTextModule,
);
defineLazy(
  vm,
  "SyntheticModule",
  () => import.meta.load<typeof import("./synthetic-module")>("./synthetic-module").SyntheticModule,
);

export default vm;
