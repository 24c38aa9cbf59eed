// Bun.plugin. Modules load synchronously, so an import that meets a promise fails, and is tried again once it settles.
import { validateFunction, validateObject, validateString } from "#core/errors/validate";
import { host as inspector } from "#core/inspect/host";
import { host as modules } from "#core/module/host";
import { decodeText, toBytes } from "#core/web/bytes";
import { type Answer, Hooks, type Loaded, type Resolved, setUp, splitNamespace, wrongAnswer } from "./hooks";
import { host } from "./host";

type Supplied = { code: string; loader: string } | { exports: unknown };

const CODE_LOADERS = ["js", "jsx", "ts", "tsx"];
const DATA_PARSERS: Record<string, string> = { toml: "TOML", yaml: "YAML", json5: "JSON5", jsonc: "JSONC" };

let resolvers = new Hooks<Resolved>();
let loaders = new Hooks<Loaded>();
const namedModules = new Map<string, () => Answer<Loaded>>();
/** How to load each made-up path. */
const virtualPaths = new Map<string, () => Answer<Loaded>>();
/** Answers that an import is waiting for, until it has come back for them. */
const awaited = new Map<string, Promise<unknown>>();

function settled<Result>(key: string, forRequire: boolean, ask: () => Answer<Result>): Result | null | undefined {
  const answer = awaited.get(key) ?? ask();
  if (!(answer instanceof Promise)) return answer;
  const { state, result } = inspector.promiseState(answer);
  const handled = answer.catch(() => {});
  if (state === "pending") {
    awaited.set(key, answer);
    const error = new TypeError(`require() cannot wait for an asynchronous plugin. Use "await import()" instead.`);
    throw forRequire ? error : Object.defineProperty(error, "bunj:retryAfter", { value: handled });
  }
  awaited.delete(key);
  if (state === "rejected") throw result;
  return result as Result;
}

/** It lies in the working folder, so that is where the module's own imports start. */
function virtualPath(name: string, load: () => Answer<Loaded>): string {
  const path = modules.join(`./[${name.replace(/[%/]/g, encodeURIComponent)}]`);
  virtualPaths.set(path, load);
  return path;
}

function inNamespace(namespace: string, path: string): string {
  return virtualPath(`${namespace}:${path}`, () => loaders.ask(namespace, path, { path }));
}

function resolve(specifier: string, importer: string | undefined, forRequire: boolean): string | undefined {
  const named = namedModules.get(specifier);
  if (named !== undefined) return virtualPath(specifier, named);
  // As in Bun, plugins see only a specifier that has an extension or a namespace.
  if (!/\.[\p{L}][^.]*$|^[^/].*:/u.test(specifier)) return undefined;
  const prefixed = modules.builtinName(specifier) === undefined ? splitNamespace(specifier) : undefined;
  const ask = (namespace: string, path: string) =>
    settled(`${namespace}\0${path}\0${importer}`, forRequire, () => resolvers.ask(namespace, path, { path, importer }));
  const found = (prefixed && ask(...prefixed)) ?? ask("file", specifier);
  if (found?.path === undefined) return prefixed && loaders.matches(...prefixed) ? inNamespace(...prefixed) : undefined;
  if (typeof found.path !== "string") throw wrongAnswer('onResolve must return a "path" that is a string');
  if (found.namespace && found.namespace !== "file") return inNamespace(found.namespace, found.path);
  try {
    return host.resolveWithoutPlugins(found.path, importer, forRequire);
  } catch (error) {
    // A plugin may load a file that does not exist.
    if (!loaders.matches("file", found.path)) throw error;
    return found.path.startsWith("/") ? found.path : inNamespace("file", found.path);
  }
}

function parseData(text: string, loader: string): unknown {
  if (loader === "text") return text;
  if (loader === "json") return JSON.parse(text);
  if (!Object.hasOwn(DATA_PARSERS, loader)) {
    const names = [...CODE_LOADERS, "object", "text", "json", ...Object.keys(DATA_PARSERS)];
    throw wrongAnswer(`Expected the plugin's loader to be one of ${names.join(", ")}`);
  }
  const { Bun } = import.meta.load<typeof import("#bun/namespace/index")>("#bun/namespace/index");
  return (Bun as Record<string, typeof JSON>)[DATA_PARSERS[loader]].parse(text);
}

function supply(path: string, forRequire: boolean): Supplied | undefined {
  const virtual = virtualPaths.get(path);
  const loaded = settled(path, forRequire, virtual ?? (() => loaders.ask("file", path, { path })));
  if (!loaded && virtual) throw wrongAnswer(`No plugin has loaded ${path.slice(path.lastIndexOf("/") + 1)}`);
  if (!loaded) return undefined;
  const { contents, exports, loader = /\.[cm]?(tsx?|jsx|json)$/.exec(path)?.[1] ?? "js" } = loaded;
  if (loader === "object") {
    validateObject(exports, "exports");
    return { exports };
  }
  const text = typeof contents === "string" ? contents : decodeText(toBytes(contents, "contents"));
  if (CODE_LOADERS.includes(loader)) return { code: text, loader };
  const value = parseData(text, loader);
  return { exports: { ...(typeof value === "object" && !Array.isArray(value) && value), default: value } };
}

const builder = {
  target: "bun",
  onResolve(constraints: unknown, callback: unknown) {
    resolvers.add(constraints, callback);
    return builder;
  },
  onLoad(constraints: unknown, callback: unknown) {
    loaders.add(constraints, callback);
    return builder;
  },
  module(specifier: unknown, callback: unknown) {
    validateString(specifier, "specifier");
    validateFunction(callback, "callback");
    if (modules.builtinName(specifier) !== undefined) throw wrongAnswer(`module() cannot replace "${specifier}"`);
    namedModules.set(specifier, callback as () => Answer<Loaded>);
    return builder;
  },
};

export function plugin(definition: unknown): unknown {
  host.usePlugins({ resolve, supply });
  return setUp(definition, builder);
}

plugin.clearAll = (): void => {
  resolvers = new Hooks();
  loaders = new Hooks();
  namedModules.clear();
};
