import { defineEventHandlers, EventTarget } from "../events/event-target";
import { defineInterface, domException, isObject, requireArguments } from "../idl";
import { Endpoint } from "./endpoint";
import { host } from "./host";
import { eventReceiver } from "./port";

/** Undefined for what is no BroadcastChannel. */
export let endpointOfChannel: (value: unknown) => Endpoint | undefined;

export class BroadcastChannel extends EventTarget {
  readonly #name: string;
  readonly #endpoint: Endpoint;

  static {
    endpointOfChannel = value => (isObject(value) && #endpoint in value ? value.#endpoint : undefined);
  }

  constructor(...args: [name: string]) {
    requireArguments(args, 1);
    super();
    this.#name = `${args[0]}`;
    this.#endpoint = new Endpoint(host.join(this.#name), eventReceiver(this));
    this.#endpoint.start();
    this.#endpoint.reference(true);
  }

  get name(): string {
    return this.#name;
  }

  postMessage(...args: [message: unknown]): void {
    requireArguments(args, 1);
    if (!this.#endpoint.mailbox) throw domException("BroadcastChannel is closed.", "InvalidStateError");
    this.#endpoint.send(args[0]);
  }

  close(): void {
    this.#endpoint.close();
  }

  ref(): this {
    this.#endpoint.reference(true);
    return this;
  }

  unref(): this {
    this.#endpoint.reference(false);
    return this;
  }
}

defineEventHandlers(BroadcastChannel.prototype, "message", "messageerror");
defineInterface(BroadcastChannel, ["name"]);
