import { validateFunction, validateObject } from "#core/errors/validate";
import {
  type ServerOptions as Http1Options,
  type Server as Http1Server,
  Server as PlainHttp1Server,
  serveConnection,
  serverArguments,
  setUpServing,
  stopServing,
} from "#node/http/server";
import { tls } from "#node/http/tls";
import { Server as NetServer } from "#node/net/server";
import type { Callback } from "#node/stream/types";
import type { Headers } from "./headers";
import { Http2ServerRequest } from "./request";
import { Http2ServerResponse } from "./response";
import { ServerHttp2Session } from "./server-session";
import type { ServerHttp2Stream } from "./server-stream";
import type { AnySocket, SessionOptions } from "./session";
import { type Settings, toPairs } from "./settings";

interface ServerOptions extends SessionOptions {
  Http2ServerRequest?: typeof Http2ServerRequest;
  Http2ServerResponse?: typeof Http2ServerResponse;
  Http1IncomingMessage?: Http1Options["IncomingMessage"];
  Http1ServerResponse?: Http1Options["ServerResponse"];
  http1Options?: Http1Options;
  allowHTTP1?: boolean;
  origins?: string[];
  ALPNCallback?: unknown;
}

type ServerClass = new (options: object) => NetServer;

const NO_HTTP_1 =
  "HTTP/1.0 403 Forbidden\r\nContent-Type: text/plain\r\n\r\nThis server speaks only HTTP/2, which the client must ask for with ALPN.\n";

/** The same server, on TCP or on TLS. */
function serverOn(Base: ServerClass, name: string, connectionEvent: string) {
  class Http2Server extends Base {
    timeout = 0;
    readonly #options: ServerOptions;
    readonly #sessions = new Set<ServerHttp2Session>();

    constructor(options: ServerOptions, transport: object) {
      super({ ...options, ...transport });
      toPairs(options.settings);
      this.#options = { ...options };
      this.on(connectionEvent, this.#onConnection);
    }

    setTimeout(millis: number, callback?: () => void): this {
      this.timeout = millis;
      if (callback === undefined) return this;
      validateFunction(callback, "callback");
      return this.on("timeout", callback);
    }

    updateSettings(settings: Partial<Settings>): void {
      toPairs(settings);
      this.#options.settings = { ...this.#options.settings, ...settings };
    }

    override close(callback?: Callback): this {
      if (this.#options.allowHTTP1 && "closeIdleConnections" in this) stopServing(this as unknown as Http1Server);
      for (const session of this.#sessions) session.close();
      return super.close(callback);
    }

    #onConnection(socket: AnySocket): void {
      if (socket.alpnProtocol === false || socket.alpnProtocol === "http/1.1") {
        if (this.#options.allowHTTP1) serveConnection.call(this as unknown as Http1Server, socket);
        else if (!this.emit("unknownProtocol", socket))
          socket.on("error", () => {}).end(NO_HTTP_1, () => socket.destroy());
        return;
      }
      const session = new ServerHttp2Session(socket, this.#options, this);
      this.#sessions.add(session);
      session.once("close", () => this.#sessions.delete(session));
      session.on("error", (error: Error) => this.emit("sessionError", error, session));
      session.on("stream", (stream: ServerHttp2Stream, headers: Headers, flags: number, raw: string[]) => {
        const isCompatible = ["request", "checkContinue", "checkExpectation", "connect"].some(
          event => this.listenerCount(event) > 0,
        );
        if (isCompatible) this.#serveCompatibly(stream, headers, raw);
        this.emit("stream", stream, headers, flags, raw);
      });
      if (this.timeout) session.setTimeout(this.timeout, () => this.emit("timeout", session) || session.destroy());
      if (socket.encrypted && this.#options.origins) session.origin(...this.#options.origins);
      this.emit("session", session);
    }

    #serveCompatibly(stream: ServerHttp2Stream, headers: Headers, raw: string[]): void {
      const request = new (this.#options.Http2ServerRequest ?? Http2ServerRequest)(stream, headers, undefined, raw);
      const response = new (this.#options.Http2ServerResponse ?? Http2ServerResponse)(stream);
      response.req = request;
      if (headers[":method"] === "CONNECT") {
        if (!this.emit("connect", request, response)) response.writeHead(405).end();
      } else if (headers.expect === undefined) this.emit("request", request, response);
      else if (headers.expect !== "100-continue") {
        if (!this.emit("checkExpectation", request, response)) response.writeHead(417).end();
      } else if (!this.emit("checkContinue", request, response)) {
        response.writeContinue();
        this.emit("request", request, response);
      }
    }
  }
  return Object.defineProperty(Http2Server, "name", { value: name });
}

const PlainServer = serverOn(NetServer, "Http2Server", "connection");
let SecureServer: typeof PlainServer | undefined;

export function createServer(first?: unknown, second?: unknown): NetServer {
  const [options, listener] = serverArguments<ServerOptions>(first, second);
  const server = new PlainServer(options, { allowHalfOpen: false });
  return listener ? server.on("request", listener) : server;
}

export function createSecureServer(first?: unknown, second?: unknown): NetServer {
  const [options, listener] = serverArguments<ServerOptions>(first, second);
  SecureServer ??= serverOn(tls().Server, "Http2SecureServer", "secureConnection");
  const server = new SecureServer(
    options,
    options.ALPNCallback ? {} : { ALPNProtocols: options.allowHTTP1 ? ["h2", "http/1.1"] : ["h2"] },
  );
  if (options.allowHTTP1) {
    const { Http1IncomingMessage: IncomingMessage, Http1ServerResponse: ServerResponse } = options;
    const { closeIdleConnections, closeAllConnections } = PlainHttp1Server.prototype;
    Object.assign(server, { closeIdleConnections, closeAllConnections });
    setUpServing(server as unknown as Http1Server, { IncomingMessage, ServerResponse, ...options.http1Options });
  }
  server.on(
    "tlsClientError",
    (error: Error, socket: AnySocket) => server.emit("clientError", error, socket) || socket.destroy(),
  );
  return listener ? server.on("request", listener) : server;
}

export function performServerHandshake(socket: AnySocket, options: SessionOptions = {}): ServerHttp2Session {
  validateObject(options as unknown, "options");
  return new ServerHttp2Session(socket, options);
}
