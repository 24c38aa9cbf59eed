// The inside of a worker.
import { defineEventHandlers, fireEvent, LISTENERS_CHANGED, listenersOf } from "../events/event-target";
import { ErrorEvent, MessageEvent } from "../events/event-types";
import { globalTarget } from "../events/global-scope";
import { defineHidden, isObject } from "../idl";
import { deserialize } from "./deserialize";
import { endpointOf } from "./port";
import { type Message, serialize } from "./serialize";
import { environmentData, type Greeting, messageOf, type Notice, shareEnvironment } from "./thread";

/** Undefined on the main thread. */
export let greeting: Greeting | undefined;

function isCloneable(value: unknown): boolean {
  try {
    serialize(value);
    return true;
  } catch {
    return false;
  }
}

/** A clone of an error has neither its own properties, such as `code`, nor the name of a subclass. */
function describeError(error: unknown): Notice {
  try {
    if (error instanceof SyntaxError && error.name === "BuildMessage")
      return ["error", Object.assign(new SyntaxError(error.message), { stack: error.stack })];
    if (error instanceof Error && isCloneable(error)) {
      const properties = Object.entries(error).filter(([, value]) => isCloneable(value));
      if (deserializedName(error) !== error.name) properties.push(["name", error.name]);
      return ["error", error, Object.fromEntries(properties)];
    }
    if (isCloneable(error)) return ["error", error];
    return ["error", new Error(isObject(error) && "message" in error ? String(error.message) : String(error))];
  } catch {
    return ["error", new Error("The worker threw a value that cannot be cloned")];
  }
}

function deserializedName(error: Error): string {
  return (deserialize(serialize(error)).value as Error).name;
}

export function boot(message: Message): (error: unknown) => void {
  greeting = deserialize(message).value as Greeting;
  const { parentPort, control } = greeting;
  for (const [key, value] of greeting.environmentData) environmentData.set(key, value);

  const forward = ({ type, data, ports }: MessageEvent) =>
    fireEvent(globalTarget, new MessageEvent(type, { data, ports }));
  defineHidden(globalThis, LISTENERS_CHANGED, (type: string, count: number) => {
    if (type === "message" || type === "messageerror")
      parentPort[count > 0 ? "addEventListener" : "removeEventListener"](type, forward);
  });
  defineEventHandlers(globalThis, "messageerror");
  if (greeting.sharesEnvironment) shareEnvironment();
  Object.assign(globalThis, { postMessage: parentPort.postMessage.bind(parentPort) });

  endpointOf(control).send(["online"]);
  return error => {
    if (listenersOf(globalTarget, "error").length > 0)
      fireEvent(globalTarget, new ErrorEvent("error", { error, message: messageOf(error) }));
    endpointOf(control).send(describeError(error));
  };
}
