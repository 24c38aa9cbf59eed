import { invalidThis } from "#core/errors/index";
import { validateFunction } from "#core/errors/validate";
import { host } from "#core/inspect/host";
import { isThenable } from "../waiting";

type Implementation = (this: unknown, ...args: unknown[]) => unknown;

export interface Result {
  type: "return" | "throw" | "incomplete";
  value: unknown;
}

/** What a mock's `mock` property holds. */
export class Calls {
  calls: unknown[][] = [];
  contexts: unknown[] = [];
  instances: unknown[] = [];
  results: Result[] = [];
  invocationCallOrder: number[] = [];

  get lastCall(): unknown[] | undefined {
    return this.calls.at(-1);
  }
}

interface State {
  calls: Calls;
  implementation: Implementation | undefined;
  once: Implementation[];
  /** Puts back what a spy has replaced. */
  restore?: () => void;
}

const states = new WeakMap<object, State>();
let everyState: WeakRef<State>[] = [];
let callsSoFar = 0;

function stateOf(mock: object): State {
  const state = states.get(mock);
  if (!state) throw invalidThis("Mock");
  return state;
}

export const callsOf = (value: unknown): Calls | undefined => states.get(value as object)?.calls;

function clear(state: State): void {
  state.calls = new Calls();
}

function reset(state: State): void {
  Object.assign(state, { calls: new Calls(), implementation: undefined, once: [] });
}

function forEveryMock(action: (state: State) => void): void {
  everyState = everyState.filter(reference => reference.deref());
  for (const reference of everyState) action(reference.deref() as State);
}

export const clearAllMocks = () => forEveryMock(clear);
export const resetAllMocks = () => forEveryMock(reset);

/** The prototype of every mock. */
export class Mock {
  declare readonly name: string;

  get _isMockFunction(): true {
    return true;
  }

  get _protoImpl(): Implementation | undefined {
    return this.getMockImplementation();
  }

  get mock(): Calls | undefined {
    return callsOf(this);
  }

  getMockImplementation(): Implementation | undefined {
    return states.get(this)?.implementation;
  }

  getMockName(): string {
    return this.name;
  }

  mockName(name: unknown): this {
    return name ? Object.defineProperty(this, "name", { value: `${name}` }) : this;
  }

  mockClear(): this {
    clear(stateOf(this));
    return this;
  }

  mockReset(): this {
    reset(stateOf(this));
    return this;
  }

  mockRestore(): this {
    const state = stateOf(this);
    state.restore?.();
    state.restore = undefined;
    return this.mockReset();
  }

  [Symbol.dispose](): void {
    this.mockRestore();
  }

  mockImplementation(implementation?: unknown): this {
    stateOf(this).implementation = toImplementation(implementation);
    return this;
  }

  mockImplementationOnce(implementation?: unknown): this {
    stateOf(this).once.push(toImplementation(implementation));
    return this;
  }

  mockReturnThis(): this {
    return this.mockImplementation(function (this: unknown) {
      return this;
    });
  }

  withImplementation(implementation: unknown, action: unknown): PromiseLike<unknown> | undefined {
    validateFunction(action, "callback");
    const state = stateOf(this);
    const before = { implementation: state.implementation, once: state.once };
    const undo = () => Object.assign(state, before);
    Object.assign(state, { implementation: toImplementation(implementation), once: [] });
    let result: unknown;
    try {
      result = action();
    } finally {
      if (!isThenable(result)) undo();
    }
    return isThenable(result) ? Promise.resolve(result).finally(undo) : undefined;
  }
}

const OUTCOMES = {
  Return: (value: unknown) => value,
  Resolved: (value: unknown) => Promise.resolve(value),
  Rejected: (value: unknown) => Promise.reject(value),
};
for (const [outcome, give] of Object.entries(OUTCOMES)) {
  for (const once of ["", "Once"] as const) {
    Object.defineProperty(Mock.prototype, `mock${outcome}Value${once}`, {
      value(this: Mock, value: unknown) {
        return this[`mockImplementation${once}`](() => give(value));
      },
      writable: true,
      configurable: true,
    });
  }
}
Object.setPrototypeOf(Mock.prototype, Function.prototype);

function toImplementation(given: unknown): Implementation {
  return typeof given === "function" ? (given as Implementation) : () => given;
}

/** A class, built in or not, cannot be called on an object that exists already. */
function needsNew(implementation: Implementation): boolean {
  const prototype = Object.getOwnPropertyDescriptor(implementation, "prototype");
  return host.functionKind(implementation) === "class" || prototype?.writable === false;
}

export function createMock(original?: unknown, restore?: () => void): Mock {
  const implementation = original === undefined ? undefined : toImplementation(original);
  const state: State = { calls: new Calls(), implementation, once: [], restore };
  function mockConstructor(this: unknown, ...args: unknown[]): unknown {
    const { calls } = state;
    const result: Result = { type: "incomplete", value: undefined };
    const place = calls.calls.push(args) - 1;
    calls.contexts.push(this);
    calls.results.push(result);
    calls.invocationCallOrder.push(++callsSoFar);
    const chosen = state.once.shift() ?? state.implementation;
    try {
      if (new.target && chosen && needsNew(chosen)) {
        result.value = Reflect.construct(chosen, args, new.target === mockConstructor ? chosen : new.target);
        calls.contexts[place] = result.value;
      } else result.value = chosen?.apply(this, args);
      if (new.target) calls.instances.push(calls.contexts[place]);
      result.type = "return";
      return result.value;
    } catch (error) {
      Object.assign(result, { type: "throw", value: error });
      throw error;
    }
  }
  if (typeof original === "function") {
    Object.defineProperties(mockConstructor, { name: { value: original.name }, length: { value: original.length } });
    if (original.prototype) Reflect.set(mockConstructor, "prototype", original.prototype);
  }
  states.set(mockConstructor, state);
  everyState.push(new WeakRef(state));
  return Object.setPrototypeOf(mockConstructor, Mock.prototype);
}
