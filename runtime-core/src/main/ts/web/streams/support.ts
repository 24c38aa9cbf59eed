// Small parts that readable and writable streams share.
import { codedError, invalidArgType, invalidArgValue, invalidState } from "#core/errors/index";
import { toDictionary } from "../idl";

export function ignore(): void {}

export function badState(detail: string): Error {
  return invalidState(detail, TypeError);
}

/** Runs a program's callback, and gives whatever it returns or throws as a promise. */
export function attempt<Result>(step: () => Result | PromiseLike<Result>): Promise<Result> {
  try {
    return Promise.resolve(step());
  } catch (error) {
    return Promise.reject(error);
  }
}

/** Reads an optional method of an underlying source, sink or transformer, once, and binds it. */
export function methodOf(
  owner: object,
  name: string,
  ownerName: string,
): ((...args: unknown[]) => unknown) | undefined {
  const method = (owner as Record<string, unknown>)[name];
  if (method === undefined) return undefined;
  if (typeof method !== "function") throw invalidArgType(`${ownerName}.${name}`, "Function", method);
  return (...args) => Reflect.apply(method, owner, args);
}

/** A promise such as `closed`: it is made only if someone asks, and its rejection is never reported as unhandled. */
export class Outcome {
  #state: "pending" | "fulfilled" | "rejected" = "pending";
  #reason: unknown;
  #resolvers: PromiseWithResolvers<void> | undefined;

  get pending(): boolean {
    return this.#state === "pending";
  }

  get promise(): Promise<void> {
    if (this.#resolvers === undefined) {
      this.#resolvers = Promise.withResolvers();
      this.#publish();
    }
    return this.#resolvers.promise;
  }

  resolve(): void {
    if (this.pending) this.#state = "fulfilled";
    this.#publish();
  }

  /** Returns the outcome that holds the rejection: a new one, if this one was settled already. */
  reject(reason: unknown): Outcome {
    if (!this.pending) return new Outcome().reject(reason);
    this.#state = "rejected";
    this.#reason = reason;
    this.#publish();
    return this;
  }

  #publish(): void {
    if (this.#state === "fulfilled") this.#resolvers?.resolve();
    if (this.#state === "rejected") {
      this.#resolvers?.promise.catch(ignore);
      this.#resolvers?.reject(this.#reason);
    }
  }
}

interface Link<Item> {
  item: Item;
  size: number;
  next: Link<Item> | undefined;
}

/** First in, first out, with a running total of its items' sizes. */
export class Queue<Item> {
  #head: Link<Item> | undefined;
  #tail: Link<Item> | undefined;
  length = 0;
  totalSize = 0;

  get first(): Item | undefined {
    return this.#head?.item;
  }

  push(item: Item, size = 0): void {
    if (!(size >= 0 && size < Infinity))
      throw codedError(RangeError, "ERR_INVALID_ARG_VALUE", `The argument 'size' is invalid. Received ${size}`);
    const link = { item, size, next: undefined };
    if (this.#tail) this.#tail.next = link;
    else this.#head = link;
    this.#tail = link;
    this.length++;
    this.totalSize += size;
  }

  /** The queue must not be empty. */
  shift(): Item {
    const { item, size, next } = this.#head as Link<Item>;
    this.#head = next;
    if (next === undefined) this.#tail = undefined;
    this.length--;
    this.totalSize = Math.max(0, this.totalSize - size);
    return item;
  }

  takeAll(): Item[] {
    const items: Item[] = [];
    while (this.length > 0) items.push(this.shift());
    this.totalSize = 0;
    return items;
  }
}

export interface QueuingStrategy {
  highWaterMark?: number;
  size?: (chunk: never) => number;
}

export interface Limits {
  highWaterMark: number;
  sizeOf?: (chunk: unknown) => number;
}

export function toLimits(strategy: QueuingStrategy | undefined, defaultMark: number): Limits {
  const { highWaterMark = defaultMark, size } = toDictionary(strategy, "strategy");
  if (size !== undefined && typeof size !== "function") throw invalidArgType("strategy.size", "Function", size);
  const mark = +highWaterMark;
  if (!(mark >= 0)) throw invalidArgValue("strategy.highWaterMark", highWaterMark, "is invalid", RangeError);
  return { highWaterMark: mark, sizeOf: size && (chunk => +size(chunk as never)) };
}
