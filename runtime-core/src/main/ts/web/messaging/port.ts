import { codedError } from "#core/errors/index";
import { host as loop } from "#core/loop/host";
import { Event } from "../events/event";
import { defineEventHandlers, EventTarget, fireEvent, LISTENERS_CHANGED } from "../events/event-target";
import { MessageEvent } from "../events/event-types";
import { defineInterface, INTERNAL, isObject, requireArguments, type Serialized } from "../idl";
import { type TransferOptions, toTransferList } from "./clone";
import { Endpoint, type Receiver } from "./endpoint";
import { host, type Mailbox } from "./host";
import { cloneError, TRANSFER } from "./serialize";

/** A receiver that turns messages into the events of a target. */
export function eventReceiver(target: EventTarget, closed: () => void = () => {}): Receiver {
  return {
    message(data, transferred) {
      const event = new MessageEvent("message", { data, ports: transferred.filter(isMessagePort) });
      fireEvent(target, data === undefined ? Object.defineProperty(event, "data", { value: data }) : event);
    },
    failure: data => fireEvent(target, new MessageEvent("messageerror", { data })),
    closed,
  };
}

export let isMessagePort: (value: unknown) => value is MessagePort;
export let endpointOf: (port: MessagePort) => Endpoint;

export class MessagePort extends EventTarget {
  readonly #endpoint: Endpoint;
  #listening = false;

  static {
    isMessagePort = value => isObject(value) && #endpoint in value;
    endpointOf = port => port.#endpoint;
  }

  constructor(key?: typeof INTERNAL, mailbox?: Mailbox) {
    if (key !== INTERNAL || !mailbox) throw codedError(TypeError, "ERR_CONSTRUCT_CALL_INVALID", "Illegal constructor");
    super();
    this.#endpoint = new Endpoint(
      mailbox,
      eventReceiver(this, () => fireEvent(this, new Event("close"))),
    );
  }

  postMessage(...args: [message: unknown, transfer?: TransferOptions]): void {
    requireArguments(args, 1);
    const transfer = toTransferList(args[1]);
    if (transfer.includes(this)) throw cloneError("Transfer list contains source port");
    this.#endpoint.send(args[0], transfer);
  }

  start(): void {
    this.#endpoint.start();
  }

  close(onClose: unknown = undefined): void {
    if (typeof onClose === "function") this.addEventListener("close", () => onClose(), { once: true });
    if (this.#endpoint.mailbox) this.#announceClose();
    this.#endpoint.closeAfterArrived();
  }

  ref(): void {
    this.#endpoint.reference(true);
  }
  unref(): void {
    this.#endpoint.reference(false);
  }
  hasRef(): boolean {
    return this.#endpoint.referenced;
  }

  #announceClose(): void {
    loop.immediate(() => fireEvent(this, new Event("close")));
  }

  /** As in Node and Bun, a port delivers, and keeps the process alive, for as long as it has a listener. */
  override [LISTENERS_CHANGED](type: string, count: number): void {
    if (type !== "message" || this.#listening === count > 0) return;
    this.#listening = count > 0;
    this.#endpoint.reference(this.#listening);
    if (this.#listening) this.#endpoint.start();
    else this.#endpoint.pause();
  }

  [TRANSFER]() {
    return {
      problem: this.#endpoint.mailbox ? undefined : "MessagePort in transfer list is already detached",
      detach: (): Serialized => {
        this.#announceClose();
        return ["#core/web/messaging/port", this.#endpoint.release()];
      },
    };
  }
}

export function revive(mailbox: Mailbox): MessagePort {
  return new MessagePort(INTERNAL, mailbox);
}

export class MessageChannel {
  readonly #ports = host.createPair().map(revive);

  get port1(): MessagePort {
    return this.#ports[0];
  }
  get port2(): MessagePort {
    return this.#ports[1];
  }
}

defineEventHandlers(MessagePort.prototype, "message", "messageerror");
defineInterface(MessagePort, []);
defineInterface(MessageChannel, ["port1", "port2"]);
