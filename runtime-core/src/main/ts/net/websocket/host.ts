import type { Opaque } from "#core/builtin/index";
import type { Address } from "../host";

export type Connection = Opaque<"WebSocketConnection">;
export type Payload = string | ArrayBufferView | ArrayBufferLike;

export type ConnectionEvent =
  | [event: "message", data: string | Uint8Array<ArrayBuffer>]
  | [event: "ping" | "pong", data: Uint8Array<ArrayBuffer>]
  | [event: "drain", nothing: undefined]
  /** Always the last event. */
  | [event: "close", closing: { code: number; reason: string; wasClean: boolean }];

interface WebSocketHost {
  /** Returns the message's size if it has left, -1 if it is queued, and 0 if it was dropped. */
  send(socket: Connection, data: Payload, compress: boolean): number;
  sendControl(socket: Connection, isPing: boolean, data: Payload): number;
  close(socket: Connection, code: number, reason: string): void;
  terminate(socket: Connection): void;
  setReading(socket: Connection, reading: boolean): void;
  unsent(socket: Connection): number;
  remoteAddress(socket: Connection): Address | undefined;
}

export const host = import.meta.host as WebSocketHost;
