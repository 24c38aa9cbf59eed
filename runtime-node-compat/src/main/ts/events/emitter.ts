import { defineLazy } from "#core/builtin/index";

type EventName = string | symbol;
/** Any function: what an event passes to its listeners is known only by its name. */
export type Listener = ((...args: never[]) => unknown) & { listener?: Listener };
type Listeners = Listener | (Listener[] & { warned?: boolean });

export interface EmitterOptions {
  captureRejections?: boolean;
}

export const errorMonitor = Symbol("events.errorMonitor");
export const captures = Symbol("kCapture");
export const defaults = { maxListeners: 10 };

/** node:domain ties each new emitter to the active domain. */
export const construction: { observe?(emitter: object): void } = {};

/** What only mistakes and warnings need. `process` is an emitter, so nearly every program loads this file. */
const rare = () => import.meta.load<typeof import("./mishaps")>("./mishaps");

function checkListener(listener: unknown): void {
  if (typeof listener !== "function") rare().refuseListener(listener);
}

/** Packages read `_events`: it holds a function for one listener, and an array for several. */
class Emitter {
  declare _events: Record<EventName, Listeners | undefined>;
  declare _eventsCount: number;
  declare _maxListeners: number | undefined;
  declare [captures]: boolean;
  declare addListener: this["on"];
  declare off: this["removeListener"];

  // biome-ignore lint/complexity/noUselessConstructor: it types the parameter of the function that stands in for it.
  constructor(_options?: EmitterOptions) {}

  setMaxListeners(count: number): this {
    if (typeof count !== "number" || !(count >= 0)) rare().refuseLimit(count, "setMaxListeners");
    this._maxListeners = count;
    return this;
  }

  getMaxListeners(): number {
    return this._maxListeners ?? defaults.maxListeners;
  }

  emit(type: EventName, ...args: unknown[]): boolean {
    const events = this._events;
    if (type === "error") {
      if (events?.[errorMonitor] !== undefined) this.emit(errorMonitor, ...args);
      if (events?.error === undefined) throw rare().unhandledError(args[0]);
    }
    const listeners = events?.[type];
    if (listeners === undefined) return false;
    if (typeof listeners === "function") {
      const result = Reflect.apply(listeners, this, args);
      if (result !== undefined && this[captures]) rare().captureRejection(this, result, type, args);
      return true;
    }
    for (const listener of listeners.slice()) {
      const result = Reflect.apply(listener, this, args);
      if (result !== undefined && this[captures]) rare().captureRejection(this, result, type, args);
    }
    return true;
  }

  on(type: EventName, listener: Listener): this {
    return add(this, type, listener, false);
  }

  prependListener(type: EventName, listener: Listener): this {
    return add(this, type, listener, true);
  }

  once(type: EventName, listener: Listener): this {
    this.on(type, firingOnce(this, type, listener));
    return this;
  }

  prependOnceListener(type: EventName, listener: Listener): this {
    this.prependListener(type, firingOnce(this, type, listener));
    return this;
  }

  removeListener(type: EventName, listener: Listener): this {
    checkListener(listener);
    const events = this._events;
    const listeners = events?.[type];
    if (listeners === undefined) return this;
    const list = typeof listeners === "function" ? [listeners] : listeners;
    let index = list.length - 1;
    while (index >= 0 && list[index] !== listener && list[index].listener !== listener) index--;
    if (index < 0) return this;
    const removed = list[index];
    if (list.length === 1) forget(this, type);
    else if (list.length === 2) events[type] = list[1 - index];
    else list.splice(index, 1);
    if (events.removeListener !== undefined) this.emit("removeListener", type, removed.listener ?? removed);
    return this;
  }

  removeAllListeners(...types: [type?: EventName]): this {
    if (this._events === undefined) return this;
    const observed = this._events.removeListener !== undefined;
    if (types.length === 0) {
      if (observed) {
        for (const type of Reflect.ownKeys(this._events)) if (type !== "removeListener") this.removeAllListeners(type);
        this.removeAllListeners("removeListener");
      }
      reset(this);
      return this;
    }
    const type = types[0] as EventName;
    if (observed) for (const listener of listenersOf(this, type).reverse()) this.removeListener(type, listener);
    else if (this._events[type] !== undefined) forget(this, type);
    return this;
  }

  listeners(type: EventName): Listener[] {
    return listenersOf(this, type).map(listener => listener.listener ?? listener);
  }

  rawListeners(type: EventName): Listener[] {
    return listenersOf(this, type);
  }

  listenerCount(type: EventName, only?: Listener): number {
    const listeners = this._events?.[type];
    if (listeners === undefined) return 0;
    if (only === undefined || only === null) return typeof listeners === "function" ? 1 : listeners.length;
    return listenersOf(this, type).filter(listener => listener === only || listener.listener === only).length;
  }

  eventNames(): EventName[] {
    return this._eventsCount > 0 ? Reflect.ownKeys(this._events).filter(type => this._events[type] !== undefined) : [];
  }
}

function reset(emitter: Emitter): void {
  emitter._events = Object.create(null);
  emitter._eventsCount = 0;
}

function forget(emitter: Emitter, type: EventName): void {
  emitter._eventsCount--;
  delete emitter._events[type];
}

function listenersOf(emitter: Emitter, type: EventName): Listener[] {
  const listeners = emitter._events?.[type];
  return listeners === undefined ? [] : typeof listeners === "function" ? [listeners] : listeners.slice();
}

function add<Target extends Emitter>(emitter: Target, type: EventName, listener: Listener, first: boolean): Target {
  checkListener(listener);
  if (emitter._events === undefined) reset(emitter);
  else if (emitter._events.newListener !== undefined) emitter.emit("newListener", type, listener.listener ?? listener);
  const existing = emitter._events[type];
  if (existing === undefined) {
    emitter._events[type] = listener;
    emitter._eventsCount++;
    return emitter;
  }
  const list: Listener[] & { warned?: boolean } = typeof existing === "function" ? [existing] : existing;
  emitter._events[type] = list;
  if (first) list.unshift(listener);
  else list.push(listener);
  const limit = emitter._maxListeners ?? defaults.maxListeners;
  if (limit > 0 && list.length > limit && !list.warned) {
    list.warned = true;
    rare().warnOfLeak(emitter, type, list.length, limit);
  }
  return emitter;
}

function firingOnce(emitter: Emitter, type: EventName, listener: Listener): Listener {
  checkListener(listener);
  let fired = false;
  const wrapper = (...args: unknown[]) => {
    if (fired) return;
    fired = true;
    emitter.removeListener(type, wrapper);
    return Reflect.apply(listener, emitter, args);
  };
  wrapper.listener = listener;
  return wrapper;
}

export type EventEmitter = Emitter;

/** A function and not a class, so that it can be called on any object. */
export const EventEmitter = function (this: Emitter, options?: EmitterOptions) {
  if (this._events === undefined || this._events === Object.getPrototypeOf(this)._events) reset(this);
  this._maxListeners ||= undefined;
  construction.observe?.(this);
  if (options?.captureRejections)
    this[captures] = rare().checkedFlag(options.captureRejections, "options.captureRejections");
} as unknown as typeof Emitter;

const { prototype } = EventEmitter;
for (const name of Object.getOwnPropertyNames(Emitter.prototype)) {
  if (name !== "constructor") Reflect.set(prototype, name, Reflect.get(Emitter.prototype, name));
}
Object.assign(prototype, {
  addListener: prototype.on,
  off: prototype.removeListener,
  _events: undefined,
  _eventsCount: 0,
  _maxListeners: undefined,
});
Object.defineProperty(prototype, captures, { value: false, writable: true });

Object.assign(EventEmitter, {
  EventEmitter,
  errorMonitor,
  captureRejectionSymbol: Symbol.for("nodejs.rejection"),
  usingDomains: false,
});
Object.defineProperties(EventEmitter, {
  defaultMaxListeners: {
    enumerable: true,
    get: () => defaults.maxListeners,
    set(count: number) {
      if (typeof count !== "number" || !(count >= 0)) rare().refuseLimit(count, "defaultMaxListeners");
      defaults.maxListeners = count;
    },
  },
  captureRejections: {
    enumerable: true,
    get: () => prototype[captures],
    set(flag: boolean) {
      prototype[captures] = rare().checkedFlag(flag, "EventEmitter.captureRejections");
    },
  },
});
for (const name of [
  "once",
  "on",
  "getEventListeners",
  "getMaxListeners",
  "setMaxListeners",
  "listenerCount",
  "addAbortListener",
] as const) {
  defineLazy(EventEmitter, name, () => import.meta.load<typeof import("./helpers")>("./helpers")[name]);
}
defineLazy(
  EventEmitter,
  "EventEmitterAsyncResource",
  () => import.meta.load<typeof import("./async-resource")>("./async-resource").EventEmitterAsyncResource,
);
