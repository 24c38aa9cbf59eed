// In Node a MessagePort also has the methods of an emitter, whose listeners get an event's data.
import { validateFunction } from "#core/errors/validate";
import type { Event } from "#core/web/events/event";
import { type EventTarget, listenedTypes, listenersOf } from "#core/web/events/event-target";
import { CustomEvent, MessageEvent } from "#core/web/events/event-types";
import { defineHidden } from "#core/web/idl";

type Listener = (value?: unknown) => unknown;

const adapters = new WeakMap<Listener, (event: Event) => void>();
const maxListeners = new WeakMap<EventTarget, number>();

function adapterOf(listener: Listener): (event: Event) => void {
  validateFunction(listener, "listener");
  let adapter = adapters.get(listener);
  if (adapter === undefined) {
    adapter = event => {
      if (event instanceof MessageEvent) listener.call(event.target, event.data);
      else listener.call(event.target, event instanceof CustomEvent ? event.detail : event);
    };
    adapters.set(listener, adapter);
  }
  return adapter;
}

const methods = {
  on(this: EventTarget, type: string, listener: Listener) {
    this.addEventListener(type, adapterOf(listener));
    return this;
  },
  once(this: EventTarget, type: string, listener: Listener) {
    this.addEventListener(type, adapterOf(listener), { once: true });
    return this;
  },
  off(this: EventTarget, type: string, listener: Listener) {
    this.removeEventListener(type, adapterOf(listener));
    return this;
  },
  emit(this: EventTarget, type: string, value: unknown): boolean {
    const heard = listenersOf(this, type).length > 0;
    this.dispatchEvent(
      type.startsWith("message") ? new MessageEvent(type, { data: value }) : new CustomEvent(type, { detail: value }),
    );
    return heard;
  },
  removeAllListeners(this: EventTarget, only?: string) {
    for (const type of only === undefined ? listenedTypes(this) : [only]) {
      for (const listener of listenersOf(this, type)) this.removeEventListener(type, listener);
    }
    return this;
  },
  listenerCount(this: EventTarget, type: string): number {
    return listenersOf(this, type).length;
  },
  eventNames(this: EventTarget): string[] {
    return listenedTypes(this);
  },
  getMaxListeners(this: EventTarget): number {
    return maxListeners.get(this) ?? 10;
  },
  setMaxListeners(this: EventTarget, count: number) {
    maxListeners.set(this, count);
    return this;
  },
};

export function addEmitterMethods(prototype: object): void {
  for (const [name, method] of Object.entries({ ...methods, addListener: methods.on, removeListener: methods.off }))
    defineHidden(prototype, name, method);
}
