// CommonJS. Tools patch Module._load, _resolveFilename, _extensions and _compile, so every step goes through them.
import { folderOf, host, type Wrapper } from "./host";

export interface Module {
  id: string;
  path: string;
  exports: unknown;
  filename: string | null;
  loaded: boolean;
  children: Module[];
  paths: string[];
  parent: Module | null | undefined;
  require(specifier: string): unknown;
  load(filename: string): void;
  _compile(code: string, filename: string): unknown;
}

interface ResolveOptions {
  paths?: string[];
}

interface ModuleClass {
  new (id?: string, parent?: Module | null): Module;
  prototype: Module;
  _cache: Record<string, Module | undefined>;
  _extensions: Record<string, (module: Module, filename: string) => void>;
  _load(specifier: string, parent?: Module | null, isMain?: boolean): unknown;
  _resolveFilename(specifier: string, parent?: Module | null, isMain?: boolean, options?: ResolveOptions): string;
  _nodeModulePaths(folder: string): string[];
  _resolveLookupPaths(specifier: string, parent?: Module | null): string[] | null;
}

const cache: Record<string, Module | undefined> = Object.create(null);
let mainModule: Module | undefined;
/** The wrapper that came with the code being loaded. It is used unless a hook changes the code. */
let compiledAhead: { code: string; wrapper: Wrapper } | undefined;

const errors = () => import.meta.load<typeof import("#core/errors/index")>("#core/errors/index");
const isRelative = (specifier: string) => /^\.\.?(\/|$)/.test(specifier);

export const Module = function (this: Module, id = "", parent?: Module | null) {
  this.id = id;
  this.path = id.includes("/") ? folderOf(id) : ".";
  this.exports = {};
  this.filename = null;
  this.loaded = false;
  this.children = [];
  this.paths = [];
  Object.defineProperty(this, "parent", { value: parent, writable: true, configurable: true });
  parent?.children?.push(this);
} as unknown as ModuleClass;

Module._cache = new Proxy(cache, {
  deleteProperty(modules, filename) {
    if (typeof filename === "string") host.evict(filename);
    return Reflect.deleteProperty(modules, filename);
  },
});

export function forgetFile(filename: string): void {
  delete cache[filename];
}

Module._extensions = Object.create(null);
for (const extension of [".js", ".json", ".node", ".ts", ".cts", ".mjs", ".mts"])
  Module._extensions[extension] = loadFile;

Module._nodeModulePaths = from => {
  const paths: string[] = [];
  for (let folder = host.join(from); folder !== "/"; folder = folderOf(folder)) {
    if (!folder.endsWith("/node_modules")) paths.push(`${folder}/node_modules`);
  }
  paths.push("/node_modules");
  return paths;
};

Module._resolveLookupPaths = (specifier, parent) => {
  if (host.builtinName(specifier) !== undefined) return null;
  if (isRelative(specifier)) return [parent?.filename ? folderOf(parent.filename) : "."];
  return parent?.paths ?? [];
};

Module._resolveFilename = (specifier, parent, _isMain, options) => {
  if (host.builtinName(specifier) !== undefined) return specifier;
  const paths = options?.paths;
  if (paths !== undefined && !Array.isArray(paths)) throw errors().invalidArgValue("options.paths", paths);
  const referrers = paths?.length ? paths.map(folder => `${host.join(folder)}/`) : [parent?.filename ?? undefined];
  try {
    return host.resolve(specifier, referrers[0], true);
  } catch (error) {
    // Only now the rarer places: further paths, a changed module.paths, and extensions that a hook has added.
    const moreFolders = paths === undefined && !isRelative(specifier) ? (parent?.paths ?? []) : [];
    const found = firstResolved(specifier, referrers, moreFolders);
    if (found === undefined) throw error;
    return found;
  }
};

function firstResolved(specifier: string, referrers: (string | undefined)[], folders: string[]): string | undefined {
  const added = Object.keys(Module._extensions).filter(extension => Module._extensions[extension] !== loadFile);
  const names = [specifier, ...added.flatMap(extension => [specifier + extension, `${specifier}/index${extension}`])];
  const usual = new Set(referrers[0] === undefined ? [] : Module._nodeModulePaths(folderOf(referrers[0])));
  const attempts = [
    ...referrers.flatMap(referrer => names.map(name => [name, referrer] as const)).slice(1),
    ...folders
      .filter(folder => !usual.has(folder))
      .map(folder => [`${host.join(folder)}/${specifier}`, undefined] as const),
  ];
  for (const [name, referrer] of attempts) {
    try {
      return host.resolve(name, referrer, true);
    } catch {
      // The caller reports the first failure.
    }
  }
}

Module._load = (specifier, parent, isMain) => {
  const filename = Module._resolveFilename(specifier, parent, isMain);
  const cached = cache[filename];
  if (cached !== undefined) {
    if (parent?.children && !parent.children.includes(cached)) parent.children.push(cached);
    return cached.exports;
  }
  const builtin = host.isFallback(filename) ? filename : host.builtinName(filename);
  return builtin === undefined ? loadNew(filename, parent, isMain === true).exports : host.builtin(builtin);
};

function loadNew(filename: string, parent: Module | null | undefined, isMain: boolean): Module {
  const module = new Module(filename, parent);
  if (isMain) {
    module.id = ".";
    mainModule = module;
  }
  cache[filename] = module;
  let loaded = false;
  try {
    module.load(filename);
    loaded = true;
  } finally {
    if (!loaded) {
      delete cache[filename];
      if (parent?.children?.at(-1) === module) parent.children.pop();
    }
  }
  return module;
}

Module.prototype.load = function (this: Module, filename) {
  this.filename = filename;
  this.paths = Module._nodeModulePaths(folderOf(filename));
  Module._extensions[registeredExtension(filename)](this, filename);
  this.loaded = true;
};

/** The longest extension that has a handler, so that ".test.js" wins over ".js". */
function registeredExtension(filename: string): string {
  for (let dot = filename.indexOf(".", filename.lastIndexOf("/") + 2); dot >= 0; dot = filename.indexOf(".", dot + 1)) {
    if (Module._extensions[filename.slice(dot)]) return filename.slice(dot);
  }
  return ".js";
}

Module.prototype.require = function (this: Module, specifier) {
  if (typeof specifier !== "string") throw errors().invalidArgType("id", "string", specifier);
  if (specifier === "") throw errors().invalidArgValue("id", specifier, "must be a non-empty string");
  return Module._load(specifier, this, false);
};

Module.prototype._compile = function (this: Module, code, filename) {
  const wrapper = compiledAhead?.code === code ? compiledAhead.wrapper : host.wrap(filename, code);
  compiledAhead = undefined;
  return wrapper.call(this.exports, this.exports, requireFor(this), this, filename, folderOf(filename));
};

function loadFile(module: Module, filename: string): void {
  const required = host.require(filename);
  if ("wrapper" in required) {
    compiledAhead = required;
    module._compile(required.code, filename);
  } else {
    module.exports = "value" in required ? required.value : exportsOf(required.namespace);
  }
}

/** Code that was compiled from ES modules looks for `__esModule` before it takes `default`. */
function exportsOf(namespace: Record<string, unknown>): unknown {
  if ("module.exports" in namespace) return namespace["module.exports"];
  if (!("default" in namespace) || "__esModule" in namespace) return namespace;
  const exports = Object.create(null, { __esModule: { value: true }, [Symbol.toStringTag]: { value: "Module" } });
  for (const name of Object.getOwnPropertyNames(namespace)) {
    Object.defineProperty(exports, name, { get: () => namespace[name], enumerable: true });
  }
  return exports;
}

export function requireFor(module: Module) {
  const require = (specifier: string) => module.require(specifier);
  const resolve = (specifier: string, options?: ResolveOptions) => {
    if (typeof specifier !== "string") throw errors().invalidArgType("request", "string", specifier);
    return Module._resolveFilename(specifier, module, false, options);
  };
  resolve.paths = (specifier: string) => Module._resolveLookupPaths(specifier, module);
  require.resolve = resolve;
  require.main = getMainModule();
  require.extensions = Module._extensions;
  require.cache = Module._cache;
  return require;
}

/** A module that is never loaded itself, for code that only needs a place to require from. */
export function moduleAt(filename: string): Module {
  const module = new Module(filename, null);
  module.filename = filename;
  module.paths = Module._nodeModulePaths(folderOf(filename));
  return module;
}

/** If the program's entry is an ES module, a stand-in for it. */
export function getMainModule(): Module {
  // An embedder may import modules first, and name the main program later.
  const path = host.mainPath();
  if (mainModule?.filename !== path) mainModule = Object.assign(moduleAt(path), { id: "." });
  return mainModule;
}

/** The module for a file that is imported. An import with a query runs the file afresh. */
export function loadForImport(filename: string, cached: boolean): Module {
  if (cached) return cache[filename] ?? loadNew(filename, null, filename === host.mainPath());
  const module = new Module(filename, null);
  module.load(filename);
  return module;
}

export function requireFile(filename: string): unknown {
  return loadForImport(filename, true).exports;
}
