// The operations that take a path.
import { invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateBoolean, validateInt32, validateObject, validateOneOf, validateUint32 } from "#core/errors/validate";
import { findEncoding, UTF8 } from "#core/io/encodings";
import { encodeUtf8 } from "#core/web/encoding/utf8";
import {
  buffers,
  encodeName,
  type Options,
  toFlags,
  toLength,
  toMode,
  toModeBits,
  toOptions,
  toOwner,
  toPath,
  toPathOrDescriptor,
  toSeconds,
} from "./arguments";
import { constants } from "./constants";
import { type HostCall, host, type StatFields } from "./host";
import { type Dirent, toDirent, toStatFs, toStats } from "./stats";
import { task } from "./task";

const statsIfFound = (fields: StatFields | undefined) => fields && toStats(fields);

function statTask(path: unknown, followLinks: boolean, options: Options | undefined) {
  return task(
    host.stat,
    [toPath(path), followLinks, options?.bigint === true, options?.throwIfNoEntry === false],
    statsIfFound,
  );
}

export function nameTask(call: HostCall<[string], string>, path: unknown, options: unknown, name?: string) {
  const { encoding } = toOptions(options);
  return task(call, [toPath(path, name)], found => encodeName(found, encoding));
}

export function toBytes(data: unknown, encoding: string | null | undefined): ArrayBufferView {
  if (ArrayBuffer.isView(data)) return data;
  if (typeof data !== "string") throw invalidArgType("data", ["string", "Buffer", "TypedArray", "DataView"], data);
  return !encoding || findEncoding(encoding) === UTF8 ? encodeUtf8(data) : buffers().Buffer.from(data, encoding);
}

function writeTask(file: unknown, data: unknown, given: unknown, defaultFlag: string) {
  const { encoding, mode, flag, flush, signal } = toOptions(given);
  const flushes = flush ?? false;
  validateBoolean(flushes, "options.flush");
  const bytes = toBytes(data, encoding);
  const work = task(host.writeFile, [
    toPathOrDescriptor(file),
    bytes,
    toFlags(flag || defaultFlag),
    toMode(mode, 0o666),
    flushes,
  ]);
  work.signal = signal;
  return work;
}

const asContent = (content: string | Uint8Array) =>
  typeof content === "string" ? content : buffers().asBuffer(content);

/** Names with folders in them come from a recursive listing. */
export function toDirents(folder: string, [names, kinds]: [string[], number[]], encoding: Options["encoding"]) {
  return names.map((name, index): Dirent<string | Uint8Array> => {
    const slash = name.lastIndexOf("/");
    if (slash < 0) return toDirent(encodeName(name, encoding), kinds[index], folder);
    const { join } = import.meta.load<typeof import("#node/path/posix")>("#node/path/posix");
    return toDirent(encodeName(name.slice(slash + 1), encoding), kinds[index], join(folder, name.slice(0, slash)));
  });
}

export const pathOperations = {
  access: (path: unknown, mode?: unknown) => task(host.access, [toPath(path), toModeBits(mode)]),
  stat: (path: unknown, options?: Options) => statTask(path, true, options),
  lstat: (path: unknown, options?: Options) => statTask(path, false, options),
  statfs: (path: unknown, options?: Options) => task(host.statfs, [toPath(path), options?.bigint === true], toStatFs),
  chmod: (path: unknown, mode: unknown) => task(host.chmod, [toPath(path), toMode(mode)]),
  chown: (path: unknown, uid: unknown, gid: unknown) =>
    task(host.chown, [toPath(path), toOwner(uid, "uid"), toOwner(gid, "gid"), true]),
  lchown: (path: unknown, uid: unknown, gid: unknown) =>
    task(host.chown, [toPath(path), toOwner(uid, "uid"), toOwner(gid, "gid"), false]),
  utimes: (path: unknown, accessed: unknown, modified: unknown) =>
    task(host.utimes, [toPath(path), toSeconds(accessed), toSeconds(modified), true]),
  lutimes: (path: unknown, accessed: unknown, modified: unknown) =>
    task(host.utimes, [toPath(path), toSeconds(accessed), toSeconds(modified), false]),
  truncate: (path: unknown, length?: unknown) => task(host.truncate, [toPath(path), toLength(length)]),
  unlink: (path: unknown) => task(host.unlink, [toPath(path)]),
  rename: (from: unknown, to: unknown) => task(host.rename, [toPath(from, "oldPath"), toPath(to, "newPath")]),
  link: (existing: unknown, path: unknown) =>
    task(host.link, [toPath(existing, "existingPath"), toPath(path, "newPath")]),
  readlink: (path: unknown, options?: unknown) => nameTask(host.readlink, path, options),
  realpath: (path: unknown, options?: unknown) => nameTask(host.resolveLinks, path, options),
  mkdtemp: (prefix: unknown, options?: unknown) => nameTask(host.mkdtemp, prefix, options, "prefix"),
  open: (path: unknown, flags?: unknown, mode?: unknown) =>
    task(host.open, [toPath(path), toFlags(flags), toMode(mode, 0o666)]),
  writeFile: (file: unknown, data: unknown, options?: unknown) => writeTask(file, data, options, "w"),
  appendFile: (file: unknown, data: unknown, options?: unknown) => writeTask(file, data, options, "a"),

  readFile(file: unknown, options?: unknown) {
    const { encoding, flag, signal } = toOptions(options);
    const decoding = encoding ? findEncoding(encoding) : undefined;
    const work = task(host.readFile, [toPathOrDescriptor(file), toFlags(flag, "options.flag"), decoding], asContent);
    work.signal = signal;
    return work;
  },

  symlink(target: unknown, path: unknown, type?: unknown) {
    validateOneOf(type, "type", ["dir", "file", "junction", null, undefined]);
    return task(host.symlink, [toPath(target, "target"), toPath(path)]);
  },

  copyFile(from: unknown, to: unknown, mode?: unknown) {
    const paths = [toPath(from, "src"), toPath(to, "dest")] as const;
    const bits = toModeBits(mode);
    return task(host.copyFile, [
      ...paths,
      (bits & constants.COPYFILE_EXCL) > 0,
      (bits & constants.COPYFILE_FICLONE_FORCE) > 0,
    ]);
  },

  mkdir(path: unknown, given?: Options | number | string | null) {
    const { recursive = false, mode }: Options = typeof given === "object" ? (given ?? {}) : { mode: given };
    const args: [string, number] = [toPath(path), toMode(mode, 0o777)];
    validateBoolean(recursive, "options.recursive");
    return recursive ? task(host.mkdirAll, args) : task(host.mkdir, args, (): string | undefined => undefined);
  },

  readdir(path: unknown, options?: unknown) {
    const { encoding, withFileTypes, recursive } = toOptions(options);
    const folder = toPath(path);
    if (recursive !== undefined && recursive !== null) validateBoolean(recursive, "options.recursive");
    return task(host.list, [folder, recursive === true, "scandir"], listing => {
      if (withFileTypes) return toDirents(folder, listing, encoding);
      return encoding ? listing[0].map(name => encodeName(name, encoding)) : listing[0];
    });
  },

  rmdir(path: unknown, options: unknown = {}) {
    const folder = toPath(path);
    validateObject(options, "options");
    if (options.recursive) throw invalidArgValue("options.recursive", options.recursive, "is no longer supported");
    return task(host.rmdir, [folder]);
  },

  rm(path: unknown, options: unknown = {}) {
    const target = toPath(path);
    validateObject(options, "options");
    const { recursive = false, force = false, maxRetries = 0, retryDelay = 100 } = options;
    validateBoolean(recursive, "options.recursive");
    validateBoolean(force, "options.force");
    validateUint32(maxRetries, "options.maxRetries");
    validateInt32(retryDelay, "options.retryDelay", 0);
    return task(host.rm, [target, recursive, force, maxRetries, retryDelay]);
  },
};

export function nativeRealpath(path: unknown, options?: unknown) {
  return nameTask(host.realpath, path, options);
}
