import { defineEventHandlers, EventTarget } from "./event-target";

/** The global object is a target without being an instance of the class. */
export const globalTarget = globalThis as unknown as EventTarget;

// Until now no event could be dispatched, and the handlers were plain properties.
for (const type of ["message", "error"]) {
  const handler = Reflect.get(globalThis, `on${type}`);
  defineEventHandlers(globalThis, type);
  Reflect.set(globalThis, `on${type}`, handler);
}

export const addEventListener = EventTarget.prototype.addEventListener.bind(globalTarget);
export const removeEventListener = EventTarget.prototype.removeEventListener.bind(globalTarget);
export const dispatchEvent = EventTarget.prototype.dispatchEvent.bind(globalTarget);
