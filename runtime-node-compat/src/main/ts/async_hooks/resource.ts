import { codedError } from "#core/errors/index";
import { validateFunction, validateString } from "#core/errors/validate";
import { host } from "#core/loop/host";
import { announce } from "./hooks";
import { runWithStores } from "./local-storage";

const topLevelResource = {};
let lastId = 1;
let current: AsyncResource | undefined;

/** Ids follow only the resources that a program makes itself: timers, promises and I/O have none. */
export const executionAsyncId = (): number => current?.asyncId() ?? 0;
export const triggerAsyncId = (): number => current?.triggerAsyncId() ?? 0;
export const executionAsyncResource = (): object => current ?? topLevelResource;

export class AsyncResource {
  readonly #stores = host.frameStores();
  readonly #id = ++lastId;
  readonly #triggerId: number;

  constructor(type: string, options: number | { triggerAsyncId?: number } = {}) {
    validateString(type, "type");
    const triggerId = typeof options === "number" ? options : (options.triggerAsyncId ?? executionAsyncId());
    if (!Number.isSafeInteger(triggerId) || triggerId < -1) {
      throw codedError(RangeError, "ERR_INVALID_ASYNC_ID", `Invalid triggerAsyncId value: ${triggerId}`);
    }
    this.#triggerId = triggerId;
    announce("init", this.#id, type, triggerId, this);
  }

  static bind(callback: unknown, type?: string, receiver?: unknown) {
    validateFunction(callback, "fn");
    return new AsyncResource(type || callback.name || "bound-anonymous-fn").bind(callback, receiver);
  }

  runInAsyncScope<Result>(callback: (...args: never[]) => Result, receiver?: unknown, ...args: unknown[]): Result {
    const outer = current;
    current = this;
    try {
      announce("before", this.#id);
      return runWithStores(this.#stores, callback, receiver, args);
    } finally {
      announce("after", this.#id);
      current = outer;
    }
  }

  bind(callback: unknown, receiver?: unknown) {
    validateFunction(callback, "fn");
    const resource = this;
    function bound(this: unknown, ...args: unknown[]) {
      return resource.runInAsyncScope(callback as () => unknown, receiver === undefined ? this : receiver, ...args);
    }
    return Object.defineProperty(bound, "length", { value: callback.length });
  }

  emitDestroy(): this {
    host.nextTick(announce, "destroy", this.#id);
    return this;
  }

  asyncId(): number {
    return this.#id;
  }

  triggerAsyncId(): number {
    return this.#triggerId;
  }
}
