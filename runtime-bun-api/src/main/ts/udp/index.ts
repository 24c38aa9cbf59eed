import { codedError, invalidArgType } from "#core/errors/index";
import { validateInteger, validateObject, validateString } from "#core/errors/validate";
import { host as loop } from "#core/loop/host";
import { setTimeout } from "#core/loop/timers";
import { BINARY_TYPES, toPayload } from "#core/net/binary-type";
import type { Address } from "#core/net/host";
import { checked, failure, host, type UdpHandle, type UdpOption, WOULD_BLOCK } from "#core/net/udp/host";
import { defineInterface } from "#core/web/idl";

type Handlers = Partial<Record<"data" | "drain" | "error", (socket: UDPSocket, ...args: unknown[]) => unknown>>;

interface Options {
  hostname?: string;
  port?: number;
  binaryType?: string;
  socket?: Handlers;
  connect?: { hostname: string; port: number };
}

class UDPSocket {
  readonly #hostname: string;
  readonly #binaryType: string;
  readonly #isConnected: boolean;
  #handle: UdpHandle | undefined;
  #handlers: Handlers;
  #awaitsDrain = false;

  constructor(options: Options, local: string, peer: string | undefined) {
    this.#hostname = options.hostname ?? local;
    this.#binaryType = options.binaryType ?? "buffer";
    this.#handlers = options.socket ?? {};
    this.#isConnected = peer !== undefined;
    const handle = host.open(local.includes(":"), (error, bytes, sender) => {
      if (error) this.#handlers.error?.(this, error);
      else
        this.#tell("data", BINARY_TYPES[this.#binaryType]?.(bytes), sender.port, sender.address, {
          truncated: false,
          ipv6: sender.family === "IPv6",
        });
    });
    this.#handle = handle;
    const bound = host.bind(handle, local, options.port ?? 0);
    const result = bound < 0 || peer === undefined ? bound : host.connect(handle, peer, options.connect?.port);
    if (result >= 0) return;
    this.close();
    throw bound < 0
      ? failure(result, "bind", local, options.port)
      : failure(result, "connect", peer, options.connect?.port);
  }

  #tell(event: "data" | "drain", ...args: unknown[]): void {
    try {
      this.#handlers[event]?.(this, ...args);
    } catch (error) {
      if (this.#handlers.error) this.#handlers.error(this, error);
      else loop.reportUncaught(error);
    }
  }

  #open(): UdpHandle {
    if (this.#handle === undefined) throw codedError(Error, "ERR_SOCKET_DGRAM_NOT_RUNNING", "Socket is closed");
    return this.#handle;
  }

  /** False if the kernel has no room for it. `drain` then says when to try again. */
  send(data: unknown, port?: number, address?: string): boolean {
    if (this.#isConnected && port !== undefined) throw new TypeError("Cannot specify destination on connected socket");
    if (!this.#isConnected) {
      validateInteger(port, "port", 1, 65535);
      validateString(address, "address");
    }
    const result = host.send(this.#open(), toPayload(data), address, port);
    if (result >= 0) return true;
    if (result !== WOULD_BLOCK) throw failure(result, "send", address, port);
    if (!this.#awaitsDrain) {
      this.#awaitsDrain = true;
      setTimeout(() => {
        this.#awaitsDrain = false;
        if (!this.closed) this.#tell("drain");
      }, 1);
    }
    return false;
  }

  /** Takes datagrams, each followed by its port and address unless the socket is connected. Returns how many were sent. */
  sendMany(packets: unknown[]): number {
    const step = this.#isConnected ? 1 : 3;
    if (!Array.isArray(packets) || packets.length % step !== 0)
      throw invalidArgType("packets", "an array with three entries for each datagram", packets);
    let sent = 0;
    while (sent * step < packets.length && this.send(...(packets.slice(sent * step, (sent + 1) * step) as [unknown])))
      sent++;
    return sent;
  }

  close(): void {
    if (this.#handle !== undefined) host.close(this.#handle);
    this.#handle = undefined;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  reload(handlers: Handlers & { socket?: Handlers }): void {
    this.#handlers = handlers.socket ?? handlers;
  }

  ref(): void {
    if (this.#handle !== undefined) host.reference(this.#handle, true);
  }

  unref(): void {
    if (this.#handle !== undefined) host.reference(this.#handle, false);
  }

  #set<Value extends number | boolean>(option: UdpOption, value: Value): Value {
    checked(host.set(this.#open(), option, Number(value)), "setsockopt");
    return value;
  }

  setBroadcast(enabled: boolean): boolean {
    return this.#set("BROADCAST", enabled);
  }

  setTTL(hops: number): number {
    return this.#set("TTL", hops);
  }

  setMulticastTTL(hops: number): number {
    return this.#set("MULTICAST_TTL", hops);
  }

  setMulticastLoopback(enabled: boolean): boolean {
    return this.#set("MULTICAST_LOOPBACK", enabled);
  }

  setMulticastInterface(address: string): boolean {
    return checked(host.setMulticastInterface(this.#open(), address), "setsockopt") === 0;
  }

  #setMembership(joins: boolean, group: string, local?: string, source?: string): boolean {
    validateString(group, "multicastAddress");
    return checked(host.setMembership(this.#open(), joins, group, local, source), "setsockopt") === 0;
  }

  addMembership(group: string, local?: string): boolean {
    return this.#setMembership(true, group, local);
  }

  dropMembership(group: string, local?: string): boolean {
    return this.#setMembership(false, group, local);
  }

  addSourceSpecificMembership(source: string, group: string, local?: string): boolean {
    return this.#setMembership(true, group, local, source);
  }

  dropSourceSpecificMembership(source: string, group: string, local?: string): boolean {
    return this.#setMembership(false, group, local, source);
  }

  get closed(): boolean {
    return this.#handle === undefined;
  }

  get hostname(): string {
    return this.#hostname;
  }

  get binaryType(): string {
    return this.#binaryType;
  }

  get address(): Address | undefined {
    return this.#handle && host.address(this.#handle, false);
  }

  get remoteAddress(): Address | undefined {
    return this.#handle && host.address(this.#handle, true);
  }

  get port(): number | undefined {
    return this.address?.port;
  }
}

defineInterface(UDPSocket, ["hostname", "port", "binaryType", "closed"]);

function addressOf(name: string): string | Promise<string> {
  validateString(name, "hostname");
  if (host.isAddress(name)) return name;
  return new Promise((resolve, reject) =>
    host.lookUp(name, false, (error, address) => (error ? reject(error) : resolve(address))),
  );
}

export async function udpSocket(options: Options): Promise<UDPSocket> {
  validateObject(options as unknown, "options");
  const { port = 0, connect, binaryType = "buffer" } = options;
  validateInteger(port, "port", 0, 65535);
  if (connect !== undefined) validateInteger(connect.port, "connect.port", 1, 65535);
  if (BINARY_TYPES[binaryType] === undefined)
    throw invalidArgType("binaryType", '"buffer", "uint8array" or "arraybuffer"', binaryType);
  const peer = connect && (await addressOf(connect.hostname));
  return new UDPSocket(options, await addressOf(options.hostname ?? (peer?.includes(":") ? "::" : "0.0.0.0")), peer);
}
