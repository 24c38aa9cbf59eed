import { defineLazy } from "#core/builtin/index";
import { folderOf, host } from "./host";

const commonJs = () => import.meta.load<typeof import("./commonjs")>("./commonjs");

/** A path, from a path or a `file:` URL. */
export function toPath(location: string | { href: string }): string {
  const text = String(location);
  return text.startsWith("file:") ? host.urlToPath(text) : host.join(text) + (text.endsWith("/") ? "/" : "");
}

function resolveToUrl(specifier: string, referrer: string): string {
  const { href } = /^(\.{0,2}\/|file:)/.test(specifier)
    ? parseUrl(specifier, host.pathToUrl(referrer))
    : { href: undefined };
  if (href !== undefined) return href;
  const resolved = host.resolve(specifier, referrer, false);
  return resolved.startsWith("/") ? host.pathToUrl(resolved) : resolved;
}

function parseUrl(specifier: string, base: string): { href: string } {
  return new (globalThis as unknown as { URL: new (url: string, base: string) => { href: string } }).URL(
    specifier,
    base,
  );
}

export function fillImportMeta(meta: object, path: string, url: string, main: boolean): void {
  const dir = folderOf(path);
  const from = (parent: string | undefined) => (parent === undefined ? path : toPath(parent));
  Object.assign(meta, {
    url,
    path,
    filename: path,
    dir,
    dirname: dir,
    file: path.slice(path.lastIndexOf("/") + 1),
    main,
    resolve: (specifier: string, parent?: string) => resolveToUrl(`${specifier}`, from(parent)),
    resolveSync: (specifier: string, parent?: string) => host.resolve(specifier, from(parent), false),
  });
  defineLazy(meta, "require", () => commonJsScopeValue(path, "require"));
  defineLazy(meta, "env", () => import.meta.load<typeof import("#core/io/env")>("#core/io/env").env);
}

/** The value of `require`, `module`, `__filename` or `__dirname` in an ES module. */
export function commonJsScopeValue(path: string, name: string): unknown {
  if (name === "__filename") return path;
  if (name === "__dirname") return folderOf(path);
  const { getMainModule, moduleAt, requireFor } = commonJs();
  const module = path === host.mainPath() ? getMainModule() : moduleAt(path);
  return name === "module" ? module : requireFor(module);
}
