import { defineInterface, toDictionary } from "../idl";
import { Event, type EventInit } from "./event";

type EventArguments<Members> = [type: string, init?: EventInit & Partial<Members>];

export class CustomEvent extends Event {
  #detail: unknown;

  constructor(...args: EventArguments<{ detail: unknown }>) {
    super(...args);
    this.#detail = args[1]?.detail ?? null;
  }

  get detail(): unknown {
    return this.#detail;
  }

  initCustomEvent(type: string, bubbles = false, cancelable = false, detail: unknown = null): void {
    if (this.currentTarget) return;
    this.initEvent(type, bubbles, cancelable);
    this.#detail = detail;
  }
}

interface Message {
  data: unknown;
  origin: string;
  lastEventId: string;
  source: object | null;
  ports: readonly object[];
}

export class MessageEvent extends Event {
  readonly #message: Message;

  constructor(...args: EventArguments<Message>) {
    super(...args);
    const { data = null, origin = "", lastEventId = "", source = null, ports = [] } = toDictionary(args[1], "options");
    this.#message = {
      data,
      origin: `${origin}`,
      lastEventId: `${lastEventId}`,
      source,
      ports: Object.freeze([...ports]),
    };
  }

  get data(): unknown {
    return this.#message.data;
  }
  get origin(): string {
    return this.#message.origin;
  }
  get lastEventId(): string {
    return this.#message.lastEventId;
  }
  get source(): object | null {
    return this.#message.source;
  }
  get ports(): readonly object[] {
    return this.#message.ports;
  }
}

interface Failure {
  message: string;
  filename: string;
  lineno: number;
  colno: number;
  error: unknown;
}

export class ErrorEvent extends Event {
  readonly #failure: Failure;

  constructor(...args: EventArguments<Failure>) {
    super(...args);
    const { message = "", filename = "", lineno = 0, colno = 0, error = null } = toDictionary(args[1], "options");
    this.#failure = { message: `${message}`, filename: `${filename}`, lineno: lineno >>> 0, colno: colno >>> 0, error };
  }

  get message(): string {
    return this.#failure.message;
  }
  get filename(): string {
    return this.#failure.filename;
  }
  get lineno(): number {
    return this.#failure.lineno;
  }
  get colno(): number {
    return this.#failure.colno;
  }
  get error(): unknown {
    return this.#failure.error;
  }
}

interface Closing {
  wasClean: boolean;
  code: number;
  reason: string;
}

export class CloseEvent extends Event {
  readonly #closing: Closing;

  constructor(...args: EventArguments<Closing>) {
    super(...args);
    const { wasClean, code = 0, reason = "" } = toDictionary(args[1], "options");
    this.#closing = { wasClean: Boolean(wasClean), code: code & 0xffff, reason: `${reason}` };
  }

  get wasClean(): boolean {
    return this.#closing.wasClean;
  }
  get code(): number {
    return this.#closing.code;
  }
  get reason(): string {
    return this.#closing.reason;
  }
}

defineInterface(CustomEvent, ["isTrusted", "type", "detail"]);
defineInterface(MessageEvent, ["type", "data"]);
defineInterface(ErrorEvent, ["type", "message", "error"]);
defineInterface(CloseEvent, ["isTrusted", "wasClean", "code", "reason", "type"]);
