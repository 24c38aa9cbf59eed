// The client's half of the opening handshake, and what it shares with the server's.
import { host as modules } from "#core/module/host";
import { URL } from "#core/web/url/url";
import { Buffer } from "#node/buffer/buffer";
import { hash } from "#node/crypto/hash";
import { randomFillSync } from "#node/crypto/random";
import type { EventEmitter } from "#node/events/emitter";
import type { Socket } from "#node/net/socket";
import type { LinkOptions } from "./link";

export interface Message {
  method?: string;
  url?: string;
  statusCode?: number;
  headers: Record<string, string | undefined>;
}

export type Request = EventEmitter & { end(): void; destroy(error?: Error): void };

export interface ClientOptions extends LinkOptions {
  headers?: object;
  origin?: string;
  handshakeTimeout?: number;
}

interface Outcomes {
  /** Returns whether the program deals with it. */
  unexpected(request: Request, response: Message): boolean;
  upgraded(response: Message, socket: Socket, head: Uint8Array): void;
  failed(error: Error): void;
}

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

export const areProtocols = (names: string[]): boolean =>
  new Set(names).size === names.length && names.every(name => TOKEN.test(name));

export const acceptanceOf = (key: string) => hash("sha1", `${key}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`, "base64");

export function toSocketUrl(address: unknown): URL {
  if (!URL.canParse(String(address))) throw new SyntaxError(`Invalid URL: ${address}`);
  const url = new URL(String(address));
  url.protocol = url.protocol.replace(/^http/, "ws");
  if (!/^wss?:$/.test(url.protocol)) throw new SyntaxError("The URL's protocol must be ws:, wss:, http: or https:");
  if (url.hash) throw new SyntaxError("The URL contains a fragment identifier");
  return url;
}

function problemWith({ headers }: Message, key: string, protocols: string[]): string | undefined {
  const chosen = headers["sec-websocket-protocol"];
  if (headers.upgrade?.toLowerCase() !== "websocket") return "Invalid Upgrade header";
  if (headers["sec-websocket-accept"] !== acceptanceOf(key)) return "Invalid Sec-WebSocket-Accept header";
  if (headers["sec-websocket-extensions"]) return "Server sent an extension that was not requested";
  if (chosen === undefined) return protocols.length > 0 ? "Server sent no subprotocol" : undefined;
  return protocols.includes(chosen) ? undefined : "Server sent an invalid subprotocol";
}

export function requestUpgrade(url: URL, protocols: string[], options: ClientOptions, outcomes: Outcomes): Request {
  if (!areProtocols(protocols)) throw new SyntaxError("An invalid or duplicated subprotocol was specified");
  const client = modules.builtin(url.protocol === "wss:" ? "node:https" : "node:http") as {
    request(url: string, options: object): Request;
  };
  const key = (randomFillSync(Buffer.alloc(16)) as Buffer).toString("base64");
  const request = client.request(url.href.replace("ws", "http"), {
    agent: false,
    ...options,
    protocol: url.protocol.replace("ws", "http"),
    timeout: options.handshakeTimeout,
    headers: {
      ...options.headers,
      ...(options.origin && { Origin: options.origin }),
      ...(protocols.length > 0 && { "Sec-WebSocket-Protocol": protocols.join(",") }),
      "Sec-WebSocket-Version": 13,
      "Sec-WebSocket-Key": key,
      Connection: "Upgrade",
      Upgrade: "websocket",
    },
  });
  request.on("error", outcomes.failed);
  request.on("timeout", () => outcomes.failed(new Error("Opening handshake has timed out")));
  request.on("response", (response: Message) => {
    if (!outcomes.unexpected(request, response))
      outcomes.failed(new Error(`Unexpected server response: ${response.statusCode}`));
  });
  request.on("upgrade", (response: Message, socket: Socket, head: Uint8Array) => {
    const problem = problemWith(response, key, protocols);
    if (problem === undefined) return outcomes.upgraded(response, socket, head);
    socket.destroy();
    outcomes.failed(new Error(problem));
  });
  request.end();
  return request;
}
