import { nextTick } from "#core/loop/microtasks";
import { host as modules } from "#core/module/host";
import { Buffer } from "#node/buffer/buffer";
import { EventEmitter } from "#node/events/emitter";
import { STATUS_CODES } from "#node/http/status-codes";
import { validateHeaderName, validateHeaderValue } from "#node/http/syntax";
import type { Server } from "#node/net/server";
import type { Socket } from "#node/net/socket";
import { acceptanceOf, areProtocols, type Message } from "./handshake";
import type { LinkOptions } from "./link";
import { ATTACH, WebSocket } from "./socket";

type Verdict = (accepted: boolean, status?: number, message?: string, headers?: object) => void;
type Upgraded = (socket: WebSocket, request: Message) => void;
type Response = { writeHead(status: number, headers: object): { end(body: string): void } };

interface Options extends LinkOptions {
  port?: number;
  host?: string;
  backlog?: number;
  server?: Server;
  noServer?: boolean;
  path?: string;
  clientTracking?: boolean;
  WebSocket?: typeof WebSocket;
  handleProtocols?(offered: Set<string>, request: Message): string | false;
  verifyClient?(info: object, verdict?: Verdict): unknown;
}

const nameOf = (status: number): string => Reflect.get(STATUS_CODES, status) ?? "";
const offeredBy = (request: Message) => request.headers["sec-websocket-protocol"]?.trim().split(/\s*,\s*/) ?? [];

function refuse(socket: Socket, status: number, message = nameOf(status), extra?: object): void {
  const headers = { Connection: "close", "Content-Length": Buffer.byteLength(message), ...extra };
  const lines = Object.entries(headers).map(([name, value]) => {
    validateHeaderName(name);
    validateHeaderValue(name, value);
    return `${name}: ${value}\r\n`;
  });
  socket.once("finish", () => socket.destroy());
  socket.end(`HTTP/1.1 ${status} ${nameOf(status)}\r\n${lines.join("")}\r\n${message}`);
}

function problemWith(request: Message): string | undefined {
  const { upgrade, "sec-websocket-key": key = "", "sec-websocket-version": version = "" } = request.headers;
  if (upgrade?.toLowerCase() !== "websocket") return "Invalid Upgrade header";
  if (!/^[A-Za-z\d+/]{22}==$/.test(key)) return "Missing or invalid Sec-WebSocket-Key header";
  if (version !== "13" && version !== "8") return "Missing or invalid Sec-WebSocket-Version header";
  return areProtocols(offeredBy(request)) ? undefined : "Invalid Sec-WebSocket-Protocol header";
}

function createOwnServer(): Server {
  const http = modules.builtin("node:http") as { createServer(listener: unknown): Server };
  return http.createServer((_: Message, response: Response) =>
    response.writeHead(426, { "Content-Type": "text/plain" }).end(nameOf(426)),
  );
}

export class WebSocketServer extends EventEmitter {
  readonly options: Options;
  readonly clients: Set<WebSocket> | undefined;
  _server: Server | undefined;
  #state: "running" | "closing" | "closed" = "running";
  readonly #forwarders = Object.entries({
    listening: () => this.emit("listening"),
    error: (error: Error) => this.emit("error", error),
    upgrade: (request: Message, socket: Socket, head: Uint8Array) =>
      this.handleUpgrade(request, socket, head, client => this.emit("connection", client, request)),
  });

  constructor(options: Options = {}, onListening?: () => void) {
    super();
    const { port, host, backlog, server, noServer, clientTracking = true } = options;
    if ([port != null, server, noServer].filter(Boolean).length !== 1)
      throw new TypeError('One and only one of the "port", "server", or "noServer" options must be specified');
    this.options = { ...options };
    this.clients = clientTracking ? new Set() : undefined;
    this._server = port == null ? server : createOwnServer();
    for (const [event, forward] of this.#forwarders) this._server?.on(event, forward);
    if (port != null) this._server?.listen({ port, host, backlog }, onListening);
  }

  address(): unknown {
    if (this.options.noServer) throw new Error('The server is operating in "noServer" mode');
    return this._server?.address() ?? null;
  }

  shouldHandle(request: Message): boolean {
    return !this.options.path || request.url?.split("?")[0] === this.options.path;
  }

  handleUpgrade(request: Message, socket: Socket, head: Uint8Array, upgraded: Upgraded): void {
    socket.on("error", () => socket.destroy());
    const problem = request.method === "GET" ? problemWith(request) : "Invalid HTTP method";
    const verdict: Verdict = (accepted, status, message, headers) =>
      accepted ? this.#accept(request, socket, head, upgraded) : refuse(socket, status || 401, message, headers);
    const { verifyClient } = this.options;
    const info = { origin: request.headers.origin, secure: Boolean(Reflect.get(socket, "encrypted")), req: request };
    if (problem) {
      if (!this.emit("wsClientError", new Error(problem), socket, request))
        refuse(socket, request.method === "GET" ? 400 : 405, problem);
    } else if (!this.shouldHandle(request)) refuse(socket, 400);
    else if (verifyClient?.length === 2) verifyClient(info, verdict);
    else verdict(!verifyClient || Boolean(verifyClient(info)));
  }

  /** Open connections stay open, and `close` waits for them. */
  close(onClose?: (error?: Error) => void): void {
    if (this.#state === "closed") {
      if (onClose) nextTick(onClose, new Error("The server is not running"));
      return;
    }
    if (onClose) this.once("close", onClose);
    if (this.#state === "closing") return;
    this.#state = "closing";
    const server = this._server;
    this._server = undefined;
    for (const [event, forward] of this.#forwarders) server?.off(event, forward);
    if (this.options.port != null) server?.close(() => this.#announceClose());
    else if (!this.clients?.size) nextTick(() => this.#announceClose());
  }

  #accept(request: Message, socket: Socket, head: Uint8Array, upgraded: Upgraded): void {
    if (!socket.readable || !socket.writable) socket.destroy();
    else if (this.#state !== "running") refuse(socket, 503);
    else upgraded(this.#open(request, socket, head), request);
  }

  #open(request: Message, socket: Socket, head: Uint8Array): WebSocket {
    const { options, clients } = this;
    const client = new (options.WebSocket ?? WebSocket)(null);
    const offered = offeredBy(request);
    if (offered.length > 0)
      client.protocol =
        (options.handleProtocols ? options.handleProtocols(new Set(offered), request) : offered[0]) || "";
    validateHeaderValue("Sec-WebSocket-Protocol", client.protocol);
    const lines = [
      "HTTP/1.1 101 Switching Protocols",
      "Upgrade: websocket",
      "Connection: Upgrade",
      `Sec-WebSocket-Accept: ${acceptanceOf(request.headers["sec-websocket-key"] ?? "")}`,
      ...(client.protocol ? [`Sec-WebSocket-Protocol: ${client.protocol}`] : []),
    ];
    this.emit("headers", lines, request);
    socket.write(`${lines.join("\r\n")}\r\n\r\n`);
    client[ATTACH](socket, head, options);
    clients?.add(client);
    client.on("close", () => {
      clients?.delete(client);
      if (this.#state === "closing" && options.port == null && !clients?.size) nextTick(() => this.#announceClose());
    });
    return client;
  }

  #announceClose(): void {
    if (this.#state === "closed") return;
    this.#state = "closed";
    this.emit("close");
  }
}
