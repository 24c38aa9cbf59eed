// Streams as async iterators, and iterators as streams.
import { codedError } from "#core/errors/index";
import { isObject } from "../idl";
import { type ReadableState, ReadLock } from "./readable-state";
import { badState } from "./support";
import { ValueSource } from "./value-source";

type Step = IteratorResult<unknown>;

class StreamIterator {
  readonly #lock: ReadLock;
  readonly #preventCancel: boolean;
  #ongoing: Promise<Step> | undefined;

  constructor(stream: ReadableState, preventCancel: boolean) {
    this.#lock = new ReadLock(stream);
    this.#preventCancel = preventCancel;
  }

  #inTurn(step: () => Promise<Step>): Promise<Step> {
    const result = this.#ongoing ? this.#ongoing.then(step, step) : step();
    const forget = () => {
      if (this.#ongoing === result) this.#ongoing = undefined;
    };
    this.#ongoing = result;
    result.then(forget, forget);
    return result;
  }

  next(): Promise<Step> {
    const lock = this.#lock;
    return this.#inTurn(
      () =>
        new Promise((resolve, reject) => {
          const close = () => {
            lock.release();
            resolve({ value: undefined, done: true });
          };
          const error = (reason: unknown) => {
            lock.release();
            reject(reason);
          };
          if (lock.stream) lock.read({ chunk: value => resolve({ value, done: false }), close, error });
          else close();
        }),
    );
  }

  return(value: unknown): Promise<Step> {
    return this.#inTurn(async () => {
      const canceled = this.#preventCancel ? undefined : this.#lock.stream?.cancel(value);
      this.#lock.release();
      await canceled;
      return { value, done: true };
    });
  }
}

const ASYNC_ITERATOR = Object.getPrototypeOf(Object.getPrototypeOf(async function* () {}.prototype));
Object.setPrototypeOf(StreamIterator.prototype, ASYNC_ITERATOR);
Object.defineProperty(StreamIterator.prototype, Symbol.toStringTag, {
  value: "ReadableStream AsyncIterator",
  configurable: true,
});

export function iterate<Chunk>(stream: ReadableState, preventCancel: boolean): AsyncIterableIterator<Chunk> {
  return new StreamIterator(stream, preventCancel) as unknown as AsyncIterableIterator<Chunk>;
}

function checked<Result>(result: Result): Result {
  if (!isObject(result)) throw badState("An iterator, and each of its results, must be an object");
  return result;
}

export function sourceOfIterable(iterable: unknown): ValueSource {
  const openAsync = (iterable as AsyncIterable<unknown> | undefined)?.[Symbol.asyncIterator];
  const open = openAsync ?? (iterable as Iterable<unknown> | undefined)?.[Symbol.iterator];
  if (typeof open !== "function")
    throw codedError(TypeError, "ERR_ARG_NOT_ITERABLE", `${String(iterable)} must be iterable`);
  const iterator: AsyncIterator<unknown> = checked(Reflect.apply(open, iterable, []));
  const { next } = iterator;
  const source = new ValueSource({ highWaterMark: 0 });
  return source.begin({
    async pull() {
      const result = checked(await next.call(iterator));
      if (result.done) source.requestClose();
      else source.enqueue(openAsync ? result.value : await result.value);
    },
    async cancel(reason) {
      const finish = iterator.return;
      if (finish !== undefined && finish !== null) checked(await finish.call(iterator, reason));
    },
  });
}
