import { codedError, invalidArgType, invalidThis } from "#core/errors/index";
import { host as loop } from "#core/loop/host";
import { defineInterface, isObject, requireArguments, SERIALIZE } from "../idl";
import type { AbortSignal } from "./abort";
import { type Event, stateOf } from "./event";

export type EventListener = ((event: never) => unknown) | { handleEvent(event: never): unknown };
export type EventHandler = ((event: never) => unknown) | null;

interface ListenerOptions {
  capture?: boolean;
  once?: boolean;
  passive?: boolean;
  signal?: AbortSignal;
}

type ListenerArguments = [type: string, listener: EventListener | null, options?: boolean | ListenerOptions];

interface Registration {
  callback: EventListener;
  capture?: boolean;
  once?: boolean;
  passive?: boolean;
  /** Set by an `onfoo` property. */
  isHandler?: boolean;
  removed?: boolean;
  onRemoved?: () => void;
}

/** A subclass with this method is told the type and the new count whenever a listener comes or goes. */
export const LISTENERS_CHANGED: unique symbol = Symbol("listenersChanged");

const globalListeners = new Map<string, Registration[]>();

/** A type's list is never changed, only replaced, so a dispatch needs no copy of it. */
let listsOf: (target: EventTarget) => Map<string, Registration[]>;

function replaceList(target: EventTarget, type: string, list: Registration[]): void {
  if (list.length === 0) listsOf(target).delete(type);
  else listsOf(target).set(type, list);
  target[LISTENERS_CHANGED]?.(type, list.length);
}

function listOf(target: EventTarget, type: string): Registration[] {
  return listsOf(target).get(type) ?? [];
}

function remove(target: EventTarget, type: string, entry: Registration): void {
  entry.removed = true;
  entry.onRemoved?.();
  replaceList(
    target,
    type,
    listOf(target, type).filter(other => other !== entry),
  );
}

function find(target: EventTarget, type: string, callback: unknown, capture: boolean): Registration | undefined {
  return listOf(target, type).find(entry => entry.callback === callback && entry.capture === capture);
}

const abort = () => import.meta.load<typeof import("./abort")>("./abort");

/** A method that is called on nothing works on the global object. */
const orGlobal = (target: EventTarget | undefined) => target ?? (globalThis as unknown as EventTarget);

export class EventTarget {
  #lists: Map<string, Registration[]> | undefined;

  static {
    listsOf = target => {
      if (!isObject(target) || !(#lists in target)) {
        if ((target as unknown) === globalThis) return globalListeners;
        throw invalidThis("EventTarget");
      }
      target.#lists ??= new Map();
      return target.#lists;
    };
  }

  [LISTENERS_CHANGED]?(type: string, count: number): void;

  addEventListener(...args: ListenerArguments): void {
    requireArguments(args, 2);
    const target = orGlobal(this);
    const type = `${args[0]}`;
    const callback = args[1];
    const options: ListenerOptions = isObject(args[2]) ? args[2] : { capture: args[2] };
    const { capture, once, passive, signal } = options;
    if (signal !== undefined && !abort().isAbortSignal(signal))
      throw invalidArgType("options.signal", "AbortSignal", signal);
    if (callback === null || callback === undefined) return;
    if (!isObject(callback)) throw invalidArgType("listener", "EventListener", callback);
    if (signal?.aborted || find(target, type, callback, Boolean(capture))) return;
    const entry: Registration = { callback, capture: Boolean(capture), once, passive };
    if (signal) entry.onRemoved = abort().whenAborted(signal, () => remove(target, type, entry));
    replaceList(target, type, [...listOf(target, type), entry]);
  }

  removeEventListener(...args: ListenerArguments): void {
    requireArguments(args, 2);
    const type = `${args[0]}`;
    const entry = find(orGlobal(this), type, args[1], Boolean(isObject(args[2]) ? args[2].capture : args[2]));
    if (entry) remove(orGlobal(this), type, entry);
  }

  dispatchEvent(event: Event): boolean {
    return dispatch(orGlobal(this), event, false);
  }
}

defineInterface(EventTarget);
// As in Node, a program's own subclass is cloned like any other object.
Reflect.deleteProperty(EventTarget.prototype, SERIALIZE);

/** Dispatches an event that the runtime made. Returns false if it was canceled. */
export function fireEvent(target: EventTarget, event: Event): boolean {
  return dispatch(target, event, true);
}

function dispatch(target: EventTarget, event: Event, trusted: boolean): boolean {
  const state = stateOf(event);
  if (state === undefined) throw invalidArgType("event", "Event", event);
  if (state.currentTarget)
    throw codedError(Error, "ERR_EVENT_RECURSION", `The event "${state.type}" is already being dispatched`);
  const lists = listsOf(target);
  state.trusted = trusted;
  state.target = state.currentTarget = target;
  for (const capturing of [true, false]) {
    if (state.stopped) break;
    for (const entry of lists.get(state.type) ?? []) {
      if (entry.removed || Boolean(entry.capture) !== capturing || state.stoppedImmediately) continue;
      if (entry.once) remove(target, state.type, entry);
      state.inPassiveListener = Boolean(entry.passive);
      invoke(entry, target, event);
    }
  }
  state.currentTarget = null;
  state.stopped = state.stoppedImmediately = state.inPassiveListener = false;
  return !state.canceled;
}

function invoke({ callback, isHandler }: Registration, target: EventTarget, event: Event): void {
  try {
    if (typeof callback === "function") {
      if (callback.call(target, event as never) === false && isHandler) event.preventDefault();
    } else if (!isHandler) callback.handleEvent(event as never);
  } catch (error) {
    loop.nextTick(() => loop.reportUncaught(error));
  }
}

/** Gives a prototype an `onfoo` property for each type. */
export function defineEventHandlers(prototype: object, ...types: string[]): void {
  for (const type of types) {
    Object.defineProperty(prototype, `on${type}`, {
      get(this: EventTarget) {
        return listOf(this, type).find(entry => entry.isHandler)?.callback ?? null;
      },
      set(this: EventTarget, callback: EventHandler) {
        const current = listOf(this, type).find(entry => entry.isHandler);
        if (!isObject(callback)) {
          if (current) remove(this, type, current);
        } else if (current) current.callback = callback;
        else replaceList(this, type, [...listOf(this, type), { callback, isHandler: true }]);
      },
      enumerable: true,
      configurable: true,
    });
  }
}

export function listenersOf(target: EventTarget, type: string): EventListener[] {
  return listOf(target, type).map(entry => entry.callback);
}

export function listenedTypes(target: EventTarget): string[] {
  return [...listsOf(target).keys()];
}
