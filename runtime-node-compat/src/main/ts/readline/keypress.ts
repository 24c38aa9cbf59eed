import { clearTimeout, setTimeout } from "#core/loop/timers";
import { StringDecoder } from "#node/string_decoder/index";
import { ESCAPE, parseKey } from "./keys";
import type { Input } from "./types";

export const ESCAPE_TIMEOUT = 500;

interface Listening {
  escapeCodeTimeout?: number;
  isCompletionEnabled?: boolean;
}

const decoded = new WeakSet<Input>();

/** Makes a stream emit "keypress" for as long as someone listens for it. */
export function emitKeypressEvents(stream: Input, owner: Listening = {}): void {
  if (decoded.has(stream)) return;
  decoded.add(stream);
  const decoder = new StringDecoder("utf8");
  let pending = "";
  let timer: ReturnType<typeof setTimeout> | undefined;

  const emitIfWhole = (isFinal: boolean) => {
    const key = parseKey(pending, isFinal);
    if (key === undefined) return;
    const text = pending.startsWith(ESCAPE) ? undefined : pending;
    pending = "";
    stream.emit("keypress", text, key);
  };
  const onData = (chunk: Uint8Array | string) => {
    if (stream.listenerCount("keypress") === 0) {
      stream.removeListener("data", onData);
      stream.on("newListener", onNewListener);
      return;
    }
    const characters = [...decoder.write(chunk)];
    if (characters.length === 0) return;
    clearTimeout(timer);
    for (const [index, character] of characters.entries()) {
      // A tab within pasted text is text.
      owner.isCompletionEnabled = index === characters.length - 1;
      pending += character;
      emitIfWhole(false);
    }
    if (pending.endsWith(ESCAPE))
      timer = setTimeout(() => emitIfWhole(true), owner.escapeCodeTimeout ?? ESCAPE_TIMEOUT);
  };
  const onNewListener = (type: unknown) => {
    if (type !== "keypress") return;
    stream.on("data", onData);
    stream.removeListener("newListener", onNewListener);
  };
  if (stream.listenerCount("keypress") > 0) stream.on("data", onData);
  else stream.on("newListener", onNewListener);
}
