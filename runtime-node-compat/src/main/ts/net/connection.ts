import { findEncoding, UTF8 } from "#core/io/encodings";
import { nextTick } from "#core/loop/microtasks";
import { type Address, type Dialer, type Endpoint, host, type SocketEvent, type SocketHandle } from "#core/net/host";
import type { Callback, Written } from "#node/stream/types";
import { systemError } from "./errors";

/** Whoever reads from a connection. */
export interface Receiver {
  data(bytes: Uint8Array): void;
  end(): void;
  error(error: Error): void;
}

/**
 * A Socket's `_handle`: one of the host's sockets, from before it is dialled until it is closed.
 * Like a libuv stream, it keeps the process alive only while it reads, writes or connects.
 */
export class Connection {
  receiver: Receiver | undefined;
  reading = false;
  bytesRead = 0;
  /** An IPv6 listener accepted it, so IPv4 addresses are shown as IPv4-mapped. */
  isDualStack = false;
  #socket: SocketHandle | undefined;
  #dialer: Dialer | undefined;
  /** What arrived while it was not reading. */
  #held: SocketEvent[] = [];
  #onDrain: Callback | undefined;
  #onFinish: Callback | undefined;
  #wantsReference = true;
  #isReferenced = true;
  #ended = false;
  #closedBy: "us" | "host" | undefined;

  constructor(socket?: SocketHandle) {
    if (socket) this.#adopt(socket);
  }

  /** Undefined until it is connected. */
  static hostSocket(connection: Connection): SocketHandle | undefined {
    return connection.#socket;
  }

  /** Takes ownership of a socket's descriptor. */
  static open(descriptor: number): Connection {
    return new Connection(host.openDescriptor(descriptor));
  }

  dial(target: Endpoint & { localAddress?: string; localPort?: number }, done: Callback): void {
    this.#dialer = host.connect(target, (error, socket) => {
      this.#dialer = undefined;
      if (!error) this.#adopt(socket);
      done(error);
    });
    this.#updateReference();
  }

  cancelDial(): void {
    if (this.#dialer) host.cancelConnect(this.#dialer);
    this.#dialer = undefined;
  }

  #adopt(socket: SocketHandle): void {
    this.#socket = socket;
    host.setListener(socket, (...event) => this.receive(event));
    if (this.reading) host.setReading(socket, true);
    this.#updateReference();
  }

  protected receive(event: SocketEvent): void {
    if (this.#closedBy) return;
    const name = event[0];
    if (name === "drain") this.#settleWrite(null);
    else if (name === "finish") this.#settleShutdown();
    else {
      if (name === "close") this.#closedBy = "host";
      if (event[0] === "close" && this.#onDrain) this.#settleWrite(event[1] ?? systemError("EPIPE", "write"));
      else if (this.reading && this.#held.length === 0) this.#deliver(event);
      else this.#held.push(event);
      if (name === "close") this.#settleShutdown();
    }
  }

  #deliver(event: SocketEvent): void {
    if (event[0] === "data") {
      this.bytesRead += event[1].length;
      this.receiver?.data(event[1]);
    } else if (event[1] && !this.#ended) this.receiver?.error(event[1]);
    else if (!this.#ended) {
      this.#ended = true;
      this.#updateReference();
      this.receiver?.end();
    }
  }

  #deliverHeld(): void {
    while (this.reading && this.#held.length > 0) this.#deliver(this.#held.shift() as SocketEvent);
  }

  /** Gives back bytes that the receiver cannot take yet. */
  unread(bytes: Uint8Array): void {
    this.bytesRead -= bytes.length;
    this.#held.unshift(["data", bytes as Uint8Array<ArrayBuffer>]);
  }

  /** Removes the bytes that arrived while it was not reading. */
  takeHeldBytes(): Uint8Array[] {
    const bytes = this.#held.flatMap(event => (event[0] === "data" ? [event[1]] : []));
    this.#held = this.#held.filter(event => event[0] !== "data");
    return bytes;
  }

  readStart(): void {
    this.#setReading(true);
    if (this.#held.length > 0) nextTick(() => this.#deliverHeld());
  }

  readStop(): void {
    this.#setReading(false);
  }

  #setReading(reading: boolean): void {
    this.reading = reading;
    if (this.#socket && !this.#closedBy) host.setReading(this.#socket, reading);
    this.#updateReference();
  }

  /** Calls back at once if the kernel takes it all. One write at a time. */
  write(chunks: Written[], done: Callback): void {
    if (!this.#socket || this.#closedBy) {
      done(systemError(this.#closedBy === "host" ? "EPIPE" : "EBADF", "write"));
      return;
    }
    const pieces: unknown[] = [];
    for (const { chunk, encoding } of chunks)
      pieces.push(chunk, typeof chunk === "string" ? (findEncoding(encoding) ?? UTF8) : UTF8);
    if (host.writeAll(this.#socket, pieces) === 0) done(null);
    else {
      this.#onDrain = done;
      this.#updateReference();
    }
  }

  #settleWrite(error: Error | null): void {
    const done = this.#onDrain;
    this.#onDrain = undefined;
    this.#updateReference();
    done?.(error);
  }

  shutdown(done: Callback): void {
    if (!this.#socket || this.#closedBy) {
      done(null);
      return;
    }
    this.#onFinish = done;
    this.#updateReference();
    host.shutDownOutput(this.#socket);
  }

  #settleShutdown(): void {
    const done = this.#onFinish;
    this.#onFinish = undefined;
    this.#updateReference();
    done?.(null);
  }

  /** With `reset`, the peer gets RST in place of FIN. */
  close(reset = false): void {
    this.cancelDial();
    if (this.#socket && !this.#closedBy) host.destroy(this.#socket, reset === true);
    this.#closedBy = "us";
    this.#held = [];
    this.reading = false;
    if (this.#onDrain) nextTick(() => this.#settleWrite(systemError("ECANCELED", "write")));
    if (this.#onFinish) nextTick(() => this.#settleShutdown());
  }

  get bytesWritten(): number {
    return this.#socket ? host.bytesWritten(this.#socket) : 0;
  }

  get fd(): number {
    return this.#socket && !this.#closedBy ? host.descriptor(this.#socket) : -1;
  }

  address(ofPeer: boolean): Address | undefined {
    const found = this.#socket && host.address(this.#socket, ofPeer);
    if (!this.isDualStack || found?.family !== "IPv4") return found;
    return { address: `::ffff:${found.address}`, family: "IPv6", port: found.port };
  }

  setNoDelay(enabled: boolean): void {
    if (this.#socket) host.setNoDelay(this.#socket, enabled);
  }

  setKeepAlive(enabled: boolean, idleSeconds: number): void {
    if (this.#socket) host.setKeepAlive(this.#socket, enabled, idleSeconds);
  }

  setTypeOfService(value: number): void {
    if (this.#socket) host.setTypeOfService(this.#socket, value);
  }

  ref(): void {
    this.#wantsReference = true;
    this.#updateReference();
  }

  unref(): void {
    this.#wantsReference = false;
    this.#updateReference();
  }

  hasRef(): boolean {
    return this.#wantsReference;
  }

  #updateReference(): void {
    if (this.#dialer) host.referenceConnect(this.#dialer, this.#wantsReference);
    if (!this.#socket || this.#closedBy) return;
    const isSending = this.#onDrain !== undefined || this.#onFinish !== undefined;
    const referenced = isSending || (this.#wantsReference && this.reading && !this.#ended);
    if (referenced !== this.#isReferenced) host.reference(this.#socket, referenced);
    this.#isReferenced = referenced;
  }
}
