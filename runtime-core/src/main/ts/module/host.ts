export type Wrapper = (
  this: unknown,
  exports: unknown,
  require: unknown,
  module: unknown,
  filename: string,
  dirname: string,
) => unknown;

/** CommonJS to run, an ES module that has run, or the value of a data file. */
export type Required = { code: string; wrapper: Wrapper } | { namespace: Record<string, unknown> } | { value: unknown };

interface ModuleHost {
  /** Gives a path, or the full name of a built-in module. Without a referrer, it starts in the working folder. */
  resolve(specifier: string, referrer: string | undefined, forRequire: boolean): string;
  builtinName(specifier: string): string | undefined;
  /** Whether a built-in module stands in for the package of this name when that is not installed. */
  isFallback(name: string): boolean;
  builtinNames(): string[];
  builtin(fullName: string): unknown;
  refreshBuiltinExports(): void;
  require(path: string): Required;
  wrap(path: string, code: string): Wrapper;
  evict(path: string): void;
  mainPath(): string;
  pathToUrl(path: string): string;
  urlToPath(url: string): string;
  /** Makes a path absolute, and removes its dot segments. */
  join(path: string): string;
  isFile(path: string): boolean;
  hasFeature(name: string): boolean;
  nearestPackageJson(folder: string): string | undefined;
}

export const host = import.meta.host as ModuleHost;

export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), 1));
}
