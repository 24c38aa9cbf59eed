import { AbortError, invalidArgType } from "#core/errors/index";
import { validateAbortSignal } from "#core/errors/validate";
import { host as loop, type Stores } from "#core/loop/host";
import { nextTick } from "#core/loop/microtasks";
import type { AbortSignal } from "#core/web/events/abort";
import { runWithStores } from "#node/async_hooks/local-storage";
import { Buffer } from "#node/buffer/buffer";
import { channel } from "#node/diagnostics_channel/channel";
import { initializeAs } from "#node/events/callable";
import { connect } from "#node/net/index";
import { checkedTimeout } from "#node/net/options";
import { streamClass } from "#node/stream/base";
import type { Failure } from "#node/stream/types";
import { type Agent, globalAgents } from "./agent";
import { ClientExchange, emitFailure } from "./client-exchange";
import { bracketed, hostOf, type OnSocket, type RequestOptions, requestArguments } from "./client-options";
import { connectionReset, headersSent, invalidProtocol, invalidToken, unescapedCharacters } from "./errors";
import type { HttpSocket } from "./http-socket";
import type { IncomingMessage } from "./incoming";
import { OutgoingMessage } from "./outgoing";
import { emitClose } from "./outgoing-body";
import { STATE } from "./outgoing-state";
import { type MessageReader, takeReadingOptions } from "./reader";
import { type GivenHeaders, isToken, pairsOf, uniqueNames } from "./syntax";

const PATH = Symbol("path");
const STORES = Symbol("stores");
const UNESCAPED = /[^\u0021-\u00ff]/;
const USUALLY_WITHOUT_BODY = new Set(["GET", "HEAD", "DELETE", "OPTIONS", "TRACE", "CONNECT"]);

const onCreated = channel("http.client.request.created");
const onStart = channel("http.client.request.start");

class RequestShape extends OutgoingMessage {
  declare [PATH]: string;
  declare [STORES]: Stores;
  declare agent: Agent | undefined;
  declare method: string;
  declare host: string;
  declare protocol: string;
  declare socketPath: string | undefined;
  declare timeout: number | undefined;
  declare maxHeadersCount: number | null;
  declare res: IncomingMessage | null;
  declare parser: MessageReader | null;
  declare aborted: boolean;
  declare reusedSocket: boolean;
  declare upgradeOrConnect: boolean;

  constructor(..._args: unknown[]) {
    super();
  }

  get path(): string {
    return this[PATH];
  }
  set path(path: string) {
    if (UNESCAPED.test(String(path))) throw unescapedCharacters();
    this[PATH] = path;
  }

  /** Agents call this with the socket to use, or with why there is none. */
  onSocket(socket: HttpSocket | undefined, error?: Failure): void {
    // The socket may fail before the exchange has begun to listen.
    let early: Failure;
    const remember = (failure: Error) => {
      early = failure;
    };
    socket?.on("error", remember);
    nextTick(
      runWithStores,
      this[STORES],
      () => {
        socket?.removeListener("error", remember);
        if (early) this.destroy(early);
        if (!socket || this.destroyed) return giveUp(this, socket, error);
        new ClientExchange(this, socket, this[STORES]);
        this._flush();
      },
      undefined,
      [],
    );
  }

  abort(): void {
    if (!this.aborted) nextTick(() => this.emit("abort"));
    this.aborted = true;
    this.destroy();
  }

  override destroy(error?: Failure): this {
    if (this.destroyed) return this;
    this.destroyed = true;
    this[STATE].errored = error;
    this.res?._dump();
    this.socket?.destroy(error);
    return this;
  }

  override setTimeout(millis: number, callback?: () => void): this {
    if (this.res?.readableEnded) return this;
    const delay = checkedTimeout(millis, "msecs");
    if (callback) this.once("timeout", callback);
    whenConnected(this, socket => socket.setTimeout(delay));
    return this;
  }

  clearTimeout(callback?: () => void): void {
    this.setTimeout(0, callback);
  }

  setNoDelay(enable?: boolean): void {
    whenConnected(this, socket => socket.setNoDelay?.(enable));
  }

  setSocketKeepAlive(enable?: boolean, initialDelay?: number): void {
    whenConnected(this, socket => socket.setKeepAlive?.(enable, initialDelay));
  }

  override _implicitHeader(): void {
    if (this._header) throw headersSent("render");
    this._storeHeader(requestLine(this));
  }

  override _finish(): void {
    super._finish();
    if (onStart.hasSubscribers) onStart.publish({ request: this });
  }
}

const requestLine = (request: ClientRequest) => `${request.method} ${request.path} HTTP/1.1\r\n`;

function whenConnected(request: ClientRequest, action: (socket: HttpSocket) => void): void {
  const withSocket = (socket: HttpSocket) =>
    socket.connecting ? socket.once("connect", () => action(socket)) : action(socket);
  if (request.socket) withSocket(request.socket);
  else request.once("socket", withSocket);
}

/** Ends a request that never got to use a socket. */
function giveUp(request: ClientRequest, socket: HttpSocket | undefined, cause: Failure): void {
  const error = cause || request.errored;
  request.destroyed = true;
  if (socket && !cause && request.agent && !socket.destroyed) socket.emit("free");
  else socket?.destroy();
  if (error || !request.aborted) emitFailure(request, error || connectionReset("socket hang up"));
  emitClose(request);
}

function chooseAgent({ agent, createConnection }: RequestOptions, fallback: Agent): Agent | undefined {
  if (agent === false) return new (fallback.constructor as typeof Agent)();
  if (agent == null) return typeof createConnection === "function" ? undefined : fallback;
  if (typeof agent.addRequest !== "function")
    throw invalidArgType("options.agent", ["Agent-like Object", "undefined", "false"], agent);
  return agent;
}

function checkedMethod(method: unknown): string {
  if (method != null && typeof method !== "string") throw invalidArgType("options.method", "string", method);
  if (method && !isToken(method)) throw invalidToken("Method", method);
  return method ? method.toUpperCase() : "GET";
}

function destroyOnAbort(request: ClientRequest, signal: AbortSignal): void {
  validateAbortSignal(signal, "options.signal");
  const abort = () => request.destroy(new AbortError(undefined, { cause: signal.reason }));
  if (signal.aborted) abort();
  else {
    signal.addEventListener("abort", abort, { once: true });
    request.once("close", () => signal.removeEventListener("abort", abort));
  }
}

function setHeaders(request: ClientRequest, options: RequestOptions, authority: string): void {
  const { headers, auth, setDefaultHeaders = true, setHost = setDefaultHeaders } = options;
  request._removedConnection = request._removedContLen = request._removedTE = !setDefaultHeaders;
  request[STATE].uniqueHeaders = uniqueNames(options.uniqueHeaders);
  let list = Array.isArray(headers) ? pairsOf(headers) : undefined;
  if (!list) {
    for (const [name, value] of pairsOf((headers ?? {}) as GivenHeaders)) request.setHeader(name, value);
    const host = request.getHeader("host");
    if (host && typeof host !== "string" && request.agent) throw invalidArgType("options.headers.host", "string", host);
    if (setHost && !host) request.setHeader("Host", authority);
    if (auth && !request.getHeader("authorization"))
      request.setHeader("Authorization", `Basic ${Buffer.from(auth).toString("base64")}`);
  }
  const proxy = request.protocol === "http:" ? request.agent?.proxyFor?.(options) : undefined;
  if (proxy) {
    if (request.path.startsWith("/")) request.path = `http://${authority}${request.path}`;
    if (list) list = [...list, ...proxy.headers(request.shouldKeepAlive)];
    else for (const [name, value] of proxy.headers(request.shouldKeepAlive)) request.setHeader(name, value);
  }
  if (list || request.getHeader("expect")) request._storeHeader(requestLine(request), list);
}

function connectWithoutAgent(request: ClientRequest, options: RequestOptions): void {
  const target = { ...options, path: options.socketPath };
  let isSettled = false;
  const settle: OnSocket = (error, socket) => {
    if (!isSettled) request.onSocket(error ? undefined : socket, error);
    isSettled = true;
  };
  try {
    const socket = options.createConnection ? options.createConnection(target, settle) : connect(target);
    if (socket) settle(null, socket);
  } catch (error) {
    settle(error as Error);
  }
}

export type ClientRequest = RequestShape;
export const ClientRequest = streamClass("ClientRequest", RequestShape, function (...args) {
  const [{ signal, ...options }, listener] = requestArguments(args);
  initializeAs(OutgoingMessage, this, { highWaterMark: options.highWaterMark });
  const fallback = options._defaultAgent ?? globalAgents.http;
  const agent = chooseAgent(options, fallback);
  this.agent = agent;
  this.path = options.path || "/";
  this.protocol = options.protocol || fallback.protocol;
  const expected = agent?.protocol || fallback.protocol;
  if (this.protocol !== expected) throw invalidProtocol(this.protocol, expected);
  options.protocol = this.protocol;
  const defaultPort = options.defaultPort || agent?.defaultPort;
  options.port ||= defaultPort || 80;
  this.host = options.host = hostOf(options);
  this.socketPath = options.socketPath;
  if (options.timeout !== undefined) this.timeout = checkedTimeout(options.timeout, "timeout");
  this.method = checkedMethod(options.method);
  takeReadingOptions(this, options, "");
  this.useChunkedEncodingByDefault = !USUALLY_WITHOUT_BODY.has(this.method);
  this.shouldKeepAlive = agent !== undefined && Boolean(agent.keepAlive || Number.isFinite(agent.maxSockets));
  this._last = !this.shouldKeepAlive;
  this.res = this.parser = this.maxHeadersCount = null;
  this.aborted = this.reusedSocket = this.upgradeOrConnect = false;
  this[STORES] = loop.frameStores();
  if (listener) this.once("response", listener);
  setHeaders(this, options, bracketed(this.host) + (Number(options.port) === defaultPort ? "" : `:${options.port}`));
  if (signal) destroyOnAbort(this, signal);
  if (agent) agent.addRequest(this, options);
  else connectWithoutAgent(this, options);
  if (onCreated.hasSubscribers) onCreated.publish({ request: this });
});
