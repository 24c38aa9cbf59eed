import { invalidArgType } from "#core/errors/index";
import { validateArray, validateBoolean, validateObject, validateString } from "#core/errors/validate";
import { type ContextOptions, createContext, findRealm, importOptionOf, realmOf } from "./context";
import { type ImportOption, toImporter } from "./dynamic-import";
import { type Compiled, host, type Realm } from "./host";
import { checkRunOptions, type RunOptions, Source, type SourceOptions } from "./source";

export interface Options extends SourceOptions, RunOptions {
  filename?: string;
  produceCachedData?: boolean;
  importModuleDynamically?: ImportOption;
  contextName?: string;
  contextOrigin?: string;
  contextCodeGeneration?: ContextOptions["codeGeneration"];
  microtaskMode?: string;
  parsingContext?: object;
  contextExtensions?: object[];
}

export function toOptions(given: Options | string = {}): Options {
  if (typeof given === "string") return { filename: given };
  validateObject(given as unknown, "options");
  return given;
}

function toSource(code: string, options: Options, defaultName: string): Source {
  const { filename = defaultName, produceCachedData = false } = options;
  validateString(filename, "options.filename");
  validateBoolean(produceCachedData, "options.produceCachedData");
  return new Source(filename, code, options);
}

function routeImports(script: Compiled, source: Source, option: ImportOption | undefined, referrer: () => unknown) {
  host.setImporter(script, toImporter(option, source, referrer));
}

function describeCachedData(source: Source, options: Options): object {
  const cachedDataRejected = source.isCachedDataRejected;
  if (cachedDataRejected !== undefined) return { cachedDataRejected };
  return options.produceCachedData ? { cachedDataProduced: true, cachedData: source.createCachedData() } : {};
}

export function contextOptionsOf(options: Options = {}): ContextOptions {
  const { contextName, contextOrigin, contextCodeGeneration, microtaskMode } = options ?? {};
  if (contextName !== undefined) validateString(contextName, "options.contextName");
  if (contextOrigin !== undefined) validateString(contextOrigin, "options.contextOrigin");
  if (contextCodeGeneration !== undefined)
    validateObject(contextCodeGeneration as unknown, "options.contextCodeGeneration");
  if (microtaskMode !== undefined) validateString(microtaskMode, "options.microtaskMode");
  return { name: contextName, origin: contextOrigin, codeGeneration: contextCodeGeneration, microtaskMode };
}

export class Script {
  readonly #source: Source;
  readonly #compiled: Compiled;
  readonly #choosesImports: boolean;
  sourceMapURL: string | undefined;

  constructor(code: unknown, given?: Options | string) {
    const [text, options] = [`${code}`, toOptions(given)];
    const source = toSource(text, options, "evalmachine.<anonymous>");
    this.#source = source;
    this.#compiled = source.accept(host.compile(source.name, source.padded));
    this.#choosesImports = options.importModuleDynamically !== undefined;
    routeImports(this.#compiled, source, options.importModuleDynamically, () => this);
    this.sourceMapURL = text.includes("sourceMappingURL=")
      ? [...text.matchAll(/\/\/[#@] sourceMappingURL=([^\s"'`]+)\s*$/gm)].at(-1)?.[1]
      : undefined;
    Object.assign(this, describeCachedData(source, options));
  }

  runInThisContext(options?: Options): unknown {
    return this.#run(host.mainRealm, options);
  }

  runInContext(context: object, options?: Options): unknown {
    const realm = realmOf(context, "contextifiedObject");
    const fallback = this.#choosesImports ? undefined : importOptionOf(context);
    if (fallback) routeImports(this.#compiled, this.#source, fallback, () => context);
    return this.#run(realm, options);
  }

  runInNewContext(sandbox?: object, options?: Options): unknown {
    return this.runInContext(createContext(sandbox, contextOptionsOf(options)), options);
  }

  createCachedData(): Uint8Array {
    return this.#source.createCachedData();
  }

  #run(realm: Realm, options: Options | undefined): unknown {
    const { timeout, displayErrors, breakOnSigint } = checkRunOptions(options);
    try {
      return host.run(realm, this.#compiled, timeout, breakOnSigint);
    } catch (error) {
      if (displayErrors) this.#source.decorate(error);
      throw error;
    }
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
  const realm = parsingContext === undefined ? host.mainRealm : findRealm(parsingContext);
  if (realm === undefined) throw invalidArgType("options.parsingContext", "Context", parsingContext);
  const source = toSource(code, options, "");
  const scopes = contextExtensions.map((_, index) => `with(this[${index}])`).join("");
  const maker = source.accept(
    host.compile(source.name, `(function(){${scopes}return function (${parameters.join(", ")}) {${source.padded}\n}})`),
  );
  // Parsed, and never called: it refuses a body that closes its own function.
  Function(parameters.join(), code.startsWith("#!") ? `//${code}` : code);
  const compiled = (host.run(realm, maker) as () => object).call(contextExtensions);
  routeImports(maker, source, options.importModuleDynamically, () => compiled);
  return Object.assign(compiled, describeCachedData(source, options));
}
