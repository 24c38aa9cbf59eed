import type { Opaque } from "#core/builtin/index";
import type { SessionOptions, TlsContext, TlsSession } from "./tls/host";

export type SocketHandle = Opaque<"StreamSocket">;
export type ListenerHandle = Opaque<"Listener">;
export type Dialer = Opaque<"Dialer">;

/** A host and port, or else a Unix socket's path or abstract name. Listening without a host takes every address. */
export interface Endpoint {
  host?: string;
  port?: number;
  unix?: string;
}

export interface ListenOptions extends Endpoint {
  /** A socket that is bound already, in place of an endpoint. */
  descriptor?: number;
  backlog?: number;
  reusePort?: boolean;
  ipv6Only?: boolean;
}

export interface Address {
  address: string;
  family: "IPv4" | "IPv6";
  port: number;
}

export type SocketEvent =
  | [event: "data", bytes: Uint8Array<ArrayBuffer>]
  /** All has been sent, after a write that left some bytes unsent. */
  | [event: "drain", nothing: undefined]
  /** The peer will send no more. This side stays open. */
  | [event: "end", nothing: undefined]
  /** `shutDownOutput` is done. */
  | [event: "finish", nothing: undefined]
  /** The TLS handshake is done. The peer is not verified yet: see `verify` in tls/host.ts. */
  | [event: "secure", nothing: undefined]
  /** Always the last event. */
  | [event: "close", error: Error | undefined];

interface SocketsHost {
  /** Throws if it cannot listen. A new socket reads nothing until `setReading`. */
  listen(options: ListenOptions, onSocket: (socket: SocketHandle) => void): ListenerHandle;
  listenerAddress(listener: ListenerHandle): Address | undefined;
  listenerDescriptor(listener: ListenerHandle): number;
  referenceListener(listener: ListenerHandle, referenced: boolean): void;
  closeListener(listener: ListenerHandle): void;
  connect(
    options: Endpoint & { localAddress?: string; localPort?: number },
    done: (error: Error | undefined, socket: SocketHandle) => void,
  ): Dialer;
  /** Takes ownership of a connected socket's descriptor. */
  openDescriptor(descriptor: number): SocketHandle;
  cancelConnect(dialer: Dialer): void;
  referenceConnect(dialer: Dialer, referenced: boolean): void;

  setListener(socket: SocketHandle, listener: (...event: SocketEvent) => void): void;
  setReading(socket: SocketHandle, reading: boolean): void;
  /** Takes all of the data, a string as UTF-8, and returns how many bytes are still unsent. */
  write(socket: SocketHandle, data: string | ArrayBufferView): number;
  /** The same for many pieces at once: each is followed by the number of its encoding, which bytes ignore. */
  writeAll(socket: SocketHandle, pieces: unknown[]): number;
  bytesWritten(socket: SocketHandle): number;
  descriptor(socket: SocketHandle): number;
  setTypeOfService(socket: SocketHandle, value: number): void;
  /** These two wait until all has been sent. */
  shutDownOutput(socket: SocketHandle): void;
  close(socket: SocketHandle): void;
  destroy(socket: SocketHandle, reset: boolean): void;
  reference(socket: SocketHandle, referenced: boolean): void;
  setNoDelay(socket: SocketHandle, enabled: boolean): void;
  setKeepAlive(socket: SocketHandle, enabled: boolean, idleSeconds: number): void;
  address(socket: SocketHandle, ofPeer: boolean): Address | undefined;
  /** `early` is what has been read from the peer already, and belongs to the handshake. */
  startTls(socket: SocketHandle, context: TlsContext, options: SessionOptions, early?: Uint8Array): void;
  tlsSession(socket: SocketHandle): TlsSession | undefined;
}

export const host = import.meta.host as SocketsHost;
