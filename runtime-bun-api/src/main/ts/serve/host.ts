import type { Opaque } from "#core/builtin/index";
import type { Address, ListenOptions } from "#core/net/host";
import type { IncomingBody, OutgoingBody, ReceivedHeaders } from "#core/net/http/host";
import type { TlsContext } from "#core/net/tls/host";
import type { Connection, ConnectionEvent, Payload } from "#core/net/websocket/host";

export type ServerHandle = Opaque<"HttpServer">;
export type Exchange = Opaque<"Exchange">;

export interface ServerOptions extends ListenOptions {
  maxBodyBytes: number;
  maxHeadBytes: number;
  idleMillis: number;
  tls?: TlsContext;
  requestCert?: boolean;
  rejectUnauthorized?: boolean;
}

export interface Upgrade {
  headers: string;
  deflates: boolean;
  maxPayloadLength: number;
  backpressureLimit: number;
  closeOnBackpressureLimit: boolean;
  idleMillis: number;
  sendPings: boolean;
}

/** The type is sent only if the headers, which are names and values ended by line feeds, have none. */
type Head = [exchange: Exchange, status: number, headers: string, defaultType: string | undefined];

interface ServeHost {
  start(
    options: ServerOptions,
    onRequest: (exchange: Exchange, method: string, body: IncomingBody | undefined) => void,
    onStopped: () => void,
  ): ServerHandle;
  address(server: ServerHandle): Address | undefined;
  stop(server: ServerHandle, force: boolean): void;
  reference(server: ServerHandle, referenced: boolean): void;
  closeIdleConnections(server: ServerHandle): number;
  pendingRequests(server: ServerHandle): number;

  url(exchange: Exchange): string;
  path(exchange: Exchange): string;
  headers(exchange: Exchange): ReceivedHeaders;
  remoteAddress(exchange: Exchange): Address | undefined;
  /** Returns whether the client has gone already. */
  whenAborted(exchange: Exchange, listener: () => void): boolean;
  /** False once it has been answered or upgraded, or the client has gone. */
  isOpen(exchange: Exchange): boolean;
  setTimeout(exchange: Exchange, idleMillis: number): void;
  respond(...args: [...Head, body?: string | Uint8Array]): void;
  /** Undefined if no body is to follow. */
  startResponse(...args: Head): OutgoingBody | undefined;
  /** False, with nothing sent, for a file that has to be read as a stream. */
  sendFile(...args: [...Head, path: string, start: number, end: number]): boolean;
  entityTag(content: string | Uint8Array): string;

  upgrade(exchange: Exchange, options: Upgrade, listener: (...event: ConnectionEvent) => void): Connection | undefined;
  subscribe(server: ServerHandle, socket: Connection, topic: string): void;
  unsubscribe(server: ServerHandle, socket: Connection, topic: string): void;
  subscriberCount(server: ServerHandle, topic: string): number;
  publish(server: ServerHandle, topic: string, data: Payload, compress: boolean, except?: Connection): number;
}

export const host = import.meta.host as ServeHost;
