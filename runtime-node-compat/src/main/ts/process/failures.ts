// What `process` does with exceptions and rejections that nothing caught.
import { setting } from "#core/builtin/index";
import { codedError, invalidArgType } from "#core/errors/index";
import { process } from "./index";

let captureCallback: ((error: unknown) => void) | null = null;

/** node:domain gets the first look at an uncaught exception, and says whether it took it. */
export const interception: { take?(error: unknown): boolean } = {};

export const hasCaptureCallback = (): boolean => captureCallback !== null;

export function setCaptureCallback(callback: unknown): void {
  if (callback !== null && typeof callback !== "function") throw invalidArgType("fn", ["Function", "null"], callback);
  if (callback !== null && captureCallback !== null) {
    throw codedError(
      Error,
      "ERR_UNCAUGHT_EXCEPTION_CAPTURE_ALREADY_SET",
      "`process.setupUncaughtExceptionCapture()` was called while a capture callback was already active",
    );
  }
  captureCallback = callback as typeof captureCallback;
}

/** Returns whether the program carries on. */
export function handleUncaught(error: unknown, origin: string): boolean {
  process.emit("uncaughtExceptionMonitor", error, origin);
  if (interception.take?.(error)) return true;
  if (captureCallback === null) return process.emit("uncaughtException", error, origin);
  captureCallback(error);
  return true;
}

/** Returns false if the rejection is to be treated as an uncaught exception. */
export function handleRejection(reason: unknown, promise: Promise<unknown>): boolean {
  const mode = setting("unhandled-rejections") ?? "throw";
  if (mode === "strict") return false;
  const heard = process.emit("unhandledRejection", reason, promise);
  if (mode === "warn" || (mode === "warn-with-error-code" && !heard)) {
    const { emitWarning } = import.meta.load<typeof import("./warnings")>("./warnings");
    emitWarning(reason instanceof Error ? `${reason.stack}` : String(reason), "UnhandledPromiseRejectionWarning");
    if (mode !== "warn") process.exitCode = 1;
  }
  return heard || mode !== "throw";
}
