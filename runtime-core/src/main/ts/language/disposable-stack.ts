// The stacks of explicit resource management, which the engine lacks.
import { SuppressedError } from "./suppressed-error";

type Cleanup = () => unknown;

/** The state that both kinds of stack share. */
class Cleanups {
  #pending: Cleanup[] | undefined = [];
  #failure: { error: unknown } | undefined;

  get disposed(): boolean {
    return this.#pending === undefined;
  }

  #open(): Cleanup[] {
    if (this.#pending === undefined) throw new ReferenceError("The stack is already disposed");
    return this.#pending;
  }

  add(callback: unknown, receiver: unknown, ...args: unknown[]): void {
    const pending = this.#open();
    if (typeof callback !== "function") throw new TypeError("The disposer is not a function");
    pending.push(() => Reflect.apply(callback, receiver, args));
  }

  use(resource: unknown, ...keys: symbol[]): void {
    this.#open();
    if (resource === null || resource === undefined) return;
    if (Object(resource) !== resource) throw new TypeError("A resource must be an object");
    const methods = resource as Record<symbol, unknown>;
    this.add(
      keys.reduce<unknown>((found, key) => found ?? methods[key], undefined),
      resource,
    );
  }

  moveTo(other: Cleanups): void {
    other.#pending = this.#open();
    this.#pending = undefined;
  }

  /** Marks the stack as disposed, and returns what to run, newest first. */
  take(): Cleanup[] {
    const pending = this.#pending ?? [];
    this.#pending = undefined;
    return pending.reverse();
  }

  fail(error: unknown): void {
    this.#failure = { error: this.#failure ? SuppressedError(error, this.#failure.error) : error };
  }

  throwIfFailed(): void {
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure.error;
  }
}

export class DisposableStack {
  readonly #cleanups = new Cleanups();

  get disposed(): boolean {
    return this.#cleanups.disposed;
  }

  use<Resource>(resource: Resource): Resource {
    this.#cleanups.use(resource, Symbol.dispose);
    return resource;
  }

  adopt<Value>(value: Value, onDispose: (value: Value) => void): Value {
    this.#cleanups.add(onDispose, undefined, value);
    return value;
  }

  defer(onDispose: () => void): void {
    this.#cleanups.add(onDispose, undefined);
  }

  move(): DisposableStack {
    const moved = new DisposableStack();
    this.#cleanups.moveTo(moved.#cleanups);
    return moved;
  }

  dispose(): void {
    for (const cleanup of this.#cleanups.take()) {
      try {
        cleanup();
      } catch (error) {
        this.#cleanups.fail(error);
      }
    }
    this.#cleanups.throwIfFailed();
  }
}

export class AsyncDisposableStack {
  readonly #cleanups = new Cleanups();

  get disposed(): boolean {
    return this.#cleanups.disposed;
  }

  use<Resource>(resource: Resource): Resource {
    this.#cleanups.use(resource, Symbol.asyncDispose, Symbol.dispose);
    return resource;
  }

  adopt<Value>(value: Value, onDispose: (value: Value) => unknown): Value {
    this.#cleanups.add(onDispose, undefined, value);
    return value;
  }

  defer(onDispose: () => unknown): void {
    this.#cleanups.add(onDispose, undefined);
  }

  move(): AsyncDisposableStack {
    const moved = new AsyncDisposableStack();
    this.#cleanups.moveTo(moved.#cleanups);
    return moved;
  }

  async disposeAsync(): Promise<void> {
    for (const cleanup of this.#cleanups.take()) {
      try {
        await cleanup();
      } catch (error) {
        this.#cleanups.fail(error);
      }
    }
    this.#cleanups.throwIfFailed();
  }
}

for (const [{ prototype, name }, key, method] of [
  [DisposableStack, Symbol.dispose, DisposableStack.prototype.dispose],
  [AsyncDisposableStack, Symbol.asyncDispose, AsyncDisposableStack.prototype.disposeAsync],
] as const) {
  Object.defineProperty(prototype, key, { value: method, writable: true, configurable: true });
  Object.defineProperty(prototype, Symbol.toStringTag, { value: name, configurable: true });
}
