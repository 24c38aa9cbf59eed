import { host as loop } from "#core/loop/host";
import { nextTick } from "#core/loop/microtasks";
import { Buffer } from "#node/buffer/buffer";
import { channel } from "#node/diagnostics_channel/channel";
import { connectionReset, requestTimeout, socketEncoding } from "./errors";
import type { HttpSocket } from "./http-socket";
import type { IncomingMessage } from "./incoming";
import { emitClose } from "./outgoing-body";
import { STATE } from "./outgoing-state";
import { HTTPParser, STOP_PARSING } from "./parser";
import { type MessageListener, MessageReader } from "./reader";
import type { Server, Serving } from "./server";
import type { ServerResponse } from "./server-response";
import { STATUS_CODES } from "./status-codes";
import { CONTINUE } from "./syntax";

const onRequestStart = channel("http.server.request.start");
const onResponseFinish = channel("http.server.response.finish");

const STATUS_FOR_ERROR: Record<string, number | undefined> = {
  HPE_HEADER_OVERFLOW: 431,
  HPE_CHUNK_EXTENSIONS_OVERFLOW: 413,
  ERR_HTTP_REQUEST_TIMEOUT: 408,
};

function ignore(): void {}

function refuseEncoding(): never {
  throw socketEncoding();
}

/** A server's side of one connection: it reads requests, and sends their responses in the same order. */
export class ServerConnection implements MessageListener {
  readonly socket: HttpSocket;
  readonly #server: Server;
  readonly #serving: Serving;
  readonly #reader: MessageReader;
  /** Those that have not finished. The first has the socket. */
  readonly #responses: ServerResponse[] = [];
  /** The bytes of responses that wait for their turn. */
  #pendingBytes = 0;
  #requestCount = 0;
  #awaitsNextRequest = false;
  /** When the request that is being read began, if there is one. A new connection owes one. */
  #requestStart: number | undefined = loop.elapsedMillis();
  #hasHead = false;

  readonly #listeners = {
    data: (chunk: Buffer | string) => this.#onData(typeof chunk === "string" ? Buffer.from(chunk) : chunk),
    end: () => this.#onEnd(),
    error: (error: Error) => this.#onError(error),
    close: () => this.#onClose(),
    drain: () => this.#onDrain(),
    timeout: () => this.#onTimeout(),
  };

  constructor(server: Server, serving: Serving, socket: HttpSocket) {
    this.socket = socket;
    this.#server = server;
    this.#serving = serving;
    this.#reader = new MessageReader(HTTPParser.REQUEST, socket, serving.IncomingMessage, server, this);
    socket.server = server;
    socket._paused = false;
    socket.setEncoding = refuseEncoding;
    if (server.timeout) socket.setTimeout?.(server.timeout);
    serving.connections.add(this);
    for (const [event, listener] of Object.entries(this.#listeners)) socket.on(event, listener);
  }

  get isIdle(): boolean {
    return this.#requestStart === undefined && !this.#hasHead && (this.socket._httpMessage?.finished ?? true);
  }

  /** Fails a request that is taking too long to arrive. */
  enforceDeadlines(now: number): void {
    if (this.#requestStart === undefined) return;
    const { headersTimeout, requestTimeout: wholeTimeout } = this.#server;
    const age = now - this.#requestStart;
    if ((!this.#hasHead && headersTimeout > 0 && age > headersTimeout) || (wholeTimeout > 0 && age > wholeTimeout)) {
      this.#requestStart = undefined;
      this.#onError(requestTimeout());
    }
  }

  #onData(bytes: Buffer): void {
    const parsed = this.#reader.execute(bytes);
    const request = this.#reader.incoming;
    if (typeof parsed !== "number") this.#onError(parsed);
    else if (request?.upgrade) this.#handOver(request, bytes.subarray(parsed));
    else if (this.#reader.isInsideMessage) {
      this.#requestStart ??= loop.elapsedMillis();
      this.#endKeepAliveWait();
    }
  }

  #endKeepAliveWait(): void {
    if (this.#awaitsNextRequest) this.socket.setTimeout(this.#server.timeout || 0);
    this.#awaitsNextRequest = false;
  }

  onHead(request: IncomingMessage, keepAlive: boolean): number | undefined {
    const [server, serving, socket] = [this.#server, this.#serving, this.socket];
    this.#hasHead = true;
    this.#endKeepAliveWait();
    if (request.upgrade) {
      request.upgrade = request.method === "CONNECT" || Boolean(server.shouldUpgradeCallback(request));
      if (request.upgrade) return STOP_PARSING;
    }
    if (!socket._paused && (socket.writableNeedDrain || this.#pendingBytes >= socket.writableHighWaterMark)) {
      // The client sends requests faster than it reads responses.
      socket._paused = true;
      socket.pause();
    }
    const response = new serving.ServerResponse(request, {
      highWaterMark: socket.writableHighWaterMark,
      rejectNonStandardBodyWrites: server.rejectNonStandardBodyWrites,
    });
    response._keepAliveTimeout = server.keepAliveTimeout;
    response._maxRequestsPerSocket = server.maxRequestsPerSocket;
    response.shouldKeepAlive = keepAlive;
    response[STATE].uniqueHeaders = serving.uniqueHeaders;
    response[STATE].onPending = this.#onPending;
    if (onRequestStart.hasSubscribers) onRequestStart.publish({ request, response, socket, server });
    if (serving.optimizeEmptyRequests) closeIfEmpty(request);
    this.#responses.push(response);
    if (!socket._httpMessage) response.assignSocket(socket);
    response.on("finish", () => this.#onFinish(request, response));
    this.#dispatch(request, response);
    return undefined;
  }

  onMessageEnd(): void {
    this.#requestStart = undefined;
    this.#hasHead = false;
  }

  #dispatch(request: IncomingMessage, response: ServerResponse): void {
    const server = this.#server;
    if (request.httpVersion !== "1.1") {
      server.emit("request", request, response);
      return;
    }
    const { host, expect } = request.headers;
    const limit = server.maxRequestsPerSocket || Number.POSITIVE_INFINITY;
    response.maxRequestsOnConnectionReached = ++this.#requestCount >= limit;
    if (host === undefined && server.requireHostHeader) response.writeHead(400, ["Connection", "close"]).end();
    else if (this.#requestCount > limit) {
      server.emit("dropRequest", request, this.socket);
      response.writeHead(503).end();
    } else if (expect === undefined) server.emit("request", request, response);
    else if (CONTINUE.test(expect)) {
      response._expect_continue = true;
      if (server.emit("checkContinue", request, response)) return;
      response.writeContinue();
      server.emit("request", request, response);
    } else if (!server.emit("checkExpectation", request, response)) response.writeHead(417).end();
  }

  #onFinish(request: IncomingMessage, response: ServerResponse): void {
    const [server, socket] = [this.#server, this.socket];
    if (this.#responses[0] !== response) return;
    if (onResponseFinish.hasSubscribers) onResponseFinish.publish({ request, response, socket, server });
    this.#responses.shift();
    if (!request._consuming && !request.readableDidRead) request._dump();
    response.detachSocket(socket);
    nextTick(emitClose, response);
    if (response._last) {
      if (typeof socket.destroySoon === "function") socket.destroySoon();
      else socket.end();
    } else if (this.#responses.length > 0) this.#responses[0].assignSocket(socket);
    else if (server.keepAliveTimeout && typeof socket.setTimeout === "function" && socket.parser) {
      // A little longer than was announced, so that a request sent at the last moment is not cut off.
      socket.setTimeout(server.keepAliveTimeout + (server.keepAliveTimeoutBuffer || 0));
      this.#awaitsNextRequest = true;
    }
  }

  /** Gives the socket to the listener of "upgrade" or "connect". */
  #handOver(request: IncomingMessage, head: Buffer): void {
    const { socket } = this;
    for (const [event, listener] of Object.entries(this.#listeners)) socket.removeListener(event, listener);
    Reflect.deleteProperty(socket, "setEncoding");
    this.#release();
    socket.readableFlowing = null;
    if (!this.#server.emit(request.method === "CONNECT" ? "connect" : "upgrade", request, socket, head))
      socket.destroy();
  }

  readonly #onPending = (change: number): void => {
    this.#pendingBytes += change;
    this.#resumeIfCaughtUp();
  };

  #resumeIfCaughtUp(): void {
    const { socket } = this;
    if (!socket._paused || socket.writableNeedDrain || this.#pendingBytes > socket.writableHighWaterMark) return;
    socket._paused = false;
    socket.resume();
  }

  #onDrain(): void {
    this.#resumeIfCaughtUp();
    const response = this.socket._httpMessage;
    response?.[STATE].announceDrain(response);
  }

  #onEnd(): void {
    const error = this.#reader.finish();
    const last = this.#responses.at(-1);
    if (error) this.#onError(error);
    else if (last && this.#server.httpAllowHalfOpen) last._last = true;
    else this.socket.end();
  }

  #onError(error: Error & { code?: string }): void {
    const { socket } = this;
    if (socket.listenerCount("error", ignore) === 0)
      socket.removeListener("error", this.#listeners.error).on("error", ignore);
    if (this.#server.emit("clientError", error, socket)) return;
    if (socket.writable && !socket._httpMessage?._headerSent) {
      const status = STATUS_FOR_ERROR[error.code ?? ""] ?? 400;
      socket.write(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`);
    }
    socket.destroy(error);
  }

  #onTimeout(): void {
    const { socket } = this;
    const request = this.#reader.incoming;
    const heard = [
      request?.complete === false && request.emit("timeout", socket),
      socket._httpMessage?.emit("timeout", socket),
      this.#server.emit("timeout", socket),
    ];
    if (!heard.includes(true)) socket.destroy();
  }

  #onClose(): void {
    const unfinished = this.#reader.incoming?.complete === false ? this.#reader.incoming : undefined;
    for (const response of this.#responses.splice(0)) {
      response.req.destroy(connectionReset("aborted"));
      if (response !== this.socket._httpMessage) nextTick(emitClose, response);
    }
    if (unfinished?._consuming) unfinished.destroy(connectionReset("aborted"));
    this.#release();
  }

  #release(): void {
    this.#serving.connections.delete(this);
    this.#reader.release();
  }
}

/** Spares a request without a body the events of a stream. */
function closeIfEmpty(request: IncomingMessage): void {
  if (request.headers["content-length"] !== undefined || request.headers["transfer-encoding"] !== undefined) return;
  request._dumped = true;
  Object.assign(request._readableState, {
    ended: true,
    endEmitted: true,
    destroyed: true,
    closed: true,
    closeEmitted: true,
  });
}
