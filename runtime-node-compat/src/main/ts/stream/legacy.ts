// Streams from before `read()`: emitters of "data" with at most `pause` and `resume`.

import { listenFirst } from "./pipe";
import type { Readable } from "./readable";
import type { AnyStream, Sink } from "./types";

export interface OldStream extends AnyStream {
  pause?(): unknown;
  resume?(): unknown;
}

export function pipeUnbuffered(source: OldStream, destination: Sink, options?: { end?: boolean }): void {
  const undo: (() => void)[] = [];
  const listen = (emitter: AnyStream, type: string, listener: (value: unknown) => void, first = false) => {
    if (first) listenFirst(emitter, type, listener);
    else emitter.on(type, listener);
    undo.push(() => emitter.removeListener(type, listener));
  };
  const disconnect = () => {
    for (const step of undo.splice(0)) step();
  };
  listen(source, "data", chunk => {
    if (destination.writable && destination.write(chunk) === false) source.pause?.();
  });
  listen(destination, "drain", () => source.readable && source.resume?.());
  if (!Reflect.get(destination, "_isStdio") && options?.end !== false) {
    listen(source, "end", () => destination.end());
    listen(source, "close", () => destination.destroy?.());
  }
  for (const emitter of [source, destination]) {
    const onError = (error: unknown) => {
      disconnect();
      if (!emitter._events?.error) emitter.emit("error", error);
    };
    listen(emitter, "error", onError, true);
  }
  listen(source, "end", disconnect);
  listen(source, "close", disconnect);
  listen(destination, "close", disconnect);
  destination.emit("pipe", source);
}

/** Feeds a Readable from an old stream, and lends it the old one's methods. */
export function wrapOld(readable: Readable, old: OldStream, fail: (error: Error) => void): void {
  let isPaused = false;
  old.on("data", (chunk: unknown) => {
    if (readable.push(chunk) || !old.pause) return;
    isPaused = true;
    old.pause();
  });
  old.on("end", () => readable.push(null));
  old.on("error", fail);
  old.on("close", () => readable.destroy());
  old.on("destroy", () => readable.destroy());
  readable._read = () => {
    if (!isPaused || !old.resume) return;
    isPaused = false;
    old.resume();
  };
  for (const [name, method] of Object.entries(old)) {
    if (typeof method === "function" && Reflect.get(readable, name) === undefined)
      Reflect.set(readable, name, method.bind(old));
  }
}
