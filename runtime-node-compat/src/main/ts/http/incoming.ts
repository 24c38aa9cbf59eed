import { nextTick } from "#core/loop/microtasks";
import type { AbortController, AbortSignal } from "#core/web/events/abort";
import { initializeAs } from "#node/events/callable";
import { streamClass } from "#node/stream/base";
import { Readable } from "#node/stream/readable";
import type { Callback } from "#node/stream/types";
import type { ClientRequest } from "./client-request";
import type { HttpSocket } from "./http-socket";

export type ReceivedHeaders = Record<string, string | undefined>;
type HeaderLists = Record<string, string[]>;

/** Of these, a repeat is dropped. */
const SINGLE = new Set(
  `age authorization content-length content-type etag expires from host if-modified-since if-unmodified-since
  last-modified location max-forwards proxy-authorization referer retry-after server user-agent`.split(/\s+/),
);

const HEADERS = Symbol("headers");
const TRAILERS = Symbol("trailers");
const DISTINCT_HEADERS = Symbol("headersDistinct");
const DISTINCT_TRAILERS = Symbol("trailersDistinct");
const CONTROLLER = Symbol("controller");

class IncomingShape extends Readable {
  declare [HEADERS]: ReceivedHeaders | undefined;
  declare [TRAILERS]: ReceivedHeaders | undefined;
  declare [DISTINCT_HEADERS]: HeaderLists | undefined;
  declare [DISTINCT_TRAILERS]: HeaderLists | undefined;
  declare [CONTROLLER]: AbortController | undefined;
  declare socket: HttpSocket;
  declare client: HttpSocket;
  declare req: ClientRequest | undefined;
  declare httpVersionMajor: number | null;
  declare httpVersionMinor: number | null;
  declare httpVersion: string | null;
  declare complete: boolean;
  declare rawHeaders: string[];
  declare rawTrailers: string[];
  declare joinDuplicateHeaders: boolean;
  declare aborted: boolean;
  declare upgrade: boolean | null;
  declare url: string;
  declare method: string | null;
  declare statusCode: number | null;
  declare statusMessage: string | null;
  /** The program has begun to read the body. */
  declare _consuming: boolean;
  /** The body is being thrown away. */
  declare _dumped: boolean;

  constructor(_socket: HttpSocket) {
    super();
  }

  get connection(): HttpSocket {
    return this.socket;
  }
  set connection(socket: HttpSocket) {
    this.socket = socket;
  }
  get headers(): ReceivedHeaders {
    this[HEADERS] ??= merge(this, this.rawHeaders);
    return this[HEADERS];
  }
  set headers(value: ReceivedHeaders) {
    this[HEADERS] = value;
  }
  get trailers(): ReceivedHeaders {
    this[TRAILERS] ??= merge(this, this.rawTrailers);
    return this[TRAILERS];
  }
  set trailers(value: ReceivedHeaders) {
    this[TRAILERS] = value;
  }
  get headersDistinct(): HeaderLists {
    this[DISTINCT_HEADERS] ??= group(this.rawHeaders);
    return this[DISTINCT_HEADERS];
  }
  set headersDistinct(value: HeaderLists) {
    this[DISTINCT_HEADERS] = value;
  }
  get trailersDistinct(): HeaderLists {
    this[DISTINCT_TRAILERS] ??= group(this.rawTrailers);
    return this[DISTINCT_TRAILERS];
  }
  set trailersDistinct(value: HeaderLists) {
    this[DISTINCT_TRAILERS] = value;
  }

  /** Aborts if the connection is lost before the exchange is over. */
  get signal(): AbortSignal {
    this[CONTROLLER] ??= watchConnection(this);
    return this[CONTROLLER].signal;
  }

  setTimeout(millis: number, callback?: () => void): this {
    if (callback) this.on("timeout", callback);
    this.socket?.setTimeout(millis);
    return this;
  }

  override _read(): void {
    if (!this._consuming) this._readableState.readingMore = false;
    this._consuming = true;
    if (this.socket?.readable && !this.socket._paused) this.socket.resume();
  }

  override _destroy(error: Error | null, done: Callback): void {
    if (!this.readableEnded || !this.complete) {
      this.aborted = true;
      this.emit("aborted");
    }
    if (this.aborted && this.socket && !this.socket.destroyed) this.socket.destroy?.(error);
    // Programs older than the "error" event of messages do not listen to it.
    nextTick(() => done(this.listenerCount("error") > 0 ? error : null));
  }

  /** Takes headers, or trailers once the message is complete. */
  _addHeaderLines(namesAndValues: string[]): void {
    if (this.complete) {
      this.rawTrailers = namesAndValues;
      this[TRAILERS] = this[DISTINCT_TRAILERS] = undefined;
    } else {
      this.rawHeaders = namesAndValues;
      this[HEADERS] = undefined;
    }
  }

  _addHeaderLine(givenName: string, value: string, into: Record<string, unknown>): void {
    const name = givenName.toLowerCase();
    const earlier = into[name];
    if (name === "set-cookie") into[name] = Array.isArray(earlier) ? [...earlier, value] : [value];
    else if (typeof earlier !== "string") into[name] = value;
    else if (this.joinDuplicateHeaders || !SINGLE.has(name))
      into[name] = earlier + (name === "cookie" ? "; " : ", ") + value;
  }

  _dump(): void {
    if (this._dumped) return;
    this._dumped = true;
    this.removeAllListeners("data");
    this.resume();
  }
}

function merge(message: IncomingMessage, raw: string[] = []): ReceivedHeaders {
  const merged = {};
  for (let at = 0; at < raw.length; at += 2) message._addHeaderLine(raw[at], raw[at + 1], merged);
  return merged;
}

function group(raw: string[]): HeaderLists {
  const lists: HeaderLists = Object.create(null);
  for (let at = 0; at < raw.length; at += 2) {
    const name = raw[at].toLowerCase();
    lists[name] ??= [];
    lists[name].push(raw[at + 1]);
  }
  return lists;
}

function watchConnection(message: IncomingMessage): AbortController {
  const controller = new (import.meta.load<typeof import("#core/web/events/abort")>(
    "#core/web/events/abort",
  ).AbortController)();
  const { socket } = message;
  const abort = () => controller.abort();
  const response = message.req ? undefined : socket?._httpMessage;
  if (message.aborted || (response && socket.destroyed)) abort();
  else if (response) response.once("close", () => response.writableFinished || abort());
  message.once("aborted", abort);
  return controller;
}

export type IncomingMessage = IncomingShape;
export const IncomingMessage = streamClass("IncomingMessage", IncomingShape, function (socket) {
  initializeAs(Readable, this, socket ? { highWaterMark: socket.readableHighWaterMark } : undefined);
  // Reading ahead would count as the program's reading, and an unread body must be known as such.
  this._readableState.readingMore = true;
  this.socket = this.client = socket;
  this.httpVersionMajor = this.httpVersionMinor = this.httpVersion = null;
  this.complete = this.aborted = this.joinDuplicateHeaders = this._consuming = this._dumped = false;
  this.rawHeaders = [];
  this.rawTrailers = [];
  this.url = "";
  this.upgrade = this.method = this.statusCode = this.statusMessage = null;
});
