import { nextTick } from "#core/loop/microtasks";
import type { Listener } from "#node/events/emitter";
import { fail } from "./destroy";
import type { Readable } from "./readable";
import type { AnyStream, Sink } from "./types";

interface UnpipeNotice {
  /** Set by the first pipe to hear it, since a destination may be piped to twice. */
  hasUnpiped: boolean;
}

/** Also works on the emitters of old packages, which cannot prepend. */
export function listenFirst(emitter: AnyStream, type: string, listener: Listener): void {
  if (typeof emitter.prependListener === "function") emitter.prependListener(type, listener);
  else if (!emitter._events?.[type]) emitter.on(type, listener);
  else emitter._events[type] = [listener, emitter._events[type]].flat();
}

export function pipe(source: Readable, destination: Sink, options?: { end?: boolean }): void {
  const state = source._readableState;
  if (state.pipes.length === 1 && !(state.awaitDrainWriters instanceof Set)) {
    state.awaitDrainWriters = new Set(state.awaitDrainWriters ? [state.awaitDrainWriters] : []);
  }
  state.pipes.push(destination);
  let isConnected = true;
  let awaitsDrain = false;

  const detach = () => source.unpipe(destination);
  const endsDestination = options?.end !== false && !Reflect.get(destination, "_isStdio");
  const onEnd = endsDestination ? () => destination.end() : detach;

  const onDrain = () => {
    if (state.awaitDrainWriters instanceof Set) state.awaitDrainWriters.delete(destination);
    else if (state.awaitDrainWriters === destination) state.awaitDrainWriters = null;
    const isWaiting =
      state.awaitDrainWriters instanceof Set ? state.awaitDrainWriters.size > 0 : state.awaitDrainWriters !== null;
    if (!isWaiting && source.listenerCount("data") > 0) source.resume();
  };
  const waitForDrain = () => {
    if (!isConnected) return;
    if (state.pipes.length === 1 && state.pipes[0] === destination) state.awaitDrainWriters = destination;
    else if (state.pipes.includes(destination) && state.awaitDrainWriters instanceof Set)
      state.awaitDrainWriters.add(destination);
    source.pause();
    if (!awaitsDrain) destination.on("drain", onDrain);
    awaitsDrain = true;
  };
  const onData = (chunk: unknown) => {
    try {
      if (destination.write(chunk) === false) waitForDrain();
    } catch (error) {
      if (typeof destination.destroy !== "function") throw error;
      destination.destroy(error as Error);
    }
  };
  const onError = (error: Error) => {
    detach();
    destination.removeListener("error", onError);
    if (destination.listenerCount?.("error") > 0) return;
    const side = destination._writableState ?? destination._readableState;
    if (side && !side.errorEmitted) fail(destination, error);
    else destination.emit("error", error);
  };
  const onOver = () => {
    destination.removeListener("close", onOver);
    destination.removeListener("finish", onOver);
    detach();
  };
  const onUnpipe = (from: Readable, notice?: UnpipeNotice) => {
    if (from !== source || notice?.hasUnpiped !== false) return;
    notice.hasUnpiped = true;
    isConnected = false;
    destination.removeListener("close", onOver);
    destination.removeListener("finish", onOver);
    destination.removeListener("drain", onDrain);
    destination.removeListener("error", onError);
    destination.removeListener("unpipe", onUnpipe);
    source.removeListener("end", onEnd);
    source.removeListener("data", onData);
    // The other destinations must not wait for one that is gone.
    if (awaitsDrain && state.awaitDrainWriters && destination._writableState?.needDrain !== false) onDrain();
  };

  if (state.endEmitted) nextTick(onEnd);
  else source.once("end", onEnd);
  destination.on("unpipe", onUnpipe);
  source.on("data", onData);
  listenFirst(destination, "error", onError);
  destination.once("close", onOver);
  destination.once("finish", onOver);
  destination.emit("pipe", source);
  if (destination.writableNeedDrain === true) waitForDrain();
  else if (!state.flowing) source.resume();
}

export function unpipe(source: Readable, destination: Sink | undefined): void {
  const { pipes } = source._readableState;
  const index = destination ? pipes.indexOf(destination) : 0;
  if (pipes.length === 0 || index === -1) return;
  const removed = pipes.splice(index, destination ? 1 : pipes.length);
  if (pipes.length === 0) source.pause();
  for (const each of removed) each.emit("unpipe", source, { hasUnpiped: false });
}
