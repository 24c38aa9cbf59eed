import { validateFunction } from "#core/errors/validate";
import { host, type TimerHandle } from "./host";

type Listener = (...args: unknown[]) => unknown;

const LONGEST_DELAY = 2 ** 31 - 1;
const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** Only the timers whose number has been asked for, since only those can be cleared by it. */
const timeoutsById = new Map<number, Timeout>();
let lastId = 0;

export class Timeout {
  readonly #handle: TimerHandle;
  readonly #id = ++lastId;
  readonly #args: unknown[];
  #referenced = true;
  #cleared = false;
  _idleTimeout: number;
  _onTimeout: Listener | null;
  _repeat: number | null;
  _destroyed = false;

  constructor(callback: Listener, delay: unknown, args: unknown[], repeats: boolean) {
    const millis = (delay as number) * 1;
    this._idleTimeout = millis >= 1 && millis <= LONGEST_DELAY ? millis : 1;
    this._onTimeout = callback;
    this._repeat = repeats ? this._idleTimeout : null;
    this.#args = args;
    this.#handle = host.createTimer(Timeout.#fire, this);
    this.refresh();
  }

  static #fire(timeout: Timeout): void {
    const callback = timeout._onTimeout;
    if (timeout._repeat === null) {
      timeout._destroyed = true;
      timeoutsById.delete(timeout.#id);
    }
    const repeated = timeout._repeat;
    if (callback) Reflect.apply(callback, timeout, timeout.#args);
    // Old packages steer a timer through these fields.
    if (repeated !== null && (timeout._idleTimeout === -1 || !timeout._onTimeout)) timeout.close();
    else if (timeout._repeat !== repeated && timeout._repeat !== null) timeout.refresh();
  }

  refresh(): this {
    if (!this.#cleared) {
      this._destroyed = false;
      host.startTimer(this.#handle, this._repeat ?? this._idleTimeout, this._repeat !== null);
    }
    return this;
  }

  close(): this {
    this.#cleared = true;
    this._destroyed = true;
    this._onTimeout = null;
    timeoutsById.delete(this.#id);
    host.stopTimer(this.#handle);
    return this;
  }

  ref(): this {
    Timeout.#reference(this, true);
    return this;
  }

  unref(): this {
    Timeout.#reference(this, false);
    return this;
  }

  /** Node lets these methods be called on any object. */
  static #reference(timeout: object, wanted: boolean): void {
    if (!(#handle in timeout)) return;
    timeout.#referenced = wanted;
    host.referenceTimer(timeout.#handle, wanted);
  }

  hasRef(): boolean {
    return this.#referenced;
  }

  [Symbol.toPrimitive](): number {
    if (!this._destroyed) timeoutsById.set(this.#id, this);
    return this.#id;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  [INSPECT](): string {
    return `Timeout (#${this.#id}${this._repeat === null ? "" : ", repeats"})`;
  }
}

export class Immediate {
  readonly #handle: TimerHandle;
  #referenced = true;
  _destroyed = false;

  constructor(callback: Listener, args: unknown[]) {
    this.#handle = host.immediate(Immediate.#fire, this, callback, args);
  }

  static #fire(immediate: Immediate, callback: Listener, args: unknown[]): void {
    immediate._destroyed = true;
    Reflect.apply(callback, immediate, args);
  }

  ref(): this {
    this.#referenced = true;
    host.referenceTimer(this.#handle, true);
    return this;
  }

  unref(): this {
    this.#referenced = false;
    host.referenceTimer(this.#handle, false);
    return this;
  }

  hasRef(): boolean {
    return this.#referenced && !this._destroyed;
  }

  [Symbol.dispose](): void {
    this._destroyed = true;
    host.stopTimer(this.#handle);
  }
}

export function setTimeout<Args extends unknown[]>(
  callback: (...args: Args) => unknown,
  delay?: number,
  ...args: Args
): Timeout {
  validateFunction(callback, "callback");
  return new Timeout(callback, delay, args, false);
}

export function setInterval<Args extends unknown[]>(
  callback: (...args: Args) => unknown,
  delay?: number,
  ...args: Args
): Timeout {
  validateFunction(callback, "callback");
  return new Timeout(callback, delay, args, true);
}

export function setImmediate<Args extends unknown[]>(callback: (...args: Args) => unknown, ...args: Args): Immediate {
  validateFunction(callback, "callback");
  return new Immediate(callback, args);
}

export function clearTimeout(timer: unknown): void {
  if (timer instanceof Timeout) timer.close();
  else if (typeof timer === "number" || typeof timer === "string") timeoutsById.get(Number(timer))?.close();
}

export function clearInterval(timer: unknown): void {
  clearTimeout(timer);
}

export function clearImmediate(immediate: unknown): void {
  if (immediate instanceof Immediate) immediate[Symbol.dispose]();
}

for (const [schedule, name] of [
  [setTimeout, "setTimeout"],
  [setImmediate, "setImmediate"],
] as const) {
  Object.defineProperty(schedule, Symbol.for("nodejs.util.promisify.custom"), {
    get: () => import.meta.load<typeof import("./timer-promises")>("./timer-promises")[name],
    enumerable: true,
  });
}
