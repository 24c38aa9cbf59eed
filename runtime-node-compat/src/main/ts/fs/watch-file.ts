// fs.watchFile, which polls.
import { validateFunction, validateUint32 } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { clearInterval, setInterval } from "#core/loop/timers";
import { EventEmitter, type Listener } from "#node/events/emitter";
import { resolve } from "#node/path/posix";
import { type Options, toPath } from "./arguments";
import { host, type StatFields } from "./host";
import { toStats } from "./stats";

const FIELD_COUNT = 18;
const ACCESS_TIME_FIELDS = [10, 11];

const watchers = new Map<string, StatWatcher>();

class StatWatcher extends EventEmitter {
  readonly #path: string;
  readonly #bigint: boolean;
  #timer: ReturnType<typeof setInterval> | undefined;
  /** How the file last was, when it existed. */
  #known: StatFields;
  #missing = false;

  constructor(path: string, { interval = 5007, persistent = true, bigint }: Options) {
    super();
    validateUint32(interval, "interval");
    this.#path = path;
    this.#bigint = Boolean(bigint);
    const first = this.#read();
    this.#known = first ?? this.#zeros();
    this.#timer = setInterval(() => this.#poll(), interval);
    if (!persistent) this.unref();
    if (first === undefined) nextTick(() => this.#timer && this.#poll());
  }

  #zeros(): StatFields {
    return new Array(FIELD_COUNT).fill(this.#bigint ? 0n : 0);
  }

  #read(): StatFields | undefined {
    try {
      return host.stat(undefined, this.#path, true, this.#bigint, true);
    } catch {
      return undefined;
    }
  }

  #poll(): void {
    const [current, previous, wasMissing] = [this.#read(), this.#known, this.#missing];
    this.#missing = current === undefined;
    this.#known = current ?? previous;
    const differs = current?.some((field, index) => field !== previous[index] && !ACCESS_TIME_FIELDS.includes(index));
    if (differs || wasMissing !== this.#missing)
      this.emit("change", toStats(current ?? this.#zeros()), toStats(previous));
  }

  stop(): void {
    if (this.#timer === undefined) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
    watchers.delete(this.#path);
    nextTick(() => this.emit("stop"));
  }

  ref(): this {
    this.#timer?.ref();
    return this;
  }

  unref(): this {
    this.#timer?.unref();
    return this;
  }
}

export function watchFile(path: unknown, options: unknown, last: unknown): StatWatcher {
  const file = resolve(toPath(path));
  const hasOptions = typeof options === "object" && options !== null;
  const listener = hasOptions ? last : options;
  validateFunction(listener, "listener");
  const watcher = watchers.get(file) ?? new StatWatcher(file, hasOptions ? (options as Options) : {});
  watchers.set(file, watcher);
  return watcher.on("change", listener);
}

export function unwatchFile(path: unknown, listener: unknown): void {
  const watcher = watchers.get(resolve(toPath(path)));
  if (typeof listener === "function") watcher?.removeListener("change", listener as Listener);
  else watcher?.removeAllListeners("change");
  if (watcher?.listenerCount("change") === 0) watcher.stop();
}
