// Between Readables and iterators, in both directions.
import { invalidArgType } from "#core/errors/index";
import { validateObject } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { Buffer } from "#node/buffer/buffer";
import { destroy } from "./destroy";
import { combine, nullValues } from "./errors";
import { finished } from "./finished";
import { Readable } from "./readable";
import { isIterable } from "./status";
import type { AnyStream, Failure, ReadableOptions } from "./types";

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === "function";

export function iterate(source: AnyStream, options?: { destroyOnReturn?: boolean }): AsyncGenerator<unknown> {
  if (options !== undefined) validateObject(options, "options");
  const stream =
    "read" in source && typeof source.read === "function"
      ? (source as Readable)
      : Readable.wrap(source, { objectMode: true });
  return Object.assign(chunksOf(stream, options?.destroyOnReturn !== false), { stream });
}

async function* chunksOf(stream: Readable, destroysOnReturn: boolean): AsyncGenerator<unknown> {
  let wake: (() => void) | undefined;
  const onReadable = () => wake?.();
  /** Undefined while the stream lasts, and null once it has ended well. */
  let outcome: Failure;
  stream.on("readable", onReadable);
  const stopWatching = finished(stream, { writable: false }, error => {
    outcome = error || null;
    wake?.();
  });
  try {
    while (true) {
      const chunk = stream.destroyed ? null : stream.read();
      if (chunk !== null) yield chunk;
      else if (outcome) throw outcome;
      else if (outcome === null) return;
      else {
        await new Promise<void>(resolve => {
          wake = resolve;
        });
      }
    }
  } catch (error) {
    outcome = combine(outcome, error as Error);
    throw outcome;
  } finally {
    const isHalfOpen =
      outcome === null && (stream as AnyStream).writable && Reflect.get(stream, "allowHalfOpen") === true;
    if ((outcome || destroysOnReturn) && (outcome === undefined || stream._readableState?.autoDestroy) && !isHalfOpen)
      destroy(stream, null);
    else {
      stream.removeListener("readable", onReadable);
      stopWatching();
    }
  }
}

export function fromIterable<Made extends Readable>(
  Class: new (options: ReadableOptions) => Made,
  source: unknown,
  options?: ReadableOptions,
): Made {
  if (!isIterable(source)) throw invalidArgType("iterable", ["Iterable"], source);
  const isWhole = typeof source === "string" || source instanceof Buffer;
  const iterable = isWhole ? [source] : source;
  const isAsync = Symbol.asyncIterator in iterable;
  const iterator = isAsync ? iterable[Symbol.asyncIterator]() : iterable[Symbol.iterator]();
  const stream = new Class({ objectMode: true, highWaterMark: isWhole ? undefined : 1, ...options });
  let isPumping = false;

  async function pump(): Promise<void> {
    isPumping = true;
    try {
      for (let wantsMore = true; wantsMore; ) {
        const step = (isAsync ? await iterator.next() : iterator.next()) as IteratorResult<unknown>;
        if (step.done) {
          stream.push(null);
          return;
        }
        const value = isThenable(step.value) ? await step.value : step.value;
        if (value === null) throw nullValues();
        wantsMore = stream.push(value);
      }
      isPumping = false;
    } catch (error) {
      stream.destroy(error as Error);
    }
  }

  async function close(error: Failure): Promise<void> {
    if (error != null && typeof iterator.throw === "function") {
      const { value, done } = await iterator.throw(error);
      await value;
      if (done) return;
    }
    if (typeof iterator.return === "function") await (await iterator.return()).value;
  }

  stream._read = () => {
    if (!isPumping) pump();
  };
  stream._destroy = (error, callback) => {
    close(error).then(
      () => nextTick(callback, error),
      (failure: Error) => nextTick(callback, failure || error),
    );
  };
  return stream;
}
