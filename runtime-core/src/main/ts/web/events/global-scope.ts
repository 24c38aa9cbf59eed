import { EventTarget } from "./event-target";

/** The global object is a target without being an instance of the class. */
export const globalTarget = globalThis as unknown as EventTarget;

export const addEventListener = EventTarget.prototype.addEventListener.bind(globalTarget);
export const removeEventListener = EventTarget.prototype.removeEventListener.bind(globalTarget);
export const dispatchEvent = EventTarget.prototype.dispatchEvent.bind(globalTarget);
