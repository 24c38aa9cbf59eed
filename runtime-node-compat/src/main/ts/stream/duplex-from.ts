import { AbortError, invalidArgType } from "#core/errors/index";
import { nextTick } from "#core/loop/microtasks";
import { AbortController } from "#core/web/events/abort";
import { Duplex } from "./duplex";
import { invalidReturnValue } from "./errors";
import { finished } from "./finished";
import { fromIterable, isThenable } from "./iteration";
import { join } from "./join";
import { Readable } from "./readable";
import * as status from "./status";
import type { Callback, DuplexOptions } from "./types";
import { Writable } from "./writable";

const READ_ONLY: DuplexOptions = { objectMode: true, writable: false };

function fromSides(sink: object | undefined, source: object | undefined): Duplex {
  const writable = sink && status.isWebWritable(sink) ? Writable.fromWeb(sink) : (sink as Writable | undefined);
  const readable = source && status.isWebReadable(source) ? Readable.fromWeb(source) : (source as Readable | undefined);
  const duplex = join(
    status.isWritable(writable) === false ? undefined : writable,
    status.isReadable(readable) === false ? undefined : readable,
  );
  for (const side of [writable, readable]) if (side) finished(side, error => error && duplex.destroy(error));
  return duplex;
}

/** What is written becomes the async iterable that the function is given. */
function fromFunction(body: (...args: unknown[]) => unknown, name: string): Duplex {
  const controller = new AbortController();
  const { signal } = controller;
  let next = Promise.withResolvers<{ chunk?: unknown; isEnd?: boolean; callback: Callback }>();
  const offer = (offered: Awaited<typeof next.promise>) => next.resolve(offered);
  async function* written(): AsyncGenerator<unknown> {
    while (true) {
      const { chunk, isEnd, callback } = await next.promise;
      next = Promise.withResolvers();
      nextTick(callback);
      if (signal.aborted) throw new AbortError(undefined, { cause: signal.reason });
      if (isEnd) return;
      yield chunk;
    }
  }
  const result = body(written(), { signal });
  if (status.isNodeStream(result)) return duplexFrom(result, name);
  const options: DuplexOptions = {
    objectMode: true,
    write: (chunk, _encoding, callback) => offer({ chunk, callback }),
    final: callback => offer({ isEnd: true, callback }),
  };
  let duplex: Duplex;
  if (status.isIterable(result)) duplex = fromIterable(Duplex, result, options);
  else if (isThenable(result)) {
    const outcome = Promise.resolve(result).then(value => {
      if (value != null) throw invalidReturnValue("nully", "body", value);
    });
    const final = (callback: Callback) => {
      offer({ isEnd: true, callback: () => {} });
      outcome.then(
        () => nextTick(callback),
        (error: Error) => nextTick(callback, error),
      );
    };
    duplex = new Duplex({ ...options, readable: false, final });
    outcome.catch((error: Error) => duplex.destroy(error));
  } else throw invalidReturnValue("Iterable, AsyncIterable or AsyncFunction", name, result);
  const tearDown = duplex._destroy;
  duplex._destroy = (error, callback) => {
    controller.abort();
    offer({ isEnd: true, callback: () => {} });
    tearDown.call(duplex, error, callback);
  };
  return duplex;
}

function fromPromise(promise: PromiseLike<unknown>): Duplex {
  const duplex = new Duplex({ ...READ_ONLY, read() {} });
  const deliver = (value: unknown) => {
    if (value != null) duplex.push(value);
    duplex.push(null);
  };
  promise.then(deliver, (error: Error) => duplex.destroy(error));
  return duplex;
}

export function duplexFrom(body: unknown, name: string): Duplex {
  const isSource = status.hasReadableSide(body) || status.isWebReadable(body);
  const isSink = status.hasWritableSide(body) || status.isWebWritable(body);
  if ((isSource && isSink) || body instanceof Duplex) return body as Duplex;
  if (isSource) return fromSides(undefined, body as object);
  if (isSink) return fromSides(body as object, undefined);
  if (typeof body === "function") return fromFunction(body as () => unknown, name);
  if (status.isIterable(body)) return fromIterable(Duplex, body, READ_ONLY);
  const { readable, writable, arrayBuffer } = Object(body);
  if (typeof arrayBuffer === "function") return fromPromise(arrayBuffer.call(body));
  if (status.isWebPair(body)) return Duplex.fromWeb(body as object);
  if (typeof readable === "object" || typeof writable === "object") {
    const asStream = (side: unknown) =>
      side ? (status.isNodeStream(side) ? side : duplexFrom(side, name)) : undefined;
    return fromSides(asStream(writable), asStream(readable));
  }
  if (isThenable(body)) return fromPromise(body);
  const expected = [
    "Blob",
    "ReadableStream",
    "WritableStream",
    "Stream",
    "Iterable",
    "AsyncIterable",
    "Function",
    "{ readable, writable } pair",
    "Promise",
  ];
  throw invalidArgType(name, expected, body);
}
