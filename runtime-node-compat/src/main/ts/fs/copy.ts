// fs.cp
import { validateBoolean, validateFunction, validateObject } from "#core/errors/validate";
import { dirname, isAbsolute, join, resolve } from "#node/path/posix";
import { toModeBits, toPath } from "./arguments";
import { cannotCopy, filterReturnedPromise, incompatibleOptions } from "./errors";
import { host } from "./host";
import { pathOperations as files } from "./path-operations";
import type { Stats } from "./stats";
import { type Steps, step, task } from "./task";

const DEFAULT_SWITCHES = {
  dereference: false,
  errorOnExist: false,
  force: true,
  preserveTimestamps: false,
  recursive: false,
  verbatimSymlinks: false,
};

type Settings = typeof DEFAULT_SWITCHES & {
  mode: number;
  filter?: (from: string, to: string) => unknown;
  mayWait: boolean;
};

function toSettings(options: unknown = {}, mayWait: boolean): Settings {
  validateObject(options, "options");
  const settings: Settings = { ...DEFAULT_SWITCHES, ...options, mode: toModeBits(options.mode), mayWait };
  for (const name in DEFAULT_SWITCHES) validateBoolean(Reflect.get(settings, name), `options.${name}`);
  if (settings.dereference && settings.verbatimSymlinks) throw incompatibleOptions("dereference", "verbatimSymlinks");
  if (settings.filter !== undefined) validateFunction(settings.filter, "options.filter");
  return settings;
}

const isWithin = (folder: string, path: string) => `${resolve(path)}/`.startsWith(join(resolve(folder), "/"));
const isSameFile = (a: Stats, b: Stats | undefined) => a.ino === b?.ino && a.dev === b.dev;
const find = (path: string, follow: boolean) =>
  step(files[follow ? "stat" : "lstat"](path, { bigint: true, throwIfNoEntry: false }));

function* isWanted(from: string, to: string, { filter, mayWait }: Settings): Steps<unknown> {
  const verdict = filter === undefined || filter(from, to);
  if (!(verdict instanceof Promise)) return verdict;
  if (!mayWait) throw filterReturnedPromise();
  return yield* step(verdict);
}

function checkKinds(from: string, to: string, source: Stats, existing: Stats | undefined): void {
  if (isSameFile(source, existing)) throw cannotCopy("ERR_FS_CP_EINVAL", `src and dest cannot be the same ${to}`, to);
  if (existing && source.isDirectory() && !existing.isDirectory()) {
    throw cannotCopy("ERR_FS_CP_DIR_TO_NON_DIR", `Cannot overwrite non-directory ${to} with directory ${from}`, to);
  }
  if (existing?.isDirectory() && !source.isDirectory()) {
    throw cannotCopy("ERR_FS_CP_NON_DIR_TO_DIR", `Cannot overwrite directory ${to} with non-directory ${from}`, to);
  }
  if (source.isSocket()) throw cannotCopy("ERR_FS_CP_SOCKET", `Cannot copy a socket file: ${to}`, to);
  if (source.isFIFO()) throw cannotCopy("ERR_FS_CP_FIFO_PIPE", `Cannot copy a FIFO pipe: ${to}`, to);
  if (source.isDirectory() && isWithin(from, to)) throw intoItself(from, to);
}

const intoItself = (from: string, to: string) =>
  cannotCopy("ERR_FS_CP_EINVAL", `Cannot copy ${from} to a subdirectory of self ${to}`, to);
const alreadyExists = (to: string) => cannotCopy("ERR_FS_CP_EEXIST", `Target already exists: ${to}`, to);

/** A link can make a folder above the destination the source itself. */
function* checkParents(from: string, to: string, source: Stats): Steps<void> {
  for (let folder = dirname(resolve(to)); source.isDirectory() && folder !== "/"; folder = dirname(folder)) {
    if (isSameFile(source, yield* find(folder, true))) throw intoItself(from, to);
  }
}

function* copyFolder(from: string, to: string, source: Stats, exists: boolean, settings: Settings): Steps<void> {
  if (exists && settings.errorOnExist && !settings.force) throw alreadyExists(to);
  if (!exists) yield files.mkdir(to);
  const [names] = yield* step(task(host.list, [from, false, "opendir"]));
  for (const name of names) yield* copy(join(from, name), join(to, name), settings, false);
  // Last, since the mode may forbid writing.
  if (!exists) yield files.chmod(to, Number(source.mode));
}

function* copyFile(from: string, to: string, source: Stats, exists: boolean, settings: Settings): Steps<void> {
  if (exists && !settings.force) {
    if (settings.errorOnExist) throw alreadyExists(to);
    return;
  }
  if (exists) yield files.unlink(to);
  yield files.copyFile(from, to, settings.mode);
  if (!settings.preserveTimestamps) return;
  // Reading the source may have changed its access time.
  const { atimeMs, mtimeMs } = (yield* step(files.stat(from))) ?? source;
  yield files.utimes(to, new Date(Math.round(Number(atimeMs))), new Date(Math.round(Number(mtimeMs))));
}

function* copyLink(from: string, to: string, existing: Stats | undefined, settings: Settings): Steps<void> {
  const written = yield* step(task(host.readlink, [from]));
  const absolute = resolve(dirname(from), written);
  if (existing?.isSymbolicLink()) {
    const replaced = resolve(dirname(to), yield* step(task(host.readlink, [to])));
    if ((yield* find(from, true))?.isDirectory()) {
      if (isWithin(absolute, replaced)) throw intoItself(absolute, replaced);
      if (isWithin(replaced, absolute)) {
        throw cannotCopy("ERR_FS_CP_SYMLINK_TO_SUBDIRECTORY", `Cannot overwrite ${replaced} with ${absolute}`, to);
      }
    }
    yield files.unlink(to);
  }
  yield files.symlink(settings.verbatimSymlinks || isAbsolute(written) ? written : absolute, to);
}

function* copy(from: string, to: string, settings: Settings, isTop: boolean): Steps<void> {
  if (!(yield* isWanted(from, to, settings))) return;
  const source = (yield* step(files[settings.dereference ? "stat" : "lstat"](from, { bigint: true }))) as Stats;
  const existing = yield* find(to, settings.dereference);
  checkKinds(from, to, source, existing);
  if (isTop) yield* checkParents(from, to, source);
  if (source.isDirectory() && !settings.recursive) {
    throw cannotCopy("ERR_FS_EISDIR", `Recursive option not enabled, cannot copy a directory: ${from}`, from);
  }
  if (isTop) yield files.mkdir(dirname(to), { recursive: true });
  if (source.isSymbolicLink()) yield* copyLink(from, to, existing, settings);
  else yield* (source.isDirectory() ? copyFolder : copyFile)(from, to, source, existing !== undefined, settings);
}

export function copyNow(from: unknown, to: unknown, options?: unknown): Steps<void> {
  return copy(toPath(from, "src"), toPath(to, "dest"), toSettings(options, false), true);
}

export function copyLater(from: unknown, to: unknown, options?: unknown): Steps<void> {
  return copy(toPath(from, "src"), toPath(to, "dest"), toSettings(options, true), true);
}
