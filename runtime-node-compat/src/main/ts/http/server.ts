import { outOfRange } from "#core/errors/index";
import { validateBoolean, validateFunction, validateInteger, validateObject } from "#core/errors/validate";
import { host as loop } from "#core/loop/host";
import { setInterval, type Timeout } from "#core/loop/timers";
import { initializeAs } from "#node/events/callable";
import { type ServerOptions as NetOptions, Server as NetServer } from "#node/net/server";
import { streamClass } from "#node/stream/base";
import type { Callback } from "#node/stream/types";
import type { HttpSocket } from "./http-socket";
import { IncomingMessage } from "./incoming";
import { type ReadingOptions, takeReadingOptions } from "./reader";
import { ServerConnection } from "./server-connection";
import { ServerResponse } from "./server-response";
import { uniqueNames } from "./syntax";

export type RequestListener = (request: IncomingMessage, response: ServerResponse) => void;

export interface ServerOptions extends NetOptions, ReadingOptions {
  IncomingMessage?: typeof IncomingMessage;
  ServerResponse?: typeof ServerResponse;
  requestTimeout?: number;
  headersTimeout?: number;
  keepAliveTimeout?: number;
  keepAliveTimeoutBuffer?: number;
  connectionsCheckingInterval?: number;
  requireHostHeader?: boolean;
  rejectNonStandardBodyWrites?: boolean;
  optimizeEmptyRequests?: boolean;
  uniqueHeaders?: string[];
  shouldUpgradeCallback?(request: IncomingMessage): boolean;
}

/** What a server keeps to itself. */
export interface Serving {
  IncomingMessage: typeof IncomingMessage;
  ServerResponse: typeof ServerResponse;
  optimizeEmptyRequests?: boolean;
  uniqueHeaders?: Set<string>;
  connections: Set<ServerConnection>;
}

const SERVING = Symbol("serving");
export const CHECKER = Symbol("http.server.connectionsCheckingInterval");

class ServerShape extends NetServer {
  declare [SERVING]: Serving | undefined;
  declare [CHECKER]: Timeout | undefined;
  declare timeout: number;
  declare requestTimeout: number;
  declare headersTimeout: number;
  declare keepAliveTimeout: number;
  declare keepAliveTimeoutBuffer: number;
  declare connectionsCheckingInterval: number;
  declare maxHeadersCount: number | null;
  declare maxRequestsPerSocket: number | null;
  declare httpAllowHalfOpen: boolean;
  declare requireHostHeader: boolean;
  declare rejectNonStandardBodyWrites: boolean;
  declare shouldUpgradeCallback: (request: IncomingMessage) => boolean;

  constructor(_options?: ServerOptions | RequestListener | null, _listener?: RequestListener) {
    super();
  }

  override close(callback?: Callback): this {
    stopServing(this);
    return super.close(callback);
  }

  closeAllConnections(): void {
    for (const { socket } of this[SERVING]?.connections ?? []) socket.destroy();
  }

  closeIdleConnections(): void {
    for (const { socket, isIdle } of this[SERVING]?.connections ?? []) if (isIdle) socket.destroy();
  }

  setTimeout(millis: number, callback?: () => void): this {
    this.timeout = millis;
    if (callback) this.on("timeout", callback);
    return this;
  }

  [Symbol.for("nodejs.rejection")](error: Error, event: string, subject: HttpSocket, response: ServerResponse): void {
    if (event !== "request")
      Reflect.get(NetServer.prototype, Symbol.for("nodejs.rejection")).call(this, error, event, subject);
    else if (response.headersSent || response.writableEnded) response.destroy();
    else {
      // What was set for the answer that failed must not leak.
      for (const name of response.getHeaderNames()) response.removeHeader(name);
      response.statusCode = 500;
      response.end("Internal Server Error");
    }
  }
}

function servingOf(server: Server): Serving {
  server[SERVING] ??= { IncomingMessage, ServerResponse, connections: new Set() };
  return server[SERVING];
}

/** Speaks HTTP on a socket. It is the listener of a server's connections. */
export function serveConnection(this: Server, socket: HttpSocket): void {
  this.shouldUpgradeCallback ??= hasUpgradeListener;
  new ServerConnection(this, servingOf(this), socket);
}

export function stopServing(server: Server): void {
  server.closeIdleConnections();
  server[CHECKER]?.close();
}

function hasUpgradeListener(this: Server): boolean {
  return this.listenerCount("upgrade") > 0;
}

function startChecking(this: Server): void {
  this[CHECKER]?.close();
  this[CHECKER] = setInterval(() => {
    const now = loop.elapsedMillis();
    for (const connection of servingOf(this).connections) connection.enforceDeadlines(now);
  }, this.connectionsCheckingInterval).unref();
}

/** Gives a server of any kind the settings of HTTP/1. Its caller connects `serveConnection`. */
export function setUpServing(server: Server, options: ServerOptions): void {
  const millis = (name: keyof ServerOptions, fallback: number) => {
    const { [name]: value = fallback } = options;
    validateInteger(value, name, 0);
    return value;
  };
  const flag = (name: keyof ServerOptions, fallback: boolean) => {
    const { [name]: value = fallback } = options;
    validateBoolean(value, `options.${name}`);
    return value;
  };
  takeReadingOptions(server, options, "");
  server.requestTimeout = millis("requestTimeout", 300_000);
  server.headersTimeout = millis("headersTimeout", Math.min(60_000, server.requestTimeout));
  if (server.requestTimeout > 0 && server.headersTimeout > server.requestTimeout)
    throw outOfRange("headersTimeout", "<= requestTimeout", server.headersTimeout);
  server.keepAliveTimeout = millis("keepAliveTimeout", 5000);
  server.keepAliveTimeoutBuffer = millis("keepAliveTimeoutBuffer", 1000);
  server.connectionsCheckingInterval = millis("connectionsCheckingInterval", 30_000);
  server.requireHostHeader = flag("requireHostHeader", true);
  server.rejectNonStandardBodyWrites = flag("rejectNonStandardBodyWrites", false);
  const { shouldUpgradeCallback = hasUpgradeListener } = options;
  validateFunction(shouldUpgradeCallback, "options.shouldUpgradeCallback");
  server.shouldUpgradeCallback = shouldUpgradeCallback;
  server.httpAllowHalfOpen = false;
  server.timeout = server.maxRequestsPerSocket = 0;
  server.maxHeadersCount = null;
  server[SERVING] = {
    IncomingMessage: options.IncomingMessage ?? IncomingMessage,
    ServerResponse: options.ServerResponse ?? ServerResponse,
    optimizeEmptyRequests: flag("optimizeEmptyRequests", false),
    uniqueHeaders: uniqueNames(options.uniqueHeaders),
    connections: new Set(),
  };
  server.on("listening", startChecking);
}

/** Reads `([options][, listener])`. */
export function serverArguments<Options extends object>(
  first: unknown,
  second: unknown,
): [Options, RequestListener | undefined] {
  if (typeof first === "function") return [{} as Options, first as RequestListener];
  if (first != null) validateObject(first, "options");
  return [(first ?? {}) as Options, second as RequestListener | undefined];
}

export type Server = ServerShape;
export const Server = streamClass("Server", ServerShape, function (first, second) {
  const [options, listener] = serverArguments<ServerOptions>(first, second);
  const { noDelay = true, keepAlive, keepAliveInitialDelay, highWaterMark, blockList } = options;
  initializeAs(NetServer, this, {
    allowHalfOpen: true,
    noDelay,
    keepAlive,
    keepAliveInitialDelay,
    highWaterMark,
    blockList,
  });
  setUpServing(this, options);
  if (listener) this.on("request", listener);
  this.on("connection", serveConnection);
});
