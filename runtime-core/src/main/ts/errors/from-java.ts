import { codedError } from "./index";

const CLASSES: Record<string, new (message?: string) => Error> = { Error, TypeError, RangeError, SyntaxError };

/** Makes the JavaScript side of a ScriptError. */
export function createError(kind: string, code: string | undefined, message: string, properties: object): Error {
  if (kind === "BuildMessage" || kind === "ResolveMessage") {
    const messages = import.meta.load<typeof import("./messages")>("./messages");
    return new messages[kind](message, code === undefined ? properties : { code, ...properties });
  }
  if (kind === "AbortError")
    return import.meta.load<typeof import("#core/web/idl")>("#core/web/idl").domException(message, kind);
  // A system error has its code among its properties, and shows it in its message.
  if (kind === "SystemError" || code === undefined)
    return Object.assign(new (CLASSES[kind] ?? Error)(message), properties);
  return codedError(CLASSES[kind], code, message, properties);
}
