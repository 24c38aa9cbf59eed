import { invalidArgValue, notImplemented } from "#core/errors/index";
import type { Properties } from "#core/inspect/host";
import { clock, setSystemTime } from "../mock/clock";
import { findProperty } from "../mock/spy";

type Implementation = (...args: unknown[]) => unknown;

interface Options {
  times?: number;
  getter?: boolean;
  setter?: boolean;
}

interface Call {
  arguments: unknown[];
  result: unknown;
  error: unknown;
  stack: Error;
  target: unknown;
  this: unknown;
}

/** What a mock's `mock` property holds. */
class MockFunctionContext {
  readonly #original: Implementation;
  readonly #once = new Map<number, Implementation>();
  readonly #putBack: (() => void) | undefined;
  #implementation: Implementation;
  #callsLeft: number;
  #calls: Call[] = [];

  constructor(original: Implementation, implementation: Implementation, times: number, putBack?: () => void) {
    this.#original = original;
    this.#implementation = implementation;
    this.#callsLeft = times;
    this.#putBack = putBack;
  }

  get calls(): Call[] {
    return [...this.#calls];
  }

  callCount(): number {
    return this.#calls.length;
  }

  mockImplementation(implementation: Implementation): void {
    this.#implementation = implementation;
  }

  mockImplementationOnce(implementation: Implementation, onCall = this.#calls.length): void {
    this.#once.set(onCall, implementation);
  }

  resetCalls(): void {
    this.#calls = [];
  }

  restore(): void {
    this.#implementation = this.#original;
    this.#putBack?.();
  }

  static wrap(context: MockFunctionContext): Implementation {
    return new Proxy(context.#original, {
      get: (target, key, receiver) => (key === "mock" ? context : Reflect.get(target, key, receiver)),
      apply: (_, receiver, args) =>
        context.#record(args, receiver, undefined, chosen => Reflect.apply(chosen, receiver, args)),
      construct: (target, args, newTarget) =>
        context.#record(args, undefined, target, chosen => Reflect.construct(chosen, args, newTarget)) as object,
    });
  }

  #record(args: unknown[], receiver: unknown, target: unknown, invoke: (chosen: Implementation) => unknown): unknown {
    const chosen = this.#once.get(this.#calls.length) ?? this.#implementation;
    this.#once.delete(this.#calls.length);
    if (--this.#callsLeft === 0) this.restore();
    const call: Call = {
      arguments: args,
      error: undefined,
      result: undefined,
      stack: new Error(),
      target,
      this: receiver,
    };
    try {
      call.result = invoke(chosen);
      return call.result;
    } catch (error) {
      call.error = error;
      throw error;
    } finally {
      this.#calls.push(target ? { ...call, this: call.result } : call);
    }
  }
}

/** The fake timers of `bun:test`, which always cover timeouts, intervals and `Date` together. */
class MockTimers {
  #enabled = false;

  enable({ now = 0 }: { now?: number | Date } = {}): void {
    this.#enabled = true;
    clock.useFakeTimers({ now });
  }

  tick(millis = 1): void {
    clock.advanceTimersByTime(millis);
  }

  runAll(): void {
    clock.runOnlyPendingTimers();
  }

  setTime(millis: number): void {
    setSystemTime(millis);
  }

  reset(): void {
    if (this.#enabled) clock.useRealTimers();
    this.#enabled = false;
  }
}

function readArguments(given: unknown[]): [functions: (Implementation | undefined)[], options: Options] {
  const options = given.find(item => typeof item === "object" && item !== null) ?? {};
  return [given.map(item => (typeof item === "function" ? (item as Implementation) : undefined)), options];
}

export class MockTracker {
  #contexts: MockFunctionContext[] = [];
  readonly timers = new MockTimers();

  #track(
    original: Implementation,
    implementation = original,
    { times = Infinity }: Options,
    putBack?: () => void,
  ): Implementation {
    const context = new MockFunctionContext(original, implementation, times, putBack);
    this.#contexts.push(context);
    return MockFunctionContext.wrap(context);
  }

  fn(...given: unknown[]): Implementation {
    const [[original = doNothing, implementation], options] = readArguments(given);
    return this.#track(original, implementation, options);
  }

  method(object: Properties, key: PropertyKey, ...given: unknown[]): Implementation {
    const [[implementation], options] = readArguments(given);
    const part = options.getter ? "get" : options.setter ? "set" : "value";
    const [own, found] = [Object.getOwnPropertyDescriptor(object, key), findProperty(object, key)];
    if (typeof found?.[part] !== "function") throw invalidArgValue("methodName", key, "must be a method");
    const putBack = () => (own ? Object.defineProperty(object, key, own) : Reflect.deleteProperty(object, key));
    const mock = this.#track(found[part], implementation, options, putBack);
    Object.defineProperty(object, key, { ...found, [part]: mock });
    return mock;
  }

  getter(object: Properties, key: PropertyKey, ...given: unknown[]): Implementation {
    const [[implementation], options] = readArguments(given);
    return this.method(object, key, implementation, { ...options, getter: true });
  }

  setter(object: Properties, key: PropertyKey, ...given: unknown[]): Implementation {
    const [[implementation], options] = readArguments(given);
    return this.method(object, key, implementation, { ...options, setter: true });
  }

  module(): never {
    throw notImplemented("mock.module of node:test");
  }

  property(): never {
    throw notImplemented("mock.property of node:test");
  }

  restoreAll(): void {
    for (const context of this.#contexts.toReversed()) context.restore();
  }

  reset(): void {
    this.restoreAll();
    this.timers.reset();
    this.#contexts = [];
  }
}

function doNothing(): void {}
