import type { Opaque } from "#core/builtin/index";

export type Done<Result> = (error: Error | null, result: Result) => void;

/** Runs at once and returns its result, or, given `done`, runs in the background. */
export type HostCall<Args extends unknown[], Result = void> = (done: Done<Result> | undefined, ...args: Args) => Result;

export type WatchHandle = Opaque<"Watcher">;
export type StatFields = number[] | bigint[];
type Transfer = HostCall<
  [fd: number, bytes: ArrayBufferView, offset: number, length: number, position: number | bigint],
  number
>;

interface FsHost {
  access: HostCall<[path: string, mode: number]>;
  chmod: HostCall<[path: string, mode: number]>;
  chown: HostCall<[path: string, uid: number, gid: number, followLinks: boolean]>;
  utimes: HostCall<[path: string, accessed: number, modified: number, followLinks: boolean]>;
  mkdir: HostCall<[path: string, mode: number]>;
  mkdirAll: HostCall<[path: string, mode: number], string | undefined>;
  mkdtemp: HostCall<[prefix: string], string>;
  rmdir: HostCall<[path: string]>;
  unlink: HostCall<[path: string]>;
  rm: HostCall<[path: string, recursive: boolean, force: boolean, retries: number, delayMillis: number]>;
  rename: HostCall<[from: string, to: string]>;
  link: HostCall<[existing: string, path: string]>;
  symlink: HostCall<[target: string, path: string]>;
  stat: HostCall<[path: string, followLinks: boolean, bigint: boolean, mayBeMissing: boolean], StatFields | undefined>;
  statfs: HostCall<[path: string, bigint: boolean], StatFields>;
  exists: HostCall<[path: string], boolean>;
  readlink: HostCall<[path: string], string>;
  realpath: HostCall<[path: string], string>;
  resolveLinks: HostCall<[path: string], string>;
  list: HostCall<[path: string, recursive: boolean, syscall: string], [names: string[], kinds: number[]]>;
  open: HostCall<[path: string, flags: number, mode: number], number>;
  readFile: HostCall<[file: string | number, flags: number, encoding: number | undefined], string | Uint8Array>;
  writeFile: HostCall<[file: string | number, bytes: ArrayBufferView, flags: number, mode: number, flush: boolean]>;
  copyFile: HostCall<[from: string, to: string, exclusive: boolean, mustClone: boolean]>;
  truncate: HostCall<[path: string, length: number]>;
  close: HostCall<[fd: number]>;
  fsync: HostCall<[fd: number]>;
  fdatasync: HostCall<[fd: number]>;
  ftruncate: HostCall<[fd: number, length: number]>;
  fchmod: HostCall<[fd: number, mode: number]>;
  fchown: HostCall<[fd: number, uid: number, gid: number]>;
  futimes: HostCall<[fd: number, accessed: number, modified: number]>;
  fstat: HostCall<[fd: number, bigint: boolean], StatFields>;
  read: Transfer;
  write: Transfer;
  /** The name is empty for the watched file itself. */
  watch(path: string, listener: (name: string, renamed: boolean, isFolder: boolean) => void): WatchHandle;
  unwatch(watcher: WatchHandle): void;
  referenceWatcher(watcher: WatchHandle, referenced: boolean): void;
  constants(): Record<string, number>;
  /** A byte that is not UTF-8 becomes a lone surrogate, which `pathBytes` and every call turn back. */
  pathText(bytes: Uint8Array): string;
  pathBytes(path: string): Uint8Array;
}

export const host = import.meta.host as FsHost;
