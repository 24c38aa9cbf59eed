import { deserialize } from "./deserialize";
import { type Handle, host, type Mailbox } from "./host";
import { type Message, serialize } from "./serialize";

export interface Receiver {
  message(value: unknown, transferred: unknown[]): void;
  /** The message could not be rebuilt here. */
  failure(error: unknown): void;
  closed(): void;
}

/** This runtime's hold on a mailbox: what ports, broadcast channels and workers have in common. */
export class Endpoint {
  /** Undefined once closed or handed on. */
  mailbox: Mailbox | undefined;
  referenced = false;
  readonly #handle: Handle;
  readonly #receiver: Receiver;
  #started = false;
  /** Set while a message is being delivered: what is still to be delivered after a close. */
  #remaining: Message[] | undefined;

  constructor(mailbox: Mailbox, receiver: Receiver) {
    this.mailbox = mailbox;
    this.#receiver = receiver;
    this.#handle = host.own(mailbox);
    host.listen(mailbox, () => this.#deliverNext());
  }

  start(): void {
    if (this.#started || this.mailbox === undefined) return;
    this.#started = true;
    host.listen(this.mailbox, () => this.#deliverNext());
  }

  pause(): void {
    this.#started = false;
  }

  reference(wanted: boolean): void {
    this.referenced = wanted && this.mailbox !== undefined;
    host.reference(this.#handle, this.referenced);
  }

  send(value: unknown, transfer?: readonly unknown[]): void {
    const message = serialize(value, transfer);
    if (this.mailbox) host.send(this.mailbox, message);
  }

  take(): Message | undefined {
    return this.mailbox && host.receive(this.mailbox);
  }

  /** Lets go of the mailbox, which stays open. */
  release(): Mailbox | undefined {
    const { mailbox } = this;
    if (mailbox) host.listen(mailbox, null);
    this.mailbox = undefined;
    this.referenced = false;
    host.release(this.#handle);
    return mailbox;
  }

  close(): void {
    const mailbox = this.release();
    if (mailbox) host.close(mailbox);
  }

  /** A listener that closes its own port still gets the messages that had arrived. */
  closeAfterArrived(): void {
    const { mailbox } = this;
    this.close();
    if (!mailbox || !this.#remaining) return;
    for (let next = host.receive(mailbox); next; next = host.receive(mailbox)) this.#remaining.push(next);
  }

  #deliverNext(): void {
    const message = this.#started ? this.take() : undefined;
    if (message === undefined) {
      if (this.mailbox && host.isFinished(this.mailbox)) {
        this.release();
        this.#receiver.closed();
      }
      return;
    }
    this.#remaining = [message];
    try {
      for (const next of this.#remaining) this.#deliver(next);
    } finally {
      this.#remaining = undefined;
    }
  }

  #deliver(message: Message): void {
    let opened: ReturnType<typeof deserialize>;
    try {
      opened = deserialize(message);
    } catch (error) {
      this.#receiver.failure(error);
      return;
    }
    this.#receiver.message(opened.value, opened.transferred);
  }
}
