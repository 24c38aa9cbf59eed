// Hooks hear of the AsyncResources that programs make. Timers, promises and I/O are not announced.
import { codedError } from "#core/errors/index";

const EVENTS = ["init", "before", "after", "destroy", "promiseResolve"] as const;

type Callbacks = Partial<Record<(typeof EVENTS)[number], (...args: unknown[]) => void>>;

const enabled = new Map<AsyncHook, Callbacks>();

class AsyncHook {
  readonly #callbacks: Callbacks;

  constructor(callbacks: Callbacks) {
    for (const name of EVENTS) {
      if (callbacks[name] !== undefined && typeof callbacks[name] !== "function") {
        throw codedError(TypeError, "ERR_ASYNC_CALLBACK", `hook.${name} must be a function`);
      }
    }
    this.#callbacks = callbacks;
  }

  enable(): this {
    enabled.set(this, this.#callbacks);
    return this;
  }

  disable(): this {
    enabled.delete(this);
    return this;
  }
}

export const createHook = (callbacks: Callbacks): AsyncHook => new AsyncHook(callbacks);

export function announce(event: keyof Callbacks, ...args: unknown[]): void {
  if (enabled.size > 0) for (const [hook, callbacks] of [...enabled]) callbacks[event]?.apply(hook, args);
}
