import { invalidArgType } from "#core/errors/index";
import { validateFunction } from "#core/errors/validate";
import { nextTick, reportError } from "#core/loop/microtasks";

export type Name = string | symbol;
export type Subscriber = (message: unknown, name: Name) => void;
type Transform = (message: unknown) => unknown;

interface Store {
  run(value: unknown, action: () => unknown): unknown;
}

const channels = new Map<Name, WeakRef<Channel>>();
/** A channel that someone listens to must outlive every reference to it. */
const listenedTo = new Set<Channel>();
const forgotten = new FinalizationRegistry<Name>(name => channels.get(name)?.deref() ?? channels.delete(name));

export class Channel {
  /** Replaced and never changed, so that a subscriber can leave while a message goes round. */
  #subscribers: Subscriber[] = [];
  readonly #stores = new Map<Store, Transform | undefined>();

  constructor(readonly name: Name) {
    channels.set(name, new WeakRef(this));
    forgotten.register(this, name);
  }

  get hasSubscribers(): boolean {
    return this.#subscribers.length > 0 || this.#stores.size > 0;
  }

  #retain(): void {
    if (this.hasSubscribers) listenedTo.add(this);
    else listenedTo.delete(this);
  }

  subscribe(subscriber: Subscriber): void {
    validateFunction(subscriber, "subscription");
    this.#subscribers = [...this.#subscribers, subscriber];
    this.#retain();
  }

  unsubscribe(subscriber: Subscriber): boolean {
    const index = this.#subscribers.indexOf(subscriber);
    if (index === -1) return false;
    this.#subscribers = this.#subscribers.toSpliced(index, 1);
    this.#retain();
    return true;
  }

  bindStore(store: Store, transform?: Transform): void {
    this.#stores.set(store, transform);
    this.#retain();
  }

  unbindStore(store: Store): boolean {
    const wasBound = this.#stores.delete(store);
    this.#retain();
    return wasBound;
  }

  publish(message: unknown): void {
    for (const subscriber of this.#subscribers) {
      try {
        subscriber(message, this.name);
      } catch (error) {
        nextTick(reportError, error);
      }
    }
  }

  runStores(message: unknown, action: (...args: never[]) => unknown, receiver?: unknown, ...args: unknown[]): unknown {
    let run = (): unknown => {
      this.publish(message);
      return Reflect.apply(action, receiver, args);
    };
    for (const [store, transform] of this.#stores) {
      const inner = run;
      run = () => {
        let value: unknown;
        try {
          value = transform ? transform(message) : message;
        } catch (error) {
          nextTick(reportError, error);
          return inner();
        }
        return store.run(value, inner);
      };
    }
    return run();
  }
}

export function channel(name: Name): Channel {
  if (typeof name !== "string" && typeof name !== "symbol") throw invalidArgType("channel", ["string", "symbol"], name);
  return channels.get(name)?.deref() ?? new Channel(name);
}

export function hasSubscribers(name: Name): boolean {
  return channels.get(name)?.deref()?.hasSubscribers ?? false;
}
