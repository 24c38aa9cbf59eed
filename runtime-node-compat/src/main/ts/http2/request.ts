import { invalidArgValue } from "#core/errors/index";
import { validateString } from "#core/errors/validate";
import type { Socket } from "#node/net/socket";
import { Readable } from "#node/stream/readable";
import type { ReadableOptions } from "#node/stream/types";
import type { Headers } from "./headers";
import type { ServerHttp2Stream } from "./server-stream";
import { socketOf } from "./stream-socket";

// Not private fields, so that frameworks can give a request another prototype and proxy it.
const STATE = Symbol("request");

/** A stream's request, in the shape of an IncomingMessage. */
export class Http2ServerRequest extends Readable {
  readonly [STATE] = { isReading: false, isClosed: false };
  readonly stream: ServerHttp2Stream;
  headers: Headers;
  rawHeaders: string[];
  trailers: Headers = {};
  rawTrailers: string[] = [];
  aborted = false;
  httpVersion = "2.0";
  httpVersionMajor = 2;
  httpVersionMinor = 0;

  constructor(stream: ServerHttp2Stream, headers: Headers, options: ReadableOptions | undefined, rawHeaders: string[]) {
    super({ autoDestroy: false, ...options });
    this.stream = stream;
    this.headers = headers;
    this.rawHeaders = rawHeaders;
    stream.on("trailers", (trailers: Headers, _flags: number, raw: string[]) => {
      Object.assign(this.trailers, trailers);
      this.rawTrailers.push(...raw);
    });
    stream.on("end", () => this.push(null));
    stream.on("timeout", () => this.emit("timeout"));
    stream.on("aborted", () => {
      this.aborted = true;
      this.emit("aborted");
    });
    stream.on("close", () => {
      this[STATE].isClosed = true;
      if (!this._readableState.ended) this.push(null);
      if (!this[STATE].isReading) this.resume();
      this.emit("close");
    });
  }

  get complete(): boolean {
    return this.aborted || this.readableEnded || this[STATE].isClosed || this.stream.destroyed;
  }
  get socket(): Socket {
    return socketOf(this.stream);
  }
  get connection(): Socket {
    return this.socket;
  }
  get method(): string {
    return this.headers[":method"] as string;
  }
  set method(method: string) {
    validateString(method, "method");
    if (method.trim() === "") throw invalidArgValue("method", method);
    this.headers[":method"] = method;
  }
  get url(): string {
    return this.headers[":path"] as string;
  }
  set url(url: string) {
    this.headers[":path"] = url;
  }
  get authority(): string | undefined {
    return (this.headers[":authority"] ?? this.headers.host) as string | undefined;
  }
  get scheme(): string {
    return this.headers[":scheme"] as string;
  }

  setTimeout(millis: number, callback?: () => void): this {
    this.stream.setTimeout(millis, callback);
    return this;
  }

  override _read(): void {
    if (!this[STATE].isReading) this.stream.on("data", (chunk: Uint8Array) => this.push(chunk) || this.stream.pause());
    this[STATE].isReading = true;
    this.stream.resume();
  }
}
