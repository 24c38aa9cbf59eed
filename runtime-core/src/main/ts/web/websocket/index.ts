import { host as loop } from "#core/loop/host";
import { BINARY_TYPES, toPayload } from "#core/net/binary-type";
import { type Call, type CallEvent, host as client } from "#core/net/client/host";
import { basicCredentials, type RouteOptions, routeTo } from "#core/net/client/route";
import { host as messages } from "#core/net/http/host";
import { type Connection, host } from "#core/net/websocket/host";
import { encodeUtf8 } from "../encoding/utf8";
import { Event } from "../events/event";
import { defineEventHandlers, EventTarget, fireEvent } from "../events/event-target";
import { CloseEvent, ErrorEvent, MessageEvent } from "../events/event-types";
import { Headers, type HeadersInit, headerText } from "../fetch/headers";
import { defineConstants, defineInterface, domException, isObject, requireArguments } from "../idl";
import { URL } from "../url/url";

interface Options extends RouteOptions {
  protocols?: string | string[];
  protocol?: string;
  headers?: HeadersInit;
  perMessageDeflate?: boolean;
}

const STATES = { CONNECTING: 0, OPEN: 1, CLOSING: 2, CLOSED: 3 };
const HANDSHAKE_MILLIS = 120_000;
const LONGEST_REASON_BYTES = 123;
const PROTOCOL_ERROR = 1002;
const ABNORMAL = 1006;
const CLOSE_CODES = [
  [1000, 1003],
  [1007, 1014],
  [3000, 4999],
];
/** Shorter messages gain nothing from it. */
const COMPRESS_FROM = 1024;

function checkedUrl(address: unknown): URL {
  const url = URL.parse(`${address}`.replace(/^http/i, "ws"));
  if (url === null) throw domException(`Invalid url for WebSocket ${address}`, "SyntaxError");
  if (!/^wss?(\+unix)?:$/.test(url.protocol))
    throw domException(`Wrong url scheme for WebSocket ${url.href}`, "SyntaxError");
  if (url.hash !== "") throw domException(`URL has fragment component ${url.href}`, "SyntaxError");
  return url;
}

/** `ws+unix:///path/to.sock:/target` names a socket and then a path on the server. */
function routeOf(url: URL, options: Options) {
  if (!url.protocol.includes("+")) return routeTo(url, options);
  const [unix, target = "/"] = url.pathname.split(":");
  return routeTo(new URL(`${url.protocol.replace("+unix", "")}//localhost${target}${url.search}`), {
    ...options,
    unix: decodeURIComponent(unix),
  });
}

export class WebSocket extends EventTarget {
  readonly #url: URL;
  readonly #offered: string[];
  readonly #call: Call;
  #socket: Connection | undefined;
  #state = STATES.CONNECTING;
  #protocol = "";
  #extensions = "";
  #binaryType = "nodebuffer";
  #paused = false;

  constructor(...args: [url: unknown, protocolsOrOptions?: string | string[] | Options]) {
    requireArguments(args, 1);
    super();
    const options = isObject(args[1]) && !(Symbol.iterator in args[1]) ? args[1] : { protocols: args[1] as string[] };
    const protocols = options.protocols ?? (options as Options).protocol ?? [];
    this.#url = checkedUrl(args[0]);
    this.#offered = isObject(protocols) ? [...protocols].map(String) : [`${protocols}`];
    if (!this.#offered.every(messages.isToken) || new Set(this.#offered).size < this.#offered.length) {
      throw domException(`Wrong or repeated protocol for WebSocket: ${this.#offered}`, "SyntaxError");
    }
    const headers = this.#handshakeHeaders(options);
    this.#call = client.start(
      { ...routeOf(this.#url, options), method: "GET", headers, isWebSocket: true, timeoutMillis: HANDSHAKE_MILLIS },
      (...event) => this.#receive(...event),
    );
  }

  #handshakeHeaders(options: Options): string {
    const headers = new Headers(options.headers);
    const credentials = basicCredentials(this.#url);
    if (credentials !== undefined && !headers.has("authorization")) headers.set("Authorization", credentials);
    if (this.#offered.length > 0) headers.set("Sec-WebSocket-Protocol", this.#offered.join(", "));
    if (options.perMessageDeflate !== false) headers.set("Sec-WebSocket-Extensions", "permessage-deflate");
    for (const name of ["upgrade", "connection", "sec-websocket-key", "sec-websocket-version"]) headers.delete(name);
    return headerText(headers);
  }

  #receive(...[event, value]: CallEvent): void {
    if (this.#state === STATES.CLOSED) return;
    if (event === "open") {
      this.#socket = value.socket;
      if (value.protocol !== "" && !this.#offered.includes(value.protocol)) {
        this.#fail("Mismatch client protocol", PROTOCOL_ERROR);
        return;
      }
      [this.#state, this.#protocol, this.#extensions] = [STATES.OPEN, value.protocol, value.extensions];
      fireEvent(this, new Event("open"));
    } else if (event === "message" || event === "ping" || event === "pong") {
      const data = typeof value === "string" ? value : BINARY_TYPES[this.#binaryType]?.(value);
      fireEvent(this, new MessageEvent(event, { data, origin: this.#url.origin }));
    } else if (event === "close") {
      this.#state = STATES.CLOSED;
      fireEvent(
        this,
        new CloseEvent("close", value.code === ABNORMAL ? { ...value, reason: "Connection ended" } : value),
      );
    } else if (event === "response") {
      this.#fail("Expected 101 status code", PROTOCOL_ERROR);
    } else if (event === "error") {
      this.#fail((value as Error).message, ABNORMAL, value);
    }
  }

  #fail(reason: string, code: number, cause?: unknown): void {
    this.#state = STATES.CLOSED;
    if (this.#socket === undefined) client.abort(this.#call, undefined);
    else host.terminate(this.#socket);
    const message = `WebSocket connection to '${this.url}' failed: ${reason}`;
    fireEvent(
      this,
      new ErrorEvent("error", { message, error: new Error(message, cause === undefined ? {} : { cause }) }),
    );
    fireEvent(this, new CloseEvent("close", { code, reason, wasClean: false }));
  }

  /** Undefined once it is closing, when what is sent is dropped. */
  #writable(): Connection | undefined {
    if (this.#state === STATES.CONNECTING) throw domException("The WebSocket is still connecting", "InvalidStateError");
    return this.#state === STATES.OPEN ? this.#socket : undefined;
  }

  send(...args: [data: unknown]): void {
    requireArguments(args, 1);
    const socket = this.#writable();
    const payload = toPayload(args[0]);
    if (socket)
      host.send(socket, payload, (typeof payload === "string" ? payload.length : payload.byteLength) >= COMPRESS_FROM);
  }

  ping(data: unknown = ""): void {
    const socket = this.#writable();
    if (socket) host.sendControl(socket, true, toPayload(data));
  }

  pong(data: unknown = ""): void {
    const socket = this.#writable();
    if (socket) host.sendControl(socket, false, toPayload(data));
  }

  close(code: number | undefined = undefined, reason: unknown = ""): void {
    const status = code === undefined ? 1000 : Number(code);
    if (!CLOSE_CODES.some(([lowest, highest]) => status >= lowest && status <= highest)) {
      throw domException(`The close code ${code} is not allowed`, "InvalidAccessError");
    }
    if (encodeUtf8(`${reason}`).length > LONGEST_REASON_BYTES)
      throw domException("The close reason is longer than 123 bytes", "SyntaxError");
    this.#end(socket => host.close(socket, status, `${reason}`));
  }

  terminate(): void {
    this.#end(host.terminate);
  }

  #end(how: (socket: Connection) => void): void {
    if (this.#state === STATES.CLOSED || (this.#state === STATES.CLOSING && this.#socket === undefined)) return;
    this.#state = STATES.CLOSING;
    if (this.#socket !== undefined) {
      how(this.#socket);
      return;
    }
    client.abort(this.#call, undefined);
    loop.immediate(() => this.#fail("WebSocket is closed before the connection is established", ABNORMAL));
  }

  pause(): boolean {
    return this.#setPaused(true);
  }

  resume(): boolean {
    return this.#setPaused(false);
  }

  #setPaused(paused: boolean): boolean {
    if (this.#socket === undefined || this.#state !== STATES.OPEN) return false;
    this.#paused = paused;
    host.setReading(this.#socket, !paused);
    return true;
  }

  get isPaused(): boolean {
    return this.#paused;
  }

  get url(): string {
    return this.#url.href;
  }

  get readyState(): number {
    return this.#state;
  }

  get bufferedAmount(): number {
    return this.#socket === undefined ? 0 : host.unsent(this.#socket);
  }

  get protocol(): string {
    return this.#protocol;
  }

  get extensions(): string {
    return this.#extensions;
  }

  get binaryType(): string {
    return this.#binaryType;
  }

  set binaryType(type: string) {
    if (["nodebuffer", "arraybuffer", "blob"].includes(type)) this.#binaryType = type;
  }
}

defineEventHandlers(WebSocket.prototype, "open", "message", "error", "close");
defineInterface(WebSocket, ["url", "readyState", "bufferedAmount", "protocol", "extensions", "binaryType"]);
defineConstants(WebSocket, STATES);
