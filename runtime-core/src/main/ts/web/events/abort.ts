import { codedError, illegalConstructor, invalidArgType } from "#core/errors/index";
import { host as loop } from "#core/loop/host";
import { defineInterface, domException, INTERNAL, isObject } from "../idl";
import { Event } from "./event";
import {
  defineEventHandlers,
  type EventHandler,
  EventTarget,
  fireEvent,
  LISTENERS_CHANGED,
  listenersOf,
} from "./event-target";

export let isAbortSignal: (value: unknown) => value is AbortSignal;
export let abortSignal: (signal: AbortSignal, reason?: unknown) => void;
/** Runs a step before the signal's listeners, which cannot stop it. What it returns takes the step away. */
export let whenAborted: (signal: AbortSignal, step: () => void) => () => void;

let collected: FinalizationRegistry<() => void> | undefined;

export class AbortSignal extends EventTarget {
  #aborted = false;
  #reason: unknown;
  #steps: Set<() => void> | undefined;
  /** For a signal from `any`: the plain signals that it follows. */
  #sources: Set<AbortSignal> | undefined;
  /** Weak, so that a long-lived signal does not hoard them. */
  #followers: Set<WeakRef<AbortSignal>> | undefined;
  /** The followers that must live on because something listens to them. */
  #observedFollowers: Set<AbortSignal> | undefined;
  declare onabort: EventHandler;

  static {
    isAbortSignal = value => isObject(value) && #aborted in value;
    abortSignal = (signal, reason) => signal.#abort(reason);
    whenAborted = (signal, step) => {
      signal.#steps ??= new Set();
      signal.#steps.add(step);
      signal.#updateRetention();
      return () => {
        signal.#steps?.delete(step);
        signal.#updateRetention();
      };
    };
  }

  constructor(key?: typeof INTERNAL) {
    if (key !== INTERNAL) throw illegalConstructor();
    super();
  }

  static abort(reason: unknown = undefined): AbortSignal {
    const signal = new AbortSignal(INTERNAL);
    signal.#abort(reason);
    return signal;
  }

  static timeout(milliseconds: number): AbortSignal {
    const delay = Math.trunc(+milliseconds);
    if (!(delay >= 0 && delay <= Number.MAX_SAFE_INTEGER)) {
      throw codedError(
        TypeError,
        "ERR_OUT_OF_RANGE",
        `Value ${delay} is outside the range [0, ${Number.MAX_SAFE_INTEGER}]`,
      );
    }
    const signal = new AbortSignal(INTERNAL);
    const timer = loop.createTimer(() => signal.#abort(domException("The operation timed out.", "TimeoutError")));
    loop.startTimer(timer, Math.min(Math.max(delay, 1), 2 ** 40), false);
    loop.referenceTimer(timer, false);
    return signal;
  }

  static any(signals: Iterable<AbortSignal>): AbortSignal {
    if (!isObject(signals) || !(Symbol.iterator in signals)) throw invalidArgType("signals", "Array", signals);
    const given = [...signals];
    given.forEach((signal, index) => {
      if (!isAbortSignal(signal)) throw invalidArgType(`signals[${index}]`, "AbortSignal", signal);
    });
    const aborted = given.find(signal => signal.#aborted);
    if (aborted) return AbortSignal.abort(aborted.#reason);
    const follower = new AbortSignal(INTERNAL);
    follower.#sources = new Set(given.flatMap(signal => [...(signal.#sources ?? [signal])]));
    for (const source of follower.#sources) {
      source.#followers ??= new Set();
      addWeakly(source.#followers, follower);
    }
    return follower;
  }

  get aborted(): boolean {
    return this.#aborted;
  }
  get reason(): unknown {
    return this.#reason;
  }
  throwIfAborted(): void {
    if (this.#aborted) throw this.#reason;
  }

  override [LISTENERS_CHANGED](): void {
    this.#updateRetention();
  }

  #updateRetention(): void {
    if (this.#sources === undefined) return;
    const observed = !this.#aborted && (this.#steps?.size || listenersOf(this, "abort").length);
    for (const source of this.#sources) {
      source.#observedFollowers ??= new Set();
      source.#observedFollowers[observed ? "add" : "delete"](this);
    }
  }

  #abort(given: unknown): void {
    if (this.#aborted) return;
    const reason = given === undefined ? domException("The operation was aborted.", "AbortError") : given;
    const followers = [...(this.#followers ?? [])].flatMap(reference => reference.deref() ?? []);
    const affected = [this, ...followers.filter(follower => !follower.#aborted)];
    for (const signal of affected) {
      signal.#aborted = true;
      signal.#reason = reason;
      signal.#updateRetention();
    }
    for (const signal of affected) {
      for (const step of signal.#steps ?? []) step();
      signal.#steps = undefined;
      fireEvent(signal, new Event("abort"));
    }
  }
}

function addWeakly(set: Set<WeakRef<AbortSignal>>, signal: AbortSignal): void {
  const reference = new WeakRef(signal);
  set.add(reference);
  collected ??= new FinalizationRegistry(forget => forget());
  collected.register(signal, set.delete.bind(set, reference));
}

export class AbortController {
  readonly #signal = new AbortSignal(INTERNAL);

  get signal(): AbortSignal {
    return this.#signal;
  }
  abort(reason: unknown = undefined): void {
    abortSignal(this.#signal, reason);
  }
}

defineEventHandlers(AbortSignal.prototype, "abort");
defineInterface(AbortSignal, ["aborted", "reason"]);
defineInterface(AbortController, ["signal"]);
