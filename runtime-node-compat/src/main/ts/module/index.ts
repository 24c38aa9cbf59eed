import { defineLazy } from "#core/builtin/index";
import { invalidArgValue, notImplemented } from "#core/errors/index";
import { env } from "#core/io/env";
import { Module, moduleAt, requireFor } from "#core/module/commonjs";
import { folderOf, host } from "#core/module/host";
import { toPath } from "#core/module/import-meta";

const wrapper = ["(function (exports, require, module, __filename, __dirname) { ", "\n});"];
const PREFIX_ONLY = /^node:(sqlite|test)/;

function createRequire(location: string | { href: string }) {
  const text = typeof location === "string" ? location : location?.href;
  if (typeof text !== "string" || !(text.startsWith("/") || text.startsWith("file:"))) {
    throw invalidArgValue("filename", location, "must be a file URL object, file URL string, or absolute path string");
  }
  const path = toPath(text);
  return requireFor(moduleAt(path.endsWith("/") ? `${path}noop.js` : path));
}

function findPackageJSON(specifier: string | { href: string }, base?: string | { href: string }): string | undefined {
  const [name, referrer] = [String(specifier), base === undefined ? undefined : toPath(base)];
  if (name.startsWith("file:") || name.startsWith("/")) return host.nearestPackageJson(toPath(name));
  if (name.startsWith(".")) return host.nearestPackageJson(host.join(`${referrer ? folderOf(referrer) : "."}/${name}`));
  return host.resolve(`${name.split("/", name.startsWith("@") ? 2 : 1).join("/")}/package.json`, referrer, false);
}

function unbuilt(name: string): () => never {
  return () => {
    throw notImplemented(`module.${name}`);
  };
}

defineLazy(Module, "SourceMap", () => import.meta.load<typeof import("./source-map")>("./source-map").SourceMap);

export default Object.assign(Module, {
  Module,
  builtinModules: Object.freeze(
    host
      .builtinNames()
      .map(name => (PREFIX_ONLY.test(name) ? name : name.replace("node:", "")))
      .sort(),
  ),
  isBuiltin: (name: unknown) => typeof name === "string" && host.builtinName(name) !== undefined,
  createRequire,
  findPackageJSON,
  syncBuiltinESMExports: () => host.refreshBuiltinExports(),
  globalPaths: (env.NODE_PATH ?? "").split(":").filter(Boolean),
  wrapper,
  wrap: (code: string) => wrapper[0] + code + wrapper[1],
  constants: { compileCacheStatus: { FAILED: 0, ENABLED: 1, ALREADY_ENABLED: 2, DISABLED: 3 } },
  /** The engine cannot save compiled code, and the API's way to say so is a status. */
  enableCompileCache: () => ({ status: 3, message: "bunj has no compile cache" }),
  getCompileCacheDir: () => undefined,
  /** Stack traces are mapped already, so there is never a map to apply. */
  findSourceMap: () => undefined,
  register: unbuilt("register"),
  registerHooks: unbuilt("registerHooks"),
  stripTypeScriptTypes: unbuilt("stripTypeScriptTypes"),
});
