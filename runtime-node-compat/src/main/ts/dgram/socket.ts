import { codedError, notImplemented } from "#core/errors/index";
import { validateAbortSignal, validateFunction, validateString, validateUint32 } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { setTimeout } from "#core/loop/timers";
import type { Address } from "#core/net/host";
import { failure, host, type UdpHandle, WOULD_BLOCK } from "#core/net/udp/host";
import { asBuffer } from "#node/buffer/buffer";
import { clusterRole } from "#node/cluster/role";
import { addAbortListener } from "#node/events/helpers";
import {
  alreadyBound,
  badType,
  checkedPort,
  datagramOf,
  isConnected,
  notConnected,
  notRunning,
  sliceOf,
} from "./arguments";
import { Configurable, HANDLE } from "./options";

type Found = (error: Error | null, address: string) => void;
type Sent = (error: Error | null, bytes?: number) => void;

interface BlockList {
  check(address: string, family: string): boolean;
}

export interface SocketOptions {
  type: string;
  reuseAddr?: boolean;
  reusePort?: boolean;
  ipv6Only?: boolean;
  recvBufferSize?: number;
  sendBufferSize?: number;
  lookup?: (name: string, family: number, done: Found) => void;
  signal?: Parameters<typeof addAbortListener>[0];
  receiveBlockList?: BlockList;
  sendBlockList?: BlockList;
}

const isBlocked = (list: BlockList | undefined, address: string) =>
  list?.check(address, address.includes(":") ? "ipv6" : "ipv4");
const blocked = (address: string) => codedError(Error, "ERR_IP_BLOCKED", `IP(${address}) is blocked by net.BlockList`);

export class Socket extends Configurable {
  readonly type: string;
  readonly #options: SocketOptions;
  #handle: UdpHandle | undefined;
  #binding: "unbound" | "binding" | "bound" = "unbound";
  #connection: "none" | "connecting" | "connected" = "none";
  #closed = false;
  #exclusive = false;
  #referenced = true;
  /** What waits for the socket to be bound. */
  #waiting: (() => void)[] = [];
  #queued = { count: 0, bytes: 0 };

  constructor(typeOrOptions: string | SocketOptions, onMessage?: () => void) {
    super();
    const options =
      typeof typeOrOptions === "object" && typeOrOptions !== null ? typeOrOptions : { type: typeOrOptions };
    for (const name of ["recvBufferSize", "sendBufferSize"] as const)
      if (options[name]) validateUint32(options[name], `options.${name}`);
    if (options.lookup !== undefined) validateFunction(options.lookup, "lookup");
    if (options.type !== "udp4" && options.type !== "udp6") throw badType();
    validateAbortSignal(options.signal, "options.signal");
    this.type = options.type;
    this.#options = options;
    if (typeof onMessage === "function") this.on("message", onMessage);
    if (options.signal?.aborted) this.close();
    else if (options.signal)
      this.once("close", addAbortListener(options.signal, () => this.#closed || this.close())[Symbol.dispose]);
  }

  [HANDLE](mayOpen: boolean): UdpHandle | undefined {
    if (this.#closed) throw notRunning();
    if (this.#handle === undefined && mayOpen) {
      this.#handle = host.open(this.type === "udp6", (error, bytes, sender) => {
        if (error) this.emit("error", error);
        else if (!isBlocked(this.#options.receiveBlockList, sender.address))
          this.emit("message", asBuffer(bytes), { ...sender, size: bytes.length });
      });
      host.reference(this.#handle, false);
    }
    return this.#handle;
  }

  /** The listener is not called if the socket is closed meanwhile. */
  #lookUp(name: string | undefined, listener: Found): void {
    const isIpv6 = this.type === "udp6";
    const target = name || (isIpv6 ? "::1" : "127.0.0.1");
    const found: Found = (error, address) => this.#closed || listener(error, address);
    if (this.#options.lookup) this.#options.lookup(target, isIpv6 ? 6 : 4, found);
    else if (host.isAddress(target)) nextTick(found, null, target);
    else host.lookUp(target, isIpv6, found);
  }

  bind(...args: unknown[]): this {
    this[HANDLE](false);
    if (this.#binding !== "unbound") throw alreadyBound();
    const onListening = typeof args.at(-1) === "function" ? (args.pop() as () => void) : undefined;
    const given = (typeof args[0] === "object" && args[0] !== null ? args[0] : { port: args[0], address: args[1] }) as {
      port?: unknown;
      address?: string;
      fd?: number;
      exclusive?: boolean;
    };
    this.#exclusive = Boolean(given.exclusive);
    if (given.fd !== undefined) throw notImplemented("Binding a dgram socket to a descriptor");
    this.#binding = "binding";
    if (onListening) this.once("listening", onListening);
    this.#lookUp(given.address || (this.type === "udp6" ? "::" : "0.0.0.0"), (error, address) => {
      const failed = error ?? this.#bindNow(address, Number(given.port) || 0);
      this.#binding = failed ? "unbound" : "bound";
      const waiting = this.#waiting.splice(0);
      if (failed) {
        if (onListening) this.off("listening", onListening);
        this.emit("error", failed);
        return;
      }
      if (clusterRole.isWorker && !this.#exclusive)
        import.meta
          .load<typeof import("#node/cluster/shared-listener")>("#node/cluster/shared-listener")
          .trackDatagramSocket(this, address);
      this.emit("listening");
      for (const step of waiting) if (!this.#closed) step();
    });
    return this;
  }

  #bindNow(address: string, port: number): Error | undefined {
    const handle = this[HANDLE](true) as UdpHandle;
    const { reuseAddr, reusePort, ipv6Only, recvBufferSize, sendBufferSize } = this.#options;
    if (reuseAddr) host.set(handle, "REUSE_ADDRESS", 1);
    // The kernel then shares a port's datagrams among a cluster's workers.
    if (reusePort || (clusterRole.isWorker && port !== 0 && !this.#exclusive)) host.set(handle, "REUSE_PORT", 1);
    if (ipv6Only && this.type === "udp6") host.set(handle, "IPV6_ONLY", 1);
    const result = host.bind(handle, address, port);
    if (result < 0) return failure(result, "bind", address, port);
    if (recvBufferSize) this.setRecvBufferSize(recvBufferSize);
    if (sendBufferSize) this.setSendBufferSize(sendBufferSize);
    host.reference(handle, this.#referenced);
  }

  #whenBound(step: () => void): void {
    if (this.#binding === "bound") step();
    else this.#waiting.push(step);
    if (this.#binding === "unbound") this.bind();
  }

  connect(port: unknown, ...rest: unknown[]): void {
    const number = checkedPort(port, 1);
    const onConnect = rest.find(argument => typeof argument === "function") as ((error?: Error) => void) | undefined;
    const name = typeof rest[0] === "function" ? "" : (rest[0] ?? "");
    validateString(name, "address");
    if (this.#connection !== "none") throw isConnected();
    this.#connection = "connecting";
    if (onConnect) this.once("connect", onConnect);
    const connect: Found = (error, address) => {
      const refusal = error ?? (isBlocked(this.#options.sendBlockList, address) ? blocked(address) : undefined);
      const result = refusal ? 0 : host.connect(this.#handle as UdpHandle, address, number);
      const failed = refusal ?? (result < 0 ? failure(result, "connect", name, number) : undefined);
      this.#connection = failed ? "none" : "connected";
      if (failed && onConnect) this.off("connect", onConnect);
      nextTick(() => (!failed ? this.emit("connect") : onConnect ? onConnect(failed) : this.emit("error", failed)));
    };
    this.#whenBound(() => this.#lookUp(name, connect));
  }

  disconnect(): void {
    if (this.#connection !== "connected") throw notConnected();
    host.connect(this[HANDLE](false) as UdpHandle);
    this.#connection = "none";
  }

  /** Takes `(message[, offset, length][, port][, address][, callback])`. */
  send(message: unknown, ...rest: unknown[]): void {
    const connected = this.#connection === "connected";
    const isSliced = connected
      ? typeof rest[1] === "number"
      : Boolean(rest[3] || (rest[2] && typeof rest[2] !== "function"));
    const datagram = isSliced ? sliceOf(message, rest[0], rest[1]) : datagramOf(message);
    const tail = isSliced ? rest.slice(2) : rest;
    const callback = tail.find(argument => typeof argument === "function") as Sent | undefined;
    const [port, name] = tail.map(argument => (argument === callback ? undefined : argument));
    if (connected && (port || name)) throw isConnected();
    const number = connected ? undefined : checkedPort(port, 1);
    if (name !== undefined && name !== null) validateString(name, "address");
    this[HANDLE](false);
    const transmit: Found = (error, address) => {
      if (error) nextTick(() => (callback ? callback(error) : this.emit("error", error)));
      else if (!isBlocked(this.#options.sendBlockList, address))
        this.#transmit(datagram, address, number, callback, name ?? address);
      else if (callback) nextTick(callback, blocked(address));
    };
    this.#whenBound(() =>
      connected ? this.#transmit(datagram, undefined, undefined, callback) : this.#lookUp(name ?? undefined, transmit),
    );
  }

  #transmit(
    datagram: Uint8Array,
    address: string | undefined,
    port: number | undefined,
    callback?: Sent,
    shown?: string,
  ): void {
    const result = host.send(this.#handle as UdpHandle, datagram, address, port);
    if (result !== WOULD_BLOCK) {
      if (callback)
        nextTick(() => (result < 0 ? callback(failure(result, "send", shown, port)) : callback(null, result)));
      return;
    }
    const count = (sign: number) =>
      Object.assign(this.#queued, {
        count: this.#queued.count + sign,
        bytes: this.#queued.bytes + sign * datagram.length,
      });
    count(1);
    setTimeout(() => {
      count(-1);
      if (!this.#closed) this.#transmit(datagram, address, port, callback, shown);
    }, 1);
  }

  getSendQueueCount(): number {
    return this.#queued.count;
  }

  getSendQueueSize(): number {
    return this.#queued.bytes;
  }

  close(onClose?: () => void): this {
    if (typeof onClose === "function") this.on("close", onClose);
    if (this.#waiting.length > 0) {
      this.#waiting.push(() => nextTick(() => this.#closed || this.close()));
      return this;
    }
    const handle = this[HANDLE](false);
    this.#closed = true;
    if (handle !== undefined) host.close(handle);
    nextTick(() => this.emit("close"));
    return this;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    if (!this.#closed) await new Promise<void>(resolve => this.close(resolve));
  }

  address(): Address {
    const handle = this[HANDLE](false);
    const address = handle && host.address(handle, false);
    if (address === undefined) throw failure(-9, "getsockname");
    return address;
  }

  remoteAddress(): Address | undefined {
    const handle = this[HANDLE](false);
    if (this.#connection !== "connected") throw notConnected();
    return host.address(handle as UdpHandle, true);
  }

  ref(): this {
    return this.#reference(true);
  }

  unref(): this {
    return this.#reference(false);
  }

  #reference(referenced: boolean): this {
    this.#referenced = referenced;
    if (this.#binding === "bound") host.reference(this.#handle as UdpHandle, referenced);
    return this;
  }
}
