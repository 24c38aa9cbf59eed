// Questions that can be asked of a stream of any make. Null means that it gives no way to tell.
import type { AnyStream, Sink, Source } from "./types";
import type { WebState } from "./web-state";

type Answer = boolean | null;
type Loose = (Partial<AnyStream> & Record<PropertyKey, unknown>) | null | undefined;

const destroyedByUs = new WeakSet<object>();
const loose = (value: unknown) => value as Loose;
const has = (value: unknown, method: PropertyKey) => typeof loose(value)?.[method] === "function";

export function webState(value: unknown): WebState | undefined {
  if (!has(value, "getReader") && !has(value, "getWriter")) return undefined;
  return import.meta.load<typeof import("./web-state")>("./web-state").webStateOf(value);
}

export function hasReadableSide(value: unknown): value is Source {
  const stream = loose(value);
  if (!has(stream, "pipe") || !has(stream, "on")) return false;
  return !stream?._writableState || (stream._readableState !== undefined && stream._readableState.readable !== false);
}

export function hasWritableSide(value: unknown): value is Sink {
  const stream = loose(value);
  return (
    has(stream, "write") && has(stream, "on") && (!stream?._readableState || stream._writableState?.writable !== false)
  );
}

export function isNodeStream(value: unknown): value is AnyStream {
  const stream = loose(value);
  return (
    Boolean(stream?._readableState || stream?._writableState) ||
    (has(stream, "on") && (has(stream, "write") || has(stream, "pipe")))
  );
}

export const isWebReadable = (value: unknown) =>
  !isNodeStream(value) && has(value, "getReader") && has(value, "cancel");
export const isWebWritable = (value: unknown) => !isNodeStream(value) && has(value, "getWriter") && has(value, "abort");
export const isWebPair = (value: unknown) =>
  !isNodeStream(value) && isWebReadable(loose(value)?.readable) && isWebWritable(loose(value)?.writable);
export const isWebStream = (value: unknown) => isWebReadable(value) || isWebWritable(value) || isWebPair(value);

export function isIterable(value: unknown): value is Iterable<unknown> | AsyncIterable<unknown> {
  return has(value, Symbol.asyncIterator) || has(value, Symbol.iterator);
}

export const isClientRequest = (value: unknown) => has(value, "setHeader") && has(value, "abort");

export function isServerRequest(value: unknown): boolean {
  const stream = loose(value);
  return (
    typeof stream?._consuming === "boolean" &&
    typeof stream._dumped === "boolean" &&
    loose(stream.req)?.upgradeOrConnect === undefined
  );
}

export function isServerResponse(value: unknown): boolean {
  return typeof loose(value)?._sent100 === "boolean" && !isClientRequest(value);
}

export function markDestroyed(stream: object): void {
  destroyedByUs.add(stream);
}

export function isDestroyed(value: unknown): Answer {
  if (!isNodeStream(value)) return null;
  return Boolean(
    value.destroyed || destroyedByUs.has(value) || (value._writableState ?? value._readableState)?.destroyed,
  );
}

export function isClosed(stream: AnyStream): boolean {
  if (typeof stream.closed === "boolean") return stream.closed;
  return Boolean(
    stream._writableState?.closed ||
      stream._readableState?.closed ||
      (!stream._readableState && loose(stream)?._closed === true),
  );
}

/** With `lenient`, a side that has nothing left but to say so counts as done. */
export function hasFinishedWriting(stream: AnyStream, lenient = false): Answer {
  if (!hasWritableSide(stream)) return null;
  if (stream.writableFinished === true) return true;
  const state = stream._writableState;
  if (state?.errored) return false;
  if (typeof state?.finished !== "boolean") return null;
  return state.finished || (lenient && state.ended === true && state.length === 0);
}

export function hasFinishedReading(stream: AnyStream, lenient = false): Answer {
  if (!hasReadableSide(stream)) return null;
  const state = stream._readableState;
  if (state?.errored) return false;
  if (typeof state?.endEmitted !== "boolean") return null;
  return state.endEmitted || (lenient && state.ended === true && state.length === 0);
}

export function isReadable(value: unknown): Answer {
  if (isWebReadable(value)) return webState(value)?.status === "readable";
  if (typeof loose(value)?.readable !== "boolean") return null;
  return !isDestroyed(value) && hasReadableSide(value) && value.readable === true && !hasFinishedReading(value);
}

export function isWritable(value: unknown): Answer {
  if (isWebWritable(value)) return webState(value)?.status === "writable";
  if (typeof loose(value)?.writable !== "boolean") return null;
  return (
    !isDestroyed(value) &&
    hasWritableSide(value) &&
    value.writable === true &&
    !value.writableEnded &&
    !value._writableState?.ended
  );
}

export function isFinished(value: unknown): Answer {
  if (!isNodeStream(value)) return null;
  return isDestroyed(value) || !(isReadable(value) || isWritable(value));
}

export function errorOf(stream: AnyStream): Error | null {
  const error = stream._writableState?.errored || stream._readableState?.errored;
  return error && typeof error !== "boolean" ? error : null;
}

export function isErrored(value: unknown): boolean {
  const stream = loose(value);
  const sides = [stream?._readableState, stream?._writableState];
  return webState(value)?.status === "errored" || sides.some(side => side?.errored || side?.errorEmitted);
}

export function isDisturbed(value: unknown): boolean {
  return Boolean(webState(value)?.disturbed ?? (loose(value)?.readableDidRead || loose(value)?.readableAborted));
}

export function willEmitClose(stream: AnyStream): boolean {
  const state = stream._writableState ?? stream._readableState;
  return state ? Boolean(state.autoDestroy && state.emitClose && state.closed === false) : isServerResponse(stream);
}
