import { invalidArgType, notImplemented } from "#core/errors/index";
import {
  validateArray,
  validateBoolean,
  validateInt32,
  validateObject,
  validateString,
  validateUint32,
} from "#core/errors/validate";
import { type ContextOptions, createContext, realmOf } from "./context";
import { type Compiled, host, type Realm } from "./host";

export interface Options {
  filename?: string;
  lineOffset?: number;
  columnOffset?: number;
  cachedData?: unknown;
  produceCachedData?: boolean;
  timeout?: number;
  displayErrors?: boolean;
  breakOnSigint?: boolean;
  contextName?: string;
  contextOrigin?: string;
  contextCodeGeneration?: ContextOptions["codeGeneration"];
  microtaskMode?: string;
  parsingContext?: object;
  contextExtensions?: object[];
}

/** Positions are moved by padding the code, so an offset has this limit, and cannot be negative. */
const LARGEST_OFFSET = 1 << 20;

export function toOptions(given: Options | string = {}): Options {
  if (typeof given === "string") return { filename: given };
  validateObject(given as unknown, "options");
  return given;
}

function compile(code: string, options: Options, defaultName: string, before = "", after = ""): Compiled {
  const { filename = defaultName, lineOffset = 0, columnOffset = 0, cachedData, produceCachedData = false } = options;
  validateString(filename, "options.filename");
  validateInt32(lineOffset, "options.lineOffset");
  validateInt32(columnOffset, "options.columnOffset");
  if (cachedData !== undefined && !ArrayBuffer.isView(cachedData))
    throw invalidArgType("options.cachedData", ["Buffer", "TypedArray", "DataView"], cachedData);
  validateBoolean(produceCachedData, "options.produceCachedData");
  const [lines, columns] = [lineOffset, columnOffset].map(offset => Math.min(Math.max(offset, 0), LARGEST_OFFSET));
  const body = code.startsWith("#!") ? `//${code.slice(2)}` : code;
  const result = host.compile(filename, before + "\n".repeat(lines) + " ".repeat(columns) + body + after);
  if (host.isScript(result)) return result;
  const error = new SyntaxError(result.message);
  const line = code.split("\n")[result.line - 1 - lines] ?? "";
  error.stack = `${filename}:${result.line}\n${line}\n${" ".repeat(Math.min(Math.max(result.column - 1, 0), line.length))}^\n\n${error.stack}`;
  throw error;
}

function run(realm: Realm, script: Compiled, options: Options = {}): unknown {
  validateObject(options as unknown, "options");
  const { timeout, displayErrors = true, breakOnSigint = false } = options;
  if (timeout !== undefined) validateUint32(timeout, "options.timeout", true);
  validateBoolean(displayErrors, "options.displayErrors");
  validateBoolean(breakOnSigint, "options.breakOnSigint");
  return host.run(realm, script, timeout);
}

export function contextOptionsOf(options: Options = {}): ContextOptions {
  const { contextName, contextOrigin, contextCodeGeneration, microtaskMode } = options ?? {};
  if (contextName !== undefined) validateString(contextName, "options.contextName");
  if (contextOrigin !== undefined) validateString(contextOrigin, "options.contextOrigin");
  if (contextCodeGeneration !== undefined)
    validateObject(contextCodeGeneration as unknown, "options.contextCodeGeneration");
  return { name: contextName, origin: contextOrigin, codeGeneration: contextCodeGeneration, microtaskMode };
}

export class Script {
  readonly #compiled: Compiled;
  sourceMapURL: string | undefined;
  /** The engine has no form in which to save compiled code. */
  declare cachedDataRejected?: boolean;
  declare cachedDataProduced?: boolean;

  constructor(code: unknown, given?: Options | string) {
    const [text, options] = [`${code}`, toOptions(given)];
    this.#compiled = compile(text, options, "evalmachine.<anonymous>");
    this.sourceMapURL = text.includes("sourceMappingURL=")
      ? /^\s*\/\/[#@] sourceMappingURL=(\S+)\s*$/m.exec(text)?.[1]
      : undefined;
    if (options.cachedData !== undefined) this.cachedDataRejected = true;
    if (options.produceCachedData) this.cachedDataProduced = false;
  }

  runInThisContext(options?: Options): unknown {
    return run(host.mainRealm, this.#compiled, options);
  }

  runInContext(context: object, options?: Options): unknown {
    return run(realmOf(context, "contextifiedObject"), this.#compiled, options);
  }

  runInNewContext(sandbox?: object, options?: Options): unknown {
    return this.runInContext(createContext(sandbox, contextOptionsOf(options)), options);
  }

  createCachedData(): never {
    throw notImplemented("vm.Script's cached data");
  }
}

export function compileFunction(code: string, parameters: string[] = [], options: Options = {}): unknown {
  validateString(code, "code");
  validateArray(parameters as unknown, "params");
  for (const [index, name] of parameters.entries()) validateString(name, `params[${index}]`);
  validateObject(options as unknown, "options");
  const { parsingContext, contextExtensions = [] } = options;
  validateArray(contextExtensions as unknown, "options.contextExtensions");
  for (const [index, scope] of contextExtensions.entries())
    validateObject(scope, `options.contextExtensions[${index}]`);
  const realm = parsingContext === undefined ? host.mainRealm : realmOf(parsingContext, "options.parsingContext");
  const scopes = contextExtensions.map((_, index) => `with(this[${index}])`).join("");
  const maker = compile(
    code,
    options,
    "",
    `(function(){${scopes}return function (${parameters.join(", ")}) {`,
    "\n}})",
  );
  // Parsed, and never called: it refuses a body that closes its own function.
  Function(parameters.join(), code.startsWith("#!") ? `//${code}` : code);
  return (host.run(realm, maker) as () => unknown).call(contextExtensions);
}
