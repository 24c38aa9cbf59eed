import { AbortError, invalidArgType } from "#core/errors/index";
import type { AbortSignal } from "#core/web/events/abort";
import { finished } from "./finished";
import { isNodeStream, webState } from "./status";

export function addAbortSignal<Target extends object>(signal: AbortSignal, stream: Target): Target {
  if (typeof signal !== "object" || signal === null || !("aborted" in signal))
    throw invalidArgType("signal", "AbortSignal", signal);
  if (!isNodeStream(stream) && !webState(stream)) {
    throw invalidArgType("stream", ["ReadableStream", "WritableStream", "Stream"], stream);
  }
  const onAbort = () => {
    const error = new AbortError(undefined, { cause: signal.reason });
    if (isNodeStream(stream)) stream.destroy?.(error);
    else webState(stream)?.error(error);
  };
  if (signal.aborted) onAbort();
  else {
    signal.addEventListener("abort", onAbort, { once: true });
    finished(stream, () => signal.removeEventListener("abort", onAbort));
  }
  return stream;
}
