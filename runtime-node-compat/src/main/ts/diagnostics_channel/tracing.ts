import { invalidArgType } from "#core/errors/index";
import { validateFunction } from "#core/errors/validate";
import { Channel, channel, type Subscriber } from "./channel";

const EVENTS = ["start", "end", "asyncStart", "asyncEnd", "error"] as const;

type Handlers = Partial<Record<(typeof EVENTS)[number], Subscriber>>;
type Action = (...args: never[]) => unknown;

interface Context {
  result?: unknown;
  error?: unknown;
}

/** Five channels that together follow one operation. */
export class TracingChannel {
  declare readonly start: Channel;
  declare readonly end: Channel;
  declare readonly asyncStart: Channel;
  declare readonly asyncEnd: Channel;
  declare readonly error: Channel;

  constructor(source: unknown) {
    if (typeof source !== "string" && (typeof source !== "object" || source === null)) {
      throw invalidArgType("nameOrChannels", ["string", "object", "TracingChannel"], source);
    }
    for (const event of EVENTS) {
      const value = typeof source === "string" ? channel(`tracing:${source}:${event}`) : Reflect.get(source, event);
      if (!(value instanceof Channel)) throw invalidArgType(`nameOrChannels.${event}`, "Channel", value);
      Object.defineProperty(this, event, { value });
    }
  }

  get hasSubscribers(): boolean {
    return EVENTS.some(event => this[event].hasSubscribers);
  }

  subscribe(handlers: Handlers): void {
    for (const event of EVENTS) if (handlers[event]) this[event].subscribe(handlers[event]);
  }

  unsubscribe(handlers: Handlers): boolean {
    return EVENTS.map(event => !handlers[event] || this[event].unsubscribe(handlers[event])).every(Boolean);
  }

  #fail(context: Context, error: unknown): void {
    context.error = error;
    this.error.publish(context);
  }

  #trace(context: Context, action: () => unknown): unknown {
    return this.start.runStores(context, () => {
      try {
        return action();
      } catch (error) {
        this.#fail(context, error);
        throw error;
      } finally {
        this.end.publish(context);
      }
    });
  }

  traceSync(action: Action, context: Context = {}, receiver?: unknown, ...args: unknown[]): unknown {
    if (!this.hasSubscribers) return Reflect.apply(action, receiver, args);
    return this.#trace(context, () => {
      context.result = Reflect.apply(action, receiver, args);
      return context.result;
    });
  }

  tracePromise(action: Action, context: Context = {}, receiver?: unknown, ...args: unknown[]): unknown {
    if (!this.hasSubscribers) return Reflect.apply(action, receiver, args);
    const announce = () => {
      this.asyncStart.publish(context);
      this.asyncEnd.publish(context);
    };
    const onResult = (result: unknown) => {
      context.result = result;
      announce();
      return result;
    };
    const onError = (error: unknown) => {
      this.#fail(context, error);
      announce();
      throw error;
    };
    return this.#trace(context, () => Promise.resolve(Reflect.apply(action, receiver, args)).then(onResult, onError));
  }

  traceCallback(action: Action, position = -1, context: Context = {}, receiver?: unknown, ...args: unknown[]): unknown {
    if (!this.hasSubscribers) return Reflect.apply(action, receiver, args);
    const callback = args.at(position);
    validateFunction(callback, "callback");
    const tracing = this;
    function traced(this: unknown, ...outcome: unknown[]) {
      if (outcome[0]) tracing.#fail(context, outcome[0]);
      else context.result = outcome[1];
      return tracing.asyncStart.runStores(context, () => {
        try {
          return Reflect.apply(callback as Action, this, outcome);
        } finally {
          tracing.asyncEnd.publish(context);
        }
      });
    }
    return this.#trace(context, () => Reflect.apply(action, receiver, args.with(position, traced)));
  }
}
