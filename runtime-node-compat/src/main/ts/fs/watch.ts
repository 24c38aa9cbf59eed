// fs.watch, on inotify.
import { invalidArgType, invalidArgValue } from "#core/errors/index";
import { validateBoolean, validateInteger, validateObject, validateOneOf } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { EventEmitter, type Listener } from "#node/events/emitter";
import { globMatcher } from "#node/path/glob";
import { basename, join, resolve } from "#node/path/posix";
import { emitWarning } from "#node/process/warnings";
import { encodeName, type Options, toOptions, toPath } from "./arguments";
import { constants } from "./constants";
import { watchQueueFull } from "./errors";
import { host, type WatchHandle } from "./host";
import { abortError } from "./task";

type Matcher = (name: string) => unknown;

function toMatcher(rule: unknown, name: string): Matcher {
  if (typeof rule === "function") return rule as Matcher;
  if (rule instanceof RegExp) return path => path.search(rule) >= 0;
  if (typeof rule !== "string") throw invalidArgType(name, ["string", "RegExp", "Function"], rule);
  if (rule === "") throw invalidArgValue(name, rule, "must be a non-empty string");
  const matches = globMatcher(rule);
  return path => matches(rule.includes("/") ? path : basename(path));
}

function toMatchers(ignore: unknown): Matcher[] {
  if (Array.isArray(ignore)) return ignore.map((rule, index) => toMatcher(rule, `options.ignore[${index}]`));
  return ignore === undefined || ignore === null ? [] : [toMatcher(ignore, "options.ignore")];
}

const isGone = (error: unknown) => ["ENOENT", "ENOTDIR"].includes((error as { code: string }).code);

class FSWatcher extends EventEmitter {
  /** By each folder's path below the root, which is "". */
  readonly #watches = new Map<string, WatchHandle>();
  readonly #root: string;
  readonly #options: Options;
  readonly #ignored: Matcher[];
  readonly #onAbort = () => this.close();
  #referenced: boolean;

  constructor(path: string, options: Options) {
    super();
    const { persistent = true, recursive, signal, ignore, throwIfNoEntry } = options;
    validateBoolean(recursive ?? false, "options.recursive");
    this.#root = resolve(path);
    this.#options = options;
    this.#ignored = toMatchers(ignore);
    this.#referenced = Boolean(persistent);
    try {
      this.#watch("", path);
    } catch (error) {
      if (throwIfNoEntry === false && isGone(error)) return;
      throw Object.assign(error as Error, { filename: path });
    }
    if (recursive) this.#watchBelow("", false);
    if (signal?.aborted) nextTick(this.#onAbort);
    else signal?.addEventListener("abort", this.#onAbort, { once: true });
  }

  #watch(folder: string, path: string): void {
    const watch = host.watch(path, (name, renamed, isFolder) => {
      if (name !== "") this.#changed(join(folder, name), renamed, isFolder);
      // What happens to a folder below the root is also reported by its parent.
      else if (folder === "") this.#report(renamed, basename(this.#root));
    });
    host.referenceWatcher(watch, this.#referenced);
    this.#watches.set(folder, watch);
  }

  #changed(path: string, renamed: boolean, isFolder: boolean): void {
    this.#report(renamed || isFolder, path);
    if (!this.#options.recursive || !renamed || !isFolder) return;
    this.#unwatch(folder => `${folder}/`.startsWith(`${path}/`));
    this.#watchBelow(path, true);
  }

  /** What a new folder got before it was watched is announced now. */
  #watchBelow(folder: string, announce: boolean): void {
    if (this.#watches.size === 0 || (folder !== "" && this.#isIgnored(folder))) return;
    let listing: [names: string[], kinds: number[]];
    try {
      if (folder !== "") this.#watch(folder, join(this.#root, folder));
      listing = host.list(undefined, join(this.#root, folder), false, "scandir");
    } catch (error) {
      if (!isGone(error)) nextTick(() => this.emit("error", error));
      return;
    }
    for (const [index, name] of listing[0].entries()) {
      if (announce) this.#report(true, join(folder, name));
      if (listing[1][index] === constants.S_IFDIR) this.#watchBelow(join(folder, name), announce);
    }
  }

  #unwatch(isChosen: (folder: string) => boolean): void {
    for (const [folder, watch] of this.#watches) {
      if (!isChosen(folder)) continue;
      host.unwatch(watch);
      this.#watches.delete(folder);
    }
  }

  #isIgnored(path: string): boolean {
    return this.#ignored.some(matches => matches(path));
  }

  #report(renamed: boolean, path: string): void {
    if (this.#watches.size === 0 || this.#isIgnored(path)) return;
    this.emit("change", renamed ? "rename" : "change", encodeName(path, this.#options.encoding));
  }

  #reference(referenced: boolean): this {
    this.#referenced = referenced;
    for (const watch of this.#watches.values()) host.referenceWatcher(watch, referenced);
    return this;
  }

  close(): void {
    if (this.#watches.size === 0) return;
    this.#unwatch(() => true);
    this.#options.signal?.removeEventListener("abort", this.#onAbort);
    nextTick(() => this.emit("close"));
  }

  ref(): this {
    return this.#reference(true);
  }

  unref(): this {
    return this.#reference(false);
  }
}

export function watch(path: unknown, options: unknown, listener: unknown): FSWatcher {
  const watcher = new FSWatcher(toPath(path, "filename"), toOptions(options));
  const onChange = typeof options === "function" ? options : listener;
  return onChange ? watcher.on("change", onChange as Listener) : watcher;
}

export async function* watchEvents(path: unknown, given: unknown = {}): AsyncGenerator<object> {
  const file = toPath(path, "filename");
  validateObject(given, "options");
  const options = toOptions(given);
  const { signal, persistent = true, maxQueue = 2048, overflow = "ignore" } = options;
  validateBoolean(persistent, "options.persistent");
  validateInteger(maxQueue, "options.maxQueue");
  validateOneOf(overflow, "options.overflow", ["ignore", "error", "throw"]);
  if (signal?.aborted) throw abortError(signal);

  const queue: object[] = [];
  let wake = Promise.withResolvers<void>();
  const enqueue = (item: object) => {
    queue.push(item);
    wake.resolve();
  };
  const watcher = new FSWatcher(file, options).on("error", enqueue).on("close", () => wake.resolve());
  watcher.on("change", (eventType: string, filename: unknown) => {
    if (queue.length < maxQueue) enqueue({ __proto__: null, eventType, filename });
    else if (overflow === "ignore") emitWarning("fs.watch maxQueue exceeded");
    else queue.splice(0, queue.length, watchQueueFull(maxQueue));
  });
  try {
    while (true) {
      if (signal?.aborted) throw abortError(signal);
      const next = queue.shift();
      if (next instanceof Error) throw next;
      if (next) yield next;
      else {
        wake = Promise.withResolvers();
        await wake.promise;
      }
    }
  } finally {
    watcher.close();
  }
}
