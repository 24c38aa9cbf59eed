// How ReadStream and WriteStream open and close their file.
import { invalidArgType, methodNotImplemented } from "#core/errors/index";
import { validateFunction, validateInteger } from "#core/errors/validate";
import type { EventEmitter } from "#node/events/emitter";
import { finished } from "#node/stream/finished";
import type { Callback, Failure } from "#node/stream/types";
import { isUrl, type Options, toDescriptor, toOptions, toPath } from "./arguments";
import { FileHandle } from "./file-handle";
import fs from "./index";

type Counted = (error: Failure, count: number) => void;
type Position = number | undefined;

/** The module itself unless a program gives its own, and looked up at each call since packages patch it. */
export interface FileFunctions {
  open(path: unknown, flags: unknown, mode: unknown, done: Counted): void;
  close(fd: number, done: Callback): void;
  fsync(fd: number, done: Callback): void;
  read(fd: number, into: Uint8Array, offset: number, length: number, position: Position, done: Counted): void;
  write?(fd: number, from: Uint8Array, offset: number, length: number, position: Position, done: Counted): void;
  writev?(fd: number, from: Uint8Array[], position: Position, done: Counted): void;
}

export const functions = Symbol("functions");
export const transfer = Symbol("transfer");

export interface FileStream extends EventEmitter {
  [functions]: FileFunctions;
  /** Set while a read or a write is under way. It holds what waits for its end. */
  [transfer]: { next?: () => void } | undefined;
  fd: number | null;
  path?: unknown;
  flags?: unknown;
  mode?: unknown;
  start: Position;
  pos: Position;
  open(): void;
  close(): void;
}

/** Inherited options count too. */
export function copyOptions(given: unknown): Record<string, unknown> {
  const options = toOptions(given);
  const copy: Record<string, unknown> = {};
  for (const name in options) copy[name] = options[name];
  return copy;
}

function functionsOf(handle: FileHandle): Omit<FileFunctions, "open"> {
  const counted = (result: Promise<object>, key: string, done: Counted) =>
    result.then(
      counts => done(null, Reflect.get(counts, key)),
      error => done(error, 0),
    );
  return {
    close: (_, done) => handle.close().then(() => done(), done),
    fsync: (_, done) => handle.sync().then(() => done(), done),
    read: (_, into, offset, length, at, done) => counted(handle.read(into, offset, length, at), "bytesRead", done),
    write: (_, from, offset, length, at, done) => counted(handle.write(from, offset, length, at), "bytesWritten", done),
    writev: (_, from, at, done) => counted(handle.writev(from, at), "bytesWritten", done),
  };
}

export function attachFile(stream: FileStream, path: unknown, options: Options, defaultFlags: string): void {
  const { fd, start, flags = defaultFlags, mode = 0o666 } = options;
  stream[functions] = (options.fs || fs) as FileFunctions;
  if (fd === undefined || fd === null) {
    validateFunction(stream[functions].open, "options.fs.open");
    const text = toPath(path);
    Object.assign(stream, { fd: null, path: isUrl(path) ? text : path, flags, mode });
  } else if (fd instanceof FileHandle) {
    if (options.fs) throw methodNotImplemented("FileHandle with fs");
    stream[functions] = functionsOf(fd) as FileFunctions;
    stream.fd = toDescriptor(fd.fd);
    fd.on("close", () => stream.close());
  } else if (typeof fd === "number") {
    stream.fd = toDescriptor(fd);
  } else {
    throw invalidArgType("options.fd", ["number", "FileHandle"], fd);
  }
  if (options.autoClose !== false) validateFunction(stream[functions].close, "options.fs.close");
  if (start !== undefined) validateInteger(start, "start", 0);
  stream.start = start;
  stream.pos = start;
}

/** The `open` method that both classes have, for a subclass to replace. */
export function builtInOpen(): void {}

export function openFile(stream: FileStream, done: Callback): void {
  if (typeof stream.fd === "number") done();
  else if (stream.open !== builtInOpen) awaitOwnOpen(stream, done);
  else {
    stream[functions].open(stream.path, stream.flags, stream.mode, (error, fd) => {
      if (error) return done(error);
      stream.fd = fd;
      done();
      stream.emit("open", fd);
      stream.emit("ready");
    });
  }
}

/** A subclass such as graceful-fs's opens the file itself, and tells of it only by an event. */
function awaitOwnOpen(stream: FileStream, done: Callback): void {
  const { emit } = stream;
  stream.emit = (name, ...args) => {
    if (name === "open" || name === "error") {
      stream.emit = emit;
      done(name === "error" ? (args[0] as Error) : undefined);
    }
    return name === "error" || emit.call(stream, name, ...args);
  };
  stream.open();
}

/** Marks a read or a write as under way, until the returned function is called. */
export function beginTransfer(stream: FileStream): () => void {
  const current: { next?: () => void } = {};
  stream[transfer] = current;
  return () => {
    stream[transfer] = undefined;
    current.next?.();
  };
}

export function closeFile(stream: FileStream, cause: Failure, flush: boolean, done: Callback): void {
  const { fd, [functions]: file, [transfer]: current } = stream;
  if (current) current.next = () => closeFile(stream, cause, flush, done);
  else if (typeof fd !== "number") done(cause);
  else if (flush) file.fsync(fd, error => closeFile(stream, error ?? cause, false, done));
  else {
    file.close(fd, error => done(error ?? cause));
    stream.fd = null;
  }
}

export function whenClosed(stream: FileStream, callback: unknown): void {
  if (typeof callback === "function") finished(stream, callback as Callback);
}
