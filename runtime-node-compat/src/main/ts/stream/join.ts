import { AbortError } from "#core/errors/index";
import { nextTick } from "#core/loop/microtasks";
import { destroy } from "./destroy";
import { Duplex } from "./duplex";
import { finished } from "./finished";
import { Readable } from "./readable";
import type { Callback, Failure } from "./types";
import type { Writable } from "./writable";

/** A Duplex that writes to one stream and reads from another. Either may be missing. */
export function join(sink: Writable | undefined, given: Readable | undefined, last: object | undefined = sink): Duplex {
  const source = given && typeof given.read !== "function" ? Readable.wrap(given) : given;
  const duplex = new Duplex({
    readable: source !== undefined,
    writable: sink !== undefined,
    readableObjectMode: source?.readableObjectMode,
    writableObjectMode: sink?.writableObjectMode,
  });
  if (sink) {
    let afterDrain: Callback | undefined;
    sink.on("drain", () => {
      const callback = afterDrain;
      afterDrain = undefined;
      callback?.();
    });
    duplex._write = (chunk, encoding, callback) => {
      if (sink.write(chunk, encoding)) callback();
      else afterDrain = callback;
    };
    duplex._final = callback => {
      finished(last as object, { readable: false }, callback);
      sink.end();
    };
  }
  if (source) {
    source.pause();
    source.on("data", (chunk: unknown) => duplex.push(chunk) || source.pause());
    source.on("end", () => duplex.push(null));
    duplex._read = () => source.resume();
    // A source that fails on its first read says so even if nobody reads the duplex.
    nextTick(() => source.read(0));
  }
  duplex._destroy = (cause, callback) => {
    const isComplete = duplex._readableState.endEmitted && duplex._writableState.finished;
    const error: Failure = cause ?? (isComplete ? null : new AbortError());
    if (error) for (const part of [sink, source]) destroy(part, error);
    callback(error);
  };
  return duplex;
}
