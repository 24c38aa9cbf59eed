import { invalidState } from "#core/errors/index";
import { validateBoolean, validateObject } from "#core/errors/validate";
import { EventEmitter } from "#node/events/emitter";
import { type Options, toOptions } from "./arguments";
import { descriptorOperations as operations, transfers } from "./descriptor-operations";
import { handleClosed } from "./errors";
import { runTransfer } from "./forms";
import { readStreams, writeStreams } from "./parts";
import { pathOperations } from "./path-operations";
import { abortError, run, type Task } from "./task";

export function isIterable(value: unknown): value is Iterable<unknown> | AsyncIterable<unknown> {
  return typeof value === "object" && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value);
}

export class FileHandle extends EventEmitter {
  #fd: number;
  readonly #running = new Set<Promise<unknown>>();
  #closing: Promise<void> | undefined;
  #streamed = false;

  constructor(fd: number) {
    super();
    this.#fd = fd;
  }

  get fd(): number {
    return this.#fd;
  }

  /** The descriptor stays open until the work is done, so that its number cannot come to mean another file. */
  async #use<Result>(syscall: string, work: (fd: number) => Promise<Result>): Promise<Result> {
    if (this.#fd < 0) throw handleClosed(syscall);
    const running = work(this.#fd);
    this.#running.add(running);
    try {
      return await running;
    } finally {
      this.#running.delete(running);
    }
  }

  #run<Result>(syscall: string, operation: (fd: number) => Task<Result>): Promise<Result> {
    return this.#use(syscall, fd => run(operation(fd)));
  }

  #transfer(name: keyof typeof transfers, args: unknown[]): Promise<object> {
    return this.#use(name, fd => runTransfer(name, transfers[name](fd, ...(args as [unknown]))));
  }

  read(...args: unknown[]) {
    return this.#transfer("read", args);
  }

  write(...args: unknown[]) {
    return this.#transfer("write", args);
  }

  readv(...args: unknown[]) {
    return this.#transfer("readv", args);
  }

  writev(...args: unknown[]) {
    return this.#transfer("writev", args);
  }

  chmod(mode: unknown) {
    return this.#run("fchmod", fd => operations.fchmod(fd, mode));
  }

  chown(uid: unknown, gid: unknown) {
    return this.#run("fchown", fd => operations.fchown(fd, uid, gid));
  }

  datasync() {
    return this.#run("fdatasync", operations.fdatasync);
  }

  sync() {
    return this.#run("fsync", operations.fsync);
  }

  stat(options?: Options) {
    return this.#run("fstat", fd => ({ ...operations.fstat(fd, options), signal: toOptions(options).signal }));
  }

  truncate(length?: unknown) {
    return this.#run("ftruncate", fd => operations.ftruncate(fd, length));
  }

  utimes(accessed: unknown, modified: unknown) {
    return this.#run("futimes", fd => operations.futimes(fd, accessed, modified));
  }

  readFile(options?: unknown) {
    return this.#run("readFile", fd => pathOperations.readFile(fd, options));
  }

  writeFile(data: unknown, options?: unknown): Promise<void> {
    return this.#use("writeFile", async fd => {
      if (ArrayBuffer.isView(data) || !isIterable(data)) return run(pathOperations.writeFile(fd, data, options));
      const { encoding, signal, flush } = toOptions(options);
      if (signal?.aborted) throw abortError(signal);
      for await (const chunk of data) await run(pathOperations.writeFile(fd, chunk, { encoding, signal }));
      if (flush) await run(operations.fsync(fd));
    });
  }

  appendFile(data: unknown, options?: unknown): Promise<void> {
    return this.writeFile(data, options);
  }

  createReadStream(options?: object): object {
    return new (readStreams().ReadStream)(undefined, { ...options, fd: this });
  }

  createWriteStream(options?: object): object {
    return new (writeStreams().WriteStream)(undefined, { ...options, fd: this });
  }

  readLines(options?: object): object {
    const readline = import.meta.load<{ default: { createInterface(options: object): object } }>(
      "#node/readline/index",
    );
    return readline.default.createInterface({
      input: this.createReadStream(options),
      crlfDelay: Number.POSITIVE_INFINITY,
    });
  }

  readableWebStream(options: unknown = {}): object {
    if (this.#fd < 0) throw invalidState("The FileHandle is closed");
    if (this.#streamed) throw invalidState("The FileHandle is locked");
    validateObject(options, "options");
    const { autoClose = false } = options;
    validateBoolean(autoClose, "options.autoClose");
    this.#streamed = true;
    return import.meta.load<typeof import("./web-stream")>("./web-stream").toWebStream(this, autoClose);
  }

  close(): Promise<void> {
    const fd = this.#fd;
    if (fd < 0) return this.#closing?.catch(() => {}) ?? Promise.resolve();
    this.#fd = -1;
    this.#closing = Promise.allSettled(this.#running).then(() => run(operations.close(fd)));
    this.emit("close");
    return this.#closing;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
