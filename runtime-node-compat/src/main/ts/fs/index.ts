import { defineLazy } from "#core/builtin/index";
import { invalidArgValue } from "#core/errors/index";
import { validateFunction, validateObject, validateString } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { toPath, toSeconds } from "./arguments";
import { constants } from "./constants";
import { descriptorOperations, transfers } from "./descriptor-operations";
import { type Callback, callbackForm, type Operation, runTransfer, syncForm, withCallback } from "./forms";
import { host } from "./host";
import { copying, folders, globbing, polling, readStreams, temporaries, watching, writeStreams } from "./parts";
import { nativeRealpath, pathOperations } from "./path-operations";
import { Dirent, Stats } from "./stats";
import { runSteps, runStepsSync, runSync } from "./task";

const PROMISIFIED = Symbol.for("nodejs.util.promisify.custom");

function pathIfValid(path: unknown): string | undefined {
  try {
    return toPath(path);
  } catch {
    return undefined;
  }
}

function exists(path: unknown, callback: (found: boolean) => void): void {
  validateFunction(callback, "cb");
  const valid = pathIfValid(path);
  if (valid === undefined) nextTick(callback, false);
  else host.exists((_, found) => callback(found), valid);
}

function existsSync(path: unknown): boolean {
  const valid = pathIfValid(path);
  return valid !== undefined && host.exists(undefined, valid);
}

/** Calls back outside the promise, so that what the callback throws is an uncaught exception. */
function settle(promise: Promise<unknown>, callback: Callback): void {
  promise.then(
    result => (result === undefined ? nextTick(callback, null) : nextTick(callback, null, result)),
    error => nextTick(callback, error),
  );
}

function openAsBlobSync(path: unknown, options: unknown = {}): unknown {
  validateObject(options, "options");
  const type = options.type || "";
  validateString(type, "options.type");
  const file = toPath(path);
  if (!existsSync(file)) throw invalidArgValue("path", path, "cannot be opened as a blob");
  const { createBlob } = import.meta.load<typeof import("#core/web/blob/blob")>("#core/web/blob/blob");
  return createBlob({ bytes: runSync(pathOperations.readFile(file)) as Uint8Array<ArrayBuffer> }, type);
}

/** Plain writable properties, since packages such as graceful-fs replace them. */
const fs: Record<string, unknown> = {};

const operations: Record<string, Operation> = {
  ...pathOperations,
  ...descriptorOperations,
  ...transfers,
  opendir: (path: unknown, options: unknown) => folders().opendir(path, options),
};
for (const name in operations) {
  fs[name] = callbackForm(name, operations[name]);
  fs[`${name}Sync`] = syncForm(`${name}Sync`, operations[name]);
}
for (const [name, transfer] of Object.entries(transfers)) {
  const value = async (...args: [unknown, unknown]) => runTransfer(name, transfer(...args));
  Object.defineProperty(fs[name], PROMISIFIED, { value: Object.defineProperty(value, "name", { value: name }) });
}
Object.defineProperty(exists, PROMISIFIED, {
  value: { exists: (path: unknown) => new Promise(resolve => exists(path, resolve)) }.exists,
});
Object.assign(fs.realpath as object, { native: callbackForm("native", nativeRealpath) });
Object.assign(fs.realpathSync as object, { native: syncForm("native", nativeRealpath) });

const closeAndCall = fs.close as (fd: unknown, callback: unknown) => void;

function rethrow(error: unknown): void {
  if (error) throw error;
}

Object.assign(fs, {
  close: (fd: unknown, callback: unknown = rethrow) => closeAndCall(fd, callback),
  exists,
  existsSync,
  cp(...args: unknown[]) {
    const [steps, callback] = withCallback(args, copying().copyLater);
    settle(runSteps(steps), callback);
  },
  cpSync: (from: unknown, to: unknown, options?: unknown) => runStepsSync(copying().copyNow(from, to, options)),
  glob(...args: unknown[]) {
    const [steps, callback] = withCallback(args, globbing().glob);
    settle(runSteps(steps), callback);
  },
  globSync: (pattern: unknown, options?: unknown) => runStepsSync(globbing().glob(pattern, options)),
  mkdtempDisposableSync: (prefix: unknown, options?: unknown) => temporaries().mkdtempDisposableSync(prefix, options),
  openAsBlob: (path: unknown, options?: unknown) => Promise.resolve(openAsBlobSync(path, options)),
  openAsBlobSync,
  watch: (path: unknown, options?: unknown, listener?: unknown) => watching().watch(path, options, listener),
  watchFile: (path: unknown, options?: unknown, listener?: unknown) => polling().watchFile(path, options, listener),
  unwatchFile: (path: unknown, listener?: unknown) => polling().unwatchFile(path, listener),
  createReadStream: function createReadStream(path: unknown, options?: unknown) {
    return Reflect.construct(fs.ReadStream as () => void, [path, options]);
  },
  createWriteStream: function createWriteStream(path: unknown, options?: unknown) {
    return Reflect.construct(fs.WriteStream as () => void, [path, options]);
  },
  Dirent,
  Stats,
  constants,
  F_OK: constants.F_OK,
  R_OK: constants.R_OK,
  W_OK: constants.W_OK,
  X_OK: constants.X_OK,
  _toUnixTimestamp: toSeconds,
});
for (const prefix of ["", "File"]) {
  defineLazy(fs, `${prefix}ReadStream`, () => readStreams().ReadStream);
  defineLazy(fs, `${prefix}WriteStream`, () => writeStreams().WriteStream);
}
defineLazy(fs, "Dir", () => folders().Dir);
defineLazy(fs, "promises", () => import.meta.load<typeof import("./promises")>("./promises").default);

export default fs;
