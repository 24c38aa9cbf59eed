import { validateFunction, validateObject } from "#core/errors/validate";
import { host, type Stores } from "#core/loop/host";

export function runWithStores<Result>(
  stores: Stores,
  callback: (...args: never[]) => Result,
  receiver: unknown,
  args: unknown[],
): Result {
  const outer = host.frameStores();
  host.setFrameStores(stores);
  try {
    return Reflect.apply(callback, receiver, args);
  } finally {
    host.setFrameStores(outer);
  }
}

export class AsyncLocalStorage<Store> {
  readonly #defaultValue: Store | undefined;
  readonly #name: string;

  constructor(options: { defaultValue?: Store; name?: string } = {}) {
    validateObject(options as unknown, "options");
    this.#defaultValue = options.defaultValue;
    this.#name = options.name === undefined ? "" : `${options.name}`;
  }

  static bind(callback: unknown): (...args: unknown[]) => unknown {
    validateFunction(callback, "fn");
    const stores = host.frameStores();
    return function bound(this: unknown, ...args) {
      return runWithStores(stores, callback, this, args);
    };
  }

  static snapshot() {
    const stores = host.frameStores();
    return <Result>(callback: (...args: never[]) => Result, ...args: unknown[]) =>
      runWithStores(stores, callback, undefined, args);
  }

  get name(): string {
    return this.#name;
  }

  getStore(): Store | undefined {
    const stores = host.frameStores();
    return stores?.has(this) ? (stores.get(this) as Store) : this.#defaultValue;
  }

  enterWith(store: Store | undefined): void {
    host.setFrameStores(new Map(host.frameStores()).set(this, store));
  }

  run<Result>(store: Store | undefined, callback: (...args: never[]) => Result, ...args: unknown[]): Result {
    const outer = host.frameStores();
    const inner = new Map(outer).set(this, store);
    host.setFrameStores(inner);
    try {
      return Reflect.apply(callback, null, args);
    } finally {
      this.#leave(outer, inner);
    }
  }

  exit<Result>(callback: (...args: never[]) => Result, ...args: unknown[]): Result {
    return this.run(undefined, callback, ...args);
  }

  /** Enters a store until the scope that it returns is disposed. */
  withScope(store: Store | undefined): Disposable & { dispose(): void } {
    const outer = host.frameStores();
    this.enterWith(store);
    const inner = host.frameStores();
    let open = true;
    const dispose = () => {
      if (open) this.#leave(outer, inner);
      open = false;
    };
    return { dispose, [Symbol.dispose]: dispose };
  }

  /** Puts this storage's store back, and keeps whatever other storages have entered meanwhile. */
  #leave(outer: Stores, inner: Stores): void {
    if (host.frameStores() === inner) host.setFrameStores(outer);
    else if (outer?.has(this)) this.enterWith(outer.get(this) as Store);
    else this.disable();
  }

  disable(): void {
    const stores = new Map(host.frameStores());
    if (stores.delete(this)) host.setFrameStores(stores);
  }
}
