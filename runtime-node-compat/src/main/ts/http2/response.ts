import { validateFunction, validateObject, validateString } from "#core/errors/validate";
import { nextTick } from "#core/loop/microtasks";
import { type GivenHeaders, linkText, pairsOf, validateHeaderName } from "#node/http/syntax";
import type { Socket } from "#node/net/socket";
import { Stream } from "#node/stream/base";
import { writeAfterEnd } from "#node/stream/errors";
import type { Callback, Failure } from "#node/stream/types";
import { http2Error, invalidStatus, invalidValue } from "./errors";
import type { Headers } from "./headers";
import type { Http2ServerRequest } from "./request";
import { forbidsBody, type ServerHttp2Stream } from "./server-stream";
import { socketOf } from "./stream-socket";

type Value = Headers[string];

const STATE = Symbol("response");

function checkedName(given: string, value: Value): string {
  validateString(given, "name");
  const name = given.trim().toLowerCase();
  if (name.startsWith(":")) throw http2Error("PSEUDOHEADER_NOT_ALLOWED");
  validateHeaderName(name);
  if (value == null) throw invalidValue(name, value);
  return name;
}

function keyOf(name: string): string {
  validateString(name, "name");
  return name.trim().toLowerCase();
}

/** A stream's response, in the shape of a ServerResponse. */
export class Http2ServerResponse extends Stream {
  readonly [STATE] = {
    headers: Object.create(null) as Headers,
    trailers: Object.create(null) as Headers,
    status: 200,
    hasEnded: false,
    isClosed: false,
  };
  readonly stream: ServerHttp2Stream;
  req: Http2ServerRequest | undefined;
  sendDate = true;
  writable = true;

  constructor(stream: ServerHttp2Stream) {
    super();
    this.stream = stream;
    stream.on("drain", () => this.emit("drain"));
    stream.on("timeout", () => this.emit("timeout"));
    stream.on("wantTrailers", () => stream.sendTrailers(this[STATE].trailers));
    stream.on("close", () => {
      this[STATE].isClosed = true;
      this.emit("finish");
      this.emit("close");
    });
  }

  get socket(): Socket | undefined {
    return this[STATE].isClosed ? undefined : socketOf(this.stream);
  }
  get connection(): Socket | undefined {
    return this.socket;
  }
  get headersSent(): boolean {
    return this.stream.headersSent;
  }
  get _header(): boolean {
    return this.headersSent;
  }
  get finished(): boolean {
    return this[STATE].hasEnded;
  }
  get writableEnded(): boolean {
    return this[STATE].hasEnded;
  }
  get writableFinished(): boolean {
    return this.stream.writableFinished;
  }
  get writableLength(): number {
    return this.stream.writableLength;
  }
  get writableHighWaterMark(): number {
    return this.stream.writableHighWaterMark;
  }
  get writableCorked(): number {
    return this.stream.writableCorked;
  }
  get writableNeedDrain(): boolean {
    return this.stream.writableNeedDrain;
  }
  get statusCode(): number {
    return this[STATE].status;
  }
  set statusCode(given: number) {
    const code = given | 0;
    if (code >= 100 && code < 200) throw http2Error("INFO_STATUS_NOT_ALLOWED");
    if (code < 100 || code > 599) throw invalidStatus(code);
    this[STATE].status = code;
  }
  /** HTTP/2 has no reason phrase. */
  get statusMessage(): string {
    return "";
  }
  set statusMessage(_ignored: string) {}

  setHeader(given: string, value: Value): this {
    if (this.headersSent) throw http2Error("HEADERS_SENT");
    const name = checkedName(given, value);
    // Code that was written for HTTP/1 sets it freely.
    if (name !== "connection") this[STATE].headers[name] = value;
    return this;
  }

  appendHeader(name: string, value: Value): this {
    const earlier = this[STATE].headers[checkedName(name, value)];
    return this.setHeader(name, earlier === undefined ? value : ([earlier, value].flat() as string[]));
  }

  getHeader(name: string): Value {
    return this[STATE].headers[keyOf(name)];
  }

  hasHeader(name: string): boolean {
    return keyOf(name) in this[STATE].headers;
  }

  getHeaderNames(): string[] {
    return Object.keys(this[STATE].headers);
  }

  getHeaders(): Headers {
    return Object.assign(Object.create(null), this[STATE].headers);
  }

  removeHeader(name: string): void {
    const key = keyOf(name);
    if (this.headersSent) throw http2Error("HEADERS_SENT");
    if (key === "date") this.sendDate = false;
    delete this[STATE].headers[key];
  }

  setTrailer(name: string, value: Value): void {
    this[STATE].trailers[checkedName(name, value)] = value;
  }

  addTrailers(trailers: Headers): void {
    for (const [name, value] of Object.entries(trailers)) this.setTrailer(name, value);
  }

  writeHead(code: number, second?: string | GivenHeaders, third?: GivenHeaders): this {
    if (this.headersSent) throw http2Error("HEADERS_SENT");
    if (this.stream.closed) return this;
    const headers = (typeof second === "object" ? second : third) ?? {};
    const pairs = pairsOf(headers);
    for (const [name] of pairs) delete this[STATE].headers[keyOf(name)];
    for (const [name, value] of pairs) this.appendHeader(name, value as Value);
    this.statusCode = code;
    const { headers: all, status } = this[STATE];
    this.stream.respond({ ...all, ":status": status }, { waitForTrailers: true, sendDate: this.sendDate });
    return this;
  }

  _implicitHeader(): void {
    this.writeHead(this.statusCode);
  }

  flushHeaders(): void {
    if (!this.headersSent) this._implicitHeader();
  }

  write(chunk: unknown, encoding?: string | Callback, callback?: Callback): boolean {
    const done = typeof encoding === "function" ? encoding : callback;
    this.flushHeaders();
    if (!this.finished && !this.stream.closed && !this.stream.writableEnded)
      return this.stream.write(chunk, encoding, callback);
    const isIgnored = !this.finished && (this.stream.headRequest || forbidsBody(this.statusCode));
    if (done) nextTick(done, isIgnored ? null : this.finished ? writeAfterEnd() : http2Error("INVALID_STREAM"));
    return isIgnored;
  }

  end(...args: unknown[]): this {
    const done = args.find(value => typeof value === "function") as Callback | undefined;
    const [chunk, encoding] = args.filter(value => value !== done);
    if (done && (this[STATE].isClosed || this.finished)) nextTick(done);
    else if (done) this.once("finish", done);
    if (this.finished) return this;
    if (chunk != null) this.write(chunk, encoding as string | undefined);
    this.flushHeaders();
    this[STATE].hasEnded = true;
    this.stream.end();
    return this;
  }

  cork(): void {
    this.stream.cork();
  }

  uncork(): void {
    this.stream.uncork();
  }

  destroy(error?: Failure): void {
    this.stream.destroy(error);
  }

  setTimeout(millis: number, callback?: () => void): this {
    this.stream.setTimeout(millis, callback);
    return this;
  }

  writeInformation(status: number, headers?: Headers): boolean {
    if (this.headersSent || this.stream.closed) return false;
    this.stream.additionalHeaders({ ...headers, ":status": status });
    return true;
  }

  writeContinue(): boolean {
    return this.writeInformation(100);
  }

  writeEarlyHints(hints: Headers): boolean {
    validateObject(hints as unknown, "hints");
    const link = hints.link == null ? "" : linkText(hints.link);
    return link !== "" && this.writeInformation(103, { ...hints, link });
  }

  createPushResponse(headers: Headers, callback: (error: Error | null, response?: Http2ServerResponse) => void): void {
    validateFunction(callback, "callback");
    if (this.stream.closed) nextTick(callback, http2Error("INVALID_STREAM"));
    else
      this.stream.pushStream(headers, {}, (error, stream) =>
        callback(error, stream && new Http2ServerResponse(stream)),
      );
  }
}
