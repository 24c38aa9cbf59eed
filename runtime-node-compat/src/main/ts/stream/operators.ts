// The methods of a Readable that mirror those of an iterator.
import { AbortError, codedError, outOfRange } from "#core/errors/index";
import { validateAbortSignal, validateFunction, validateInteger, validateObject } from "#core/errors/validate";
import { AbortController, AbortSignal } from "#core/web/events/abort";
import { addAbortSignal } from "./abort";
import { finished } from "./finished";
import { isThenable } from "./iteration";
import { Readable } from "./readable";

interface Options {
  signal?: AbortSignal;
  concurrency?: number;
  highWaterMark?: number;
}
type Visitor = (chunk: unknown, context: { signal: AbortSignal }) => unknown;

const SKIP = Symbol("skip");
const ignore = () => {};

function signalOf(options: Options | undefined): AbortSignal | undefined {
  if (options == null) return undefined;
  validateObject(options as unknown, "options");
  if (options.signal != null) validateAbortSignal(options.signal, "options.signal");
  return options.signal ?? undefined;
}

function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new AbortError(undefined, { cause: signal.reason });
}

/** A promise that can be waited on again after each time it is rung. */
class Bell {
  #ring = ignore;
  wait(): Promise<void> {
    return new Promise(resolve => {
      this.#ring = resolve;
    });
  }
  ring(): void {
    this.#ring();
  }
}

/** Visits several chunks at once and yields the results in order. */
function mapped(stream: Readable, visit: Visitor, options?: Options): AsyncGenerator<unknown> {
  validateFunction(visit, "fn");
  const given = signalOf(options);
  const concurrency = Math.floor(options?.concurrency ?? 1);
  validateInteger(concurrency, "options.concurrency", 1);
  const backlog = Math.floor(options?.highWaterMark ?? concurrency - 1);
  validateInteger(backlog, "options.highWaterMark", 0);
  return (async function* () {
    const signal = AbortSignal.any(given ? [given] : []);
    const results: Promise<unknown>[] = [];
    const produced = new Bell();
    const freed = new Bell();
    let running = 0;
    let isStopped = false;
    let isExhausted = false;
    const enqueue = (result: Promise<unknown>) => {
      running++;
      result
        .then(ignore, () => {
          isStopped = true;
        })
        .then(() => {
          running--;
          freed.ring();
        });
      results.push(result);
      produced.ring();
    };
    const produce = async () => {
      for await (const chunk of stream) {
        if (isStopped) return;
        throwIfAborted(signal);
        enqueue(Promise.try(visit, chunk, { signal }));
        while (!isStopped && (running >= concurrency || results.length >= concurrency + backlog)) await freed.wait();
      }
    };
    produce()
      .catch(error => enqueue(Promise.reject(error)))
      .then(() => {
        isExhausted = true;
        produced.ring();
      });
    try {
      while (results.length > 0 || !isExhausted) {
        if (results.length === 0) {
          await produced.wait();
          continue;
        }
        const result = await results[0];
        throwIfAborted(signal);
        if (result !== SKIP) yield result;
        results.shift();
        freed.ring();
      }
    } finally {
      isStopped = true;
      freed.ring();
    }
  })();
}

function filtered(stream: Readable, test: Visitor, options?: Options): AsyncGenerator<unknown> {
  validateFunction(test, "fn");
  const keep: Visitor = (chunk, context) => {
    const verdict = test(chunk, context);
    return isThenable(verdict) ? verdict.then(passes => (passes ? chunk : SKIP)) : verdict ? chunk : SKIP;
  };
  return mapped(stream, keep, options);
}

function sliced(stream: Readable, given: unknown, options: Options | undefined, keepsStart: boolean): Readable {
  const signal = signalOf(options);
  let left = Number(given) || 0;
  if (left < 0) throw outOfRange("number", ">= 0", left);
  return Readable.from(
    (async function* () {
      throwIfAborted(signal);
      for await (const chunk of stream) {
        throwIfAborted(signal);
        if (left-- > 0 === keepsStart) yield chunk;
        if (keepsStart && left <= 0) return;
      }
    })(),
  );
}

async function hasMatch(stream: Readable, test: Visitor, options?: Options): Promise<boolean> {
  for await (const _ of filtered(stream, test, options)) return true;
  return false;
}

export const operators = {
  map(this: Readable, visit: Visitor, options?: Options): Readable {
    return Readable.from(mapped(this, visit, options));
  },
  filter(this: Readable, test: Visitor, options?: Options): Readable {
    return Readable.from(filtered(this, test, options));
  },
  flatMap(this: Readable, visit: Visitor, options?: Options): Readable {
    const parts = mapped(this, visit, options);
    return Readable.from(
      (async function* () {
        for await (const part of parts) yield* part as AsyncIterable<unknown>;
      })(),
    );
  },
  drop(this: Readable, count: number, options?: Options): Readable {
    return sliced(this, count, options, false);
  },
  take(this: Readable, count: number, options?: Options): Readable {
    return sliced(this, count, options, true);
  },
  compose(this: Readable, next: unknown, options?: Options): Readable {
    const signal = signalOf(options);
    const composed = import.meta.load<typeof import("./compose")>("./compose").compose(this, next);
    return signal ? addAbortSignal(signal, composed) : composed;
  },
  async forEach(this: Readable, visit: Visitor, options?: Options): Promise<void> {
    validateFunction(visit, "fn");
    await hasMatch(this, async (chunk, context) => void (await visit(chunk, context)), options);
  },
  async toArray(this: Readable, options?: Options): Promise<unknown[]> {
    const signal = signalOf(options);
    const chunks: unknown[] = [];
    for await (const chunk of this) {
      throwIfAborted(signal);
      chunks.push(chunk);
    }
    return chunks;
  },
  some(this: Readable, test: Visitor, options?: Options): Promise<boolean> {
    return hasMatch(this, test, options);
  },
  async every(this: Readable, test: Visitor, options?: Options): Promise<boolean> {
    validateFunction(test, "fn");
    return !(await hasMatch(this, async (chunk, context) => !(await test(chunk, context)), options));
  },
  async find(this: Readable, test: Visitor, options?: Options): Promise<unknown> {
    for await (const chunk of filtered(this, test, options)) return chunk;
  },
  async reduce(this: Readable, reducer: unknown, ...rest: [initial?: unknown, options?: Options]): Promise<unknown> {
    validateFunction(reducer, "reducer");
    const signal = signalOf(rest[1]);
    if (signal?.aborted) {
      await new Promise(resolve =>
        finished(this.destroy(new AbortError(undefined, { cause: signal.reason })), resolve),
      );
      throwIfAborted(signal);
    }
    const controller = new AbortController();
    const context = { signal: AbortSignal.any(signal ? [controller.signal, signal] : [controller.signal]) };
    let total = rest.length > 0 ? rest[0] : SKIP;
    try {
      for await (const chunk of this) {
        throwIfAborted(signal);
        total = total === SKIP ? chunk : await reducer(total, chunk, context);
      }
    } finally {
      controller.abort();
    }
    if (total === SKIP)
      throw codedError(TypeError, "ERR_MISSING_ARGS", "Reduce of an empty stream requires an initial value");
    return total;
  },
};
