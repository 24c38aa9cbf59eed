import type { Opaque } from "#core/builtin/index";
import type { Endpoint } from "../host";
import type { IncomingBody, OutgoingBody, ReceivedHeaders } from "../http/host";
import type { Certificate, TlsContext } from "../tls/host";
import type { Connection, ConnectionEvent } from "../websocket/host";

export type Call = Opaque<"Call">;

export interface Security {
  context: TlsContext;
  serverName: string;
  verifies: boolean;
  /** In place of the check of the name. It returns or throws an error to refuse. */
  checkIdentity?: (hostname: string, certificate: Certificate) => unknown;
}

export interface Route extends Endpoint {
  /** The scheme and host, as in `http://example.test:8080`. */
  origin: string;
  /** The path and query. */
  target: string;
  tls?: Security;
  proxy?: Endpoint & { tls?: Security; headers: string };
}

export interface CallOptions extends Route {
  method: string;
  /** Names and values, each ended by a line feed. */
  headers: string;
  body?: string | Uint8Array;
  /** In place of `body`: it is sent after the `upload` event. -1 if its length is not known. */
  streamedLength?: number;
  keepAlive?: boolean;
  decompresses?: boolean;
  /** How long the server may stay silent. */
  timeoutMillis: number;
  isWebSocket?: boolean;
}

export interface ResponseHead {
  status: number;
  statusText: string;
  headers: ReceivedHeaders;
  body: IncomingBody;
}

export type CallEvent =
  | [event: "upload", body: OutgoingBody]
  | [event: "response", head: ResponseHead]
  /** A failure before the response. One after it is thrown by reading the body. */
  | [event: "error", error: unknown]
  /** Nothing is left to abort. */
  | [event: "done", nothing: undefined]
  | [event: "open", opened: { socket: Connection; protocol: string; extensions: string }]
  | ConnectionEvent;

interface ClientHost {
  start(options: CallOptions, listener: (...event: CallEvent) => void): Call;
  abort(call: Call, reason: unknown): void;
  percentDecode(text: string): Uint8Array<ArrayBuffer>;
}

export const host = import.meta.host as ClientHost;
