import { host as loop } from "#core/loop/host";
import { defineConstants, defineInterface, requireArguments, toDictionary } from "../idl";
import type { EventTarget } from "./event-target";

export interface EventInit {
  bubbles?: boolean;
  cancelable?: boolean;
  composed?: boolean;
}

/** What dispatching reads and changes. */
interface EventState extends Required<EventInit> {
  type: string;
  target: EventTarget | null;
  currentTarget: EventTarget | null;
  trusted: boolean;
  canceled: boolean;
  stopped: boolean;
  stoppedImmediately: boolean;
  inPassiveListener: boolean;
}

/** Undefined for what is no Event. */
export let stateOf: (event: unknown) => EventState | undefined;

const PHASES = { NONE: 0, CAPTURING_PHASE: 1, AT_TARGET: 2, BUBBLING_PHASE: 3 };

export class Event {
  readonly #state: EventState;
  readonly #timeStamp = loop.elapsedMillis();

  static {
    stateOf = event => (typeof event === "object" && event !== null && #state in event ? event.#state : undefined);
  }

  constructor(...args: [type: string, init?: EventInit]) {
    requireArguments(args, 1);
    const type = `${args[0]}`;
    const init = toDictionary(args[1], "options");
    this.#state = {
      type,
      bubbles: Boolean(init.bubbles),
      cancelable: Boolean(init.cancelable),
      composed: Boolean(init.composed),
      target: null,
      currentTarget: null,
      trusted: false,
      canceled: false,
      stopped: false,
      stoppedImmediately: false,
      inPassiveListener: false,
    };
  }

  get type(): string {
    return this.#state.type;
  }
  get target(): EventTarget | null {
    return this.#state.target;
  }
  get srcElement(): EventTarget | null {
    return this.#state.target;
  }
  get currentTarget(): EventTarget | null {
    return this.#state.currentTarget;
  }
  get eventPhase(): number {
    return this.#state.currentTarget ? PHASES.AT_TARGET : PHASES.NONE;
  }
  get bubbles(): boolean {
    return this.#state.bubbles;
  }
  get cancelable(): boolean {
    return this.#state.cancelable;
  }
  get composed(): boolean {
    return this.#state.composed;
  }
  get defaultPrevented(): boolean {
    return this.#state.canceled;
  }
  get isTrusted(): boolean {
    return this.#state.trusted;
  }
  get timeStamp(): number {
    return this.#timeStamp;
  }
  get cancelBubble(): boolean {
    return this.#state.stopped;
  }
  set cancelBubble(value: boolean) {
    this.#state.stopped ||= Boolean(value);
  }
  get returnValue(): boolean {
    return !this.#state.canceled;
  }
  set returnValue(value: boolean) {
    if (!value) this.#cancel();
  }

  #cancel(): void {
    this.#state.canceled ||= this.#state.cancelable && !this.#state.inPassiveListener;
  }

  composedPath(): EventTarget[] {
    return this.#state.currentTarget ? [this.#state.currentTarget] : [];
  }
  preventDefault(): void {
    this.#cancel();
  }
  stopPropagation(): void {
    this.#state.stopped = true;
  }
  stopImmediatePropagation(): void {
    this.#state.stopped = this.#state.stoppedImmediately = true;
  }

  initEvent(type: string, bubbles = false, cancelable = false): void {
    if (this.#state.currentTarget) return;
    Object.assign(this.#state, new Event(type, { bubbles, cancelable, composed: this.#state.composed }).#state);
  }
}

defineInterface(Event, ["isTrusted", "type", "defaultPrevented", "cancelable", "timeStamp"]);
defineConstants(Event, PHASES);
