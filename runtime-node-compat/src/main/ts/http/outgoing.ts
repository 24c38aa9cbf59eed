import { invalidArgType, methodNotImplemented } from "#core/errors/index";
import { validateString } from "#core/errors/validate";
import { initializeAs } from "#node/events/callable";
import { Stream, streamClass } from "#node/stream/base";
import { cannotPipe } from "#node/stream/errors";
import { getDefaultHighWaterMark } from "#node/stream/side-state";
import type { Callback, Failure, Sink } from "#node/stream/types";
import { headersSent, invalidCharacter } from "./errors";
import type { HttpSocket } from "./http-socket";
import { type Chunk, endBody, flushOutput, send, writeBody, writeRaw } from "./outgoing-body";
import { renderHead } from "./outgoing-head";
import { OutgoingState, STATE } from "./outgoing-state";
import {
  type GivenHeaders,
  type HeaderValue,
  hasInvalidCharacter,
  pairsOf,
  validateHeaderName,
  validateHeaderValue,
} from "./syntax";

export interface OutgoingOptions {
  highWaterMark?: number;
  rejectNonStandardBodyWrites?: boolean;
}

/** Packages read and set the fields that are declared here, so their names are fixed. */
class OutgoingShape extends Stream {
  declare [STATE]: OutgoingState;
  /** What waits for the message's turn on a socket. */
  declare outputData: { data: Chunk; encoding: string | undefined; callback: Callback | undefined }[];
  declare outputSize: number;
  declare writable: boolean;
  declare destroyed: boolean;
  declare finished: boolean;
  declare chunkedEncoding: boolean;
  declare useChunkedEncodingByDefault: boolean;
  declare shouldKeepAlive: boolean;
  declare maxRequestsOnConnectionReached: boolean;
  declare sendDate: boolean;
  declare strictContentLength: boolean;
  declare statusCode: number | undefined;
  declare agent: unknown;
  /** The connection closes after this message. */
  declare _last: boolean;
  declare _closed: boolean;
  declare _header: string | null;
  declare _headerSent: boolean;
  declare _hasBody: boolean;
  declare _trailer: string;
  declare _contentLength: number | null;
  declare _keepAliveTimeout: number;
  declare _maxRequestsPerSocket: number | null | undefined;
  declare _removedConnection: boolean;
  declare _removedContLen: boolean;
  declare _removedTE: boolean;

  constructor(_options?: OutgoingOptions) {
    super();
  }

  get socket(): HttpSocket | null {
    return this[STATE]?.socket;
  }
  set socket(socket: HttpSocket | null) {
    const state = this[STATE];
    for (let count = 0; count < state.corked; count++) {
      socket?.cork();
      state.socket?.uncork();
    }
    state.socket = socket;
  }
  get connection(): HttpSocket | null {
    return this.socket;
  }
  set connection(socket: HttpSocket | null) {
    this.socket = socket;
  }
  get errored(): Failure {
    return this[STATE]?.errored;
  }
  get closed(): boolean {
    return this._closed;
  }
  get headersSent(): boolean {
    return Boolean(this._header);
  }
  get writableEnded(): boolean {
    return this.finished;
  }
  get writableFinished(): boolean {
    return this[STATE]?.hasLeft;
  }
  get writableObjectMode(): boolean {
    return false;
  }
  get writableLength(): number {
    return this.outputSize + (this.socket?.writableLength ?? 0);
  }
  get writableHighWaterMark(): number {
    return this.socket ? this.socket.writableHighWaterMark : this[STATE]?.highWaterMark;
  }
  get writableCorked(): number {
    return this[STATE]?.corked;
  }
  get writableNeedDrain(): boolean {
    return !this.destroyed && !this.finished && this[STATE]?.needsDrain;
  }

  setHeader(name: string, value: HeaderValue): this {
    if (this._header) throw headersSent("set");
    validateHeaderName(name);
    validateHeaderValue(name, value);
    this[STATE].headers.set(name.toLowerCase(), [name, value]);
    return this;
  }

  setHeaders(headers: Map<string, HeaderValue>): this {
    if (this._header) throw headersSent("set");
    if (Array.isArray(headers) || typeof headers?.keys !== "function" || typeof headers.get !== "function")
      throw invalidArgType("headers", ["Headers", "Map"], headers);
    const cookies: string[] = [];
    for (const [name, value] of headers) {
      if (name === "set-cookie") cookies.push(...([value].flat() as string[]));
      else this.setHeader(name, value);
    }
    if (cookies.length > 0) this.setHeader("set-cookie", cookies);
    return this;
  }

  appendHeader(name: string, value: HeaderValue): this {
    if (this._header) throw headersSent("append");
    validateHeaderName(name);
    validateHeaderValue(name, value);
    const earlier = this[STATE].headers.get(name.toLowerCase());
    if (!earlier) return this.setHeader(name, value);
    earlier[1] = [earlier[1], value].flat() as string[];
    return this;
  }

  getHeader(name: string): HeaderValue | undefined {
    validateString(name, "name");
    return this[STATE].headers.get(name.toLowerCase())?.[1];
  }

  hasHeader(name: string): boolean {
    validateString(name, "name");
    return this[STATE].headers.has(name.toLowerCase());
  }

  getHeaderNames(): string[] {
    return [...this[STATE].headers.keys()];
  }

  getRawHeaderNames(): string[] {
    return Array.from(this[STATE].headers.values(), ([name]) => name);
  }

  getHeaders(): Record<string, HeaderValue> {
    const headers = Object.create(null);
    for (const [key, [, value]] of this[STATE].headers) headers[key] = value;
    return headers;
  }

  removeHeader(name: string): void {
    validateString(name, "name");
    if (this._header) throw headersSent("remove");
    const key = name.toLowerCase();
    if (key === "connection") this._removedConnection = true;
    else if (key === "content-length") this._removedContLen = true;
    else if (key === "transfer-encoding") this._removedTE = true;
    else if (key === "date") this.sendDate = false;
    this[STATE].headers.delete(key);
  }

  addTrailers(trailers: GivenHeaders): void {
    this._trailer = "";
    for (const [name, given] of pairsOf(trailers)) {
      validateHeaderName(name, "Trailer name");
      const values = [given].flat();
      for (const value of this[STATE].uniqueHeaders?.has(name.toLowerCase()) ? [values.join("; ")] : values) {
        if (hasInvalidCharacter(value)) throw invalidCharacter("trailer content", name);
        this._trailer += `${name}: ${value}\r\n`;
      }
    }
  }

  flushHeaders(): void {
    if (!this._header) this._implicitHeader();
    this._send("", "latin1");
  }

  write(chunk: unknown, encoding?: string | Callback, callback?: Callback): boolean {
    const hasRoom =
      typeof encoding === "function"
        ? writeBody(this, chunk, undefined, encoding)
        : writeBody(this, chunk, encoding, callback);
    if (!hasRoom) this[STATE].needsDrain = true;
    return hasRoom;
  }

  end(chunk?: unknown, encoding?: string | Callback, callback?: Callback): this {
    if (typeof chunk === "function") endBody(this, undefined, undefined, chunk as Callback);
    else if (typeof encoding === "function") endBody(this, chunk, undefined, encoding);
    else endBody(this, chunk, encoding, typeof callback === "function" ? callback : undefined);
    return this;
  }

  cork(): void {
    this[STATE].corked++;
    this.socket?.cork();
  }

  uncork(): void {
    if (this[STATE].corked === 0) return;
    this[STATE].corked--;
    this.socket?.uncork();
  }

  setTimeout(millis: number, callback?: () => void): this {
    if (callback) this.on("timeout", callback);
    if (this.socket) this.socket.setTimeout(millis);
    else this.once("socket", (socket: HttpSocket) => socket.setTimeout(millis));
    return this;
  }

  destroy(error?: Failure): this {
    if (this.destroyed) return this;
    this.destroyed = true;
    this[STATE].errored = error;
    if (this.socket) this.socket.destroy(error);
    else this.once("socket", (socket: HttpSocket) => socket.destroy(error));
    return this;
  }

  override pipe<Destination extends Sink>(destination: Destination): Destination {
    this.emit("error", cannotPipe());
    return destination;
  }

  _implicitHeader(): void {
    throw methodNotImplemented("_implicitHeader()");
  }

  /** Without headers, it takes those that were set. */
  _storeHeader(firstLine: string, headers?: GivenHeaders | null): void {
    renderHead(this, firstLine, headers);
  }

  _send(data: Chunk, encoding?: string, callback?: Callback): boolean {
    return send(this, data, encoding, callback);
  }

  _writeRaw(data: Chunk, encoding?: string, callback?: Callback): boolean {
    return writeRaw(this, data, encoding, callback);
  }

  /** All has been handed to the socket. */
  _finish(): void {
    this.emit("prefinish");
  }

  /** Sends what has waited for the socket. */
  _flush(): void {
    const { socket } = this;
    if (!socket?.writable) return;
    const hasRoom = flushOutput(this, socket);
    if (this.finished) this._finish();
    else if (hasRoom) this[STATE].announceDrain(this);
  }

  [Symbol.for("nodejs.rejection")](error: Error): void {
    this.destroy(error);
  }
}

export type OutgoingMessage = OutgoingShape;
export const OutgoingMessage = streamClass("OutgoingMessage", OutgoingShape, function (options) {
  initializeAs(Stream, this);
  this[STATE] = new OutgoingState(
    options?.highWaterMark ?? getDefaultHighWaterMark(),
    options?.rejectNonStandardBodyWrites === true,
  );
  this.outputData = [];
  this.outputSize = this._keepAliveTimeout = 0;
  this.writable = this.shouldKeepAlive = this.useChunkedEncodingByDefault = this._hasBody = true;
  this.destroyed = this.finished = this.chunkedEncoding = this.sendDate = this.strictContentLength = false;
  this._last = this._closed = this._headerSent = this.maxRequestsOnConnectionReached = false;
  this._removedConnection = this._removedContLen = this._removedTE = false;
  this._header = this._contentLength = null;
  this._trailer = "";
});
