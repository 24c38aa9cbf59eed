import { invalidThis, missingArgs } from "#core/errors/index";
import { validateFunction, validateUint32 } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { toOptions, toPath } from "./arguments";
import { dirBusy, dirClosed } from "./errors";
import type { Callback } from "./forms";
import { host } from "./host";
import { toDirents } from "./path-operations";
import type { Dirent } from "./stats";
import { task } from "./task";

type Entry = Dirent<string | Uint8Array>;

/** The entries are read when the folder is opened, so it holds no descriptor. */
export class Dir {
  readonly #path: string;
  #entries: Iterator<Entry> | undefined;
  #pending = 0;

  constructor(path: string, entries: Entry[]) {
    if (entries === undefined) throw missingArgs("handle");
    this.#path = path;
    this.#entries = entries.values();
  }

  get path(): string {
    if (!(#path in this)) throw invalidThis("Dir");
    return this.#path;
  }

  #open(): Iterator<Entry> {
    if (this.#entries === undefined) throw dirClosed();
    return this.#entries;
  }

  #next = (): Entry | null => this.#open().next().value ?? null;

  #close = (): void => {
    this.#open();
    this.#entries = undefined;
  };

  #now<Result>(work: () => Result): Result {
    if (this.#pending > 0) throw dirBusy();
    return work();
  }

  #later<Result>(work: () => Result, callback: Callback | undefined): Promise<Result> | undefined {
    if (callback !== undefined) validateFunction(callback, "callback");
    this.#pending++;
    const promise = Promise.resolve().then(() => {
      this.#pending--;
      return work();
    });
    if (callback === undefined) return promise;
    promise.then(
      result => nextTick(callback, null, result),
      error => nextTick(callback, error),
    );
  }

  read(callback?: Callback) {
    return this.#later(this.#next, callback);
  }

  readSync(): Entry | null {
    return this.#now(this.#next);
  }

  close(callback?: Callback) {
    return this.#later(this.#close, callback);
  }

  closeSync(): void {
    this.#now(this.#close);
  }

  async *entries(): AsyncGenerator<Entry> {
    try {
      for (let entry = await this.read(); entry; entry = await this.read()) yield entry;
    } finally {
      this.#entries = undefined;
    }
  }

  [Symbol.asyncIterator](): AsyncGenerator<Entry> {
    return this.entries();
  }

  [Symbol.dispose](): void {
    if (this.#entries) this.closeSync();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (this.#entries) await this.close();
  }
}

export function opendir(path: unknown, options: unknown) {
  const folder = toPath(path);
  const { encoding, recursive, bufferSize = 32 } = toOptions(options);
  validateUint32(bufferSize, "options.bufferSize", true);
  return task(
    host.list,
    [folder, Boolean(recursive), "opendir"],
    listing => new Dir(folder, toDirents(folder, listing, encoding)),
  );
}
