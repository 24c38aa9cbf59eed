import { nextTick } from "#core/loop/microtasks";
import { Buffer } from "#node/buffer/buffer";
import type { Socket } from "#node/net/socket";
import { BrowserStyleEmitter } from "./event-listeners";
import { LONGEST_CONTROL, PING, PONG } from "./frames";
import { type ClientOptions, type Request, requestUpgrade, toSocketUrl } from "./handshake";
import { isCloseCode, Link, type LinkOptions, type Sent } from "./link";

const STATES = { CONNECTING: 0, OPEN: 1, CLOSING: 2, CLOSED: 3 };
const { CONNECTING, OPEN, CLOSING, CLOSED } = STATES;

export const ATTACH = Symbol("attach");

function toPayload(data: unknown): Buffer {
  if (ArrayBuffer.isView(data)) return Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  return Buffer.from((typeof data === "number" ? String(data) : (data ?? "")) as string);
}

const findCallback = (args: unknown[]) => args.find(argument => typeof argument === "function") as Sent | undefined;

export class WebSocket extends BrowserStyleEmitter {
  binaryType = "nodebuffer";
  protocol = "";
  extensions = "";
  url: string | undefined;
  _socket: Socket | null = null;
  #state = CONNECTING;
  #request: Request | undefined;
  #link: Link | undefined;

  /** A server makes its sockets with a null address. */
  constructor(address: unknown, protocols: string | string[] | ClientOptions = [], given: ClientOptions = {}) {
    super();
    if (address === null) return;
    const hasProtocols = typeof protocols === "string" || Array.isArray(protocols);
    const options = hasProtocols ? given : (protocols ?? given);
    const url = toSocketUrl(address);
    this.url = url.href;
    this.#request = requestUpgrade(url, hasProtocols ? [protocols].flat() : [], options, {
      unexpected: (request, response) => this.emit("unexpected-response", request, response),
      failed: error => this.#abandon(error),
      upgraded: (response, socket, head) => {
        this.emit("upgrade", response);
        if (this.#state !== CONNECTING) return void socket.destroy();
        this.protocol = response.headers["sec-websocket-protocol"] ?? "";
        this[ATTACH](socket, head, options);
      },
    });
  }

  get readyState(): number {
    return this.#state;
  }

  get bufferedAmount(): number {
    return this._socket?.writableLength ?? 0;
  }

  get isPaused(): boolean {
    return this._socket?.isPaused() ?? false;
  }

  [ATTACH](socket: Socket, head: Uint8Array, options: LinkOptions): void {
    this._socket = socket;
    this.#link = new Link(socket, head, this.url === undefined, options, {
      message: (payload, isBinary) => this.emit("message", isBinary ? this.#asBinaryType(payload) : payload, isBinary),
      control: (type, payload) => this.emit(type, payload),
      error: error => this.emit("error", error),
      closing: () => {
        this.#state = Math.max(this.#state, CLOSING);
      },
      closed: (code, reason) => this.#announceClose(code, reason),
    });
    this.#state = OPEN;
    this.emit("open");
  }

  send(data: unknown, ...rest: unknown[]): void {
    const { binary = typeof data === "object", fin = true } = Object(rest[0]) as { binary?: boolean; fin?: boolean };
    const sent = findCallback(rest);
    this.#openLink(sent)?.sendMessage(toPayload(data), binary, fin, sent);
  }

  ping(...args: unknown[]): void {
    this.#sendControl(PING, args);
  }

  pong(...args: unknown[]): void {
    this.#sendControl(PONG, args);
  }

  close(code?: number, reason?: unknown): void {
    if (this.#state === CONNECTING) this.terminate();
    if (this.#state !== OPEN) return;
    if (code !== undefined && !(typeof code === "number" && isCloseCode(code)))
      throw new TypeError("First argument must be a valid error code number");
    const text = toPayload(reason);
    if (text.length > LONGEST_CONTROL - 2) throw new RangeError("The message must not be greater than 123 bytes");
    this.#link?.close(code, text);
  }

  terminate(): void {
    this.#abandon(new Error("WebSocket was closed before the connection was established"));
    this.#state = Math.max(this.#state, CLOSING);
    this._socket?.destroy();
  }

  pause(): void {
    this._socket?.pause();
  }

  resume(): void {
    this._socket?.resume();
  }

  #sendControl(opcode: number, args: unknown[]): void {
    const sent = findCallback(args);
    const payload = toPayload(args[0] === sent ? "" : args[0]);
    if (payload.length > LONGEST_CONTROL) throw new RangeError("The data size must not be greater than 125 bytes");
    this.#openLink(sent)?.sendControl(opcode, payload, sent);
  }

  /** Sending too early throws. Sending too late is told only to the callback. */
  #openLink(sent: Sent | undefined): Link | undefined {
    if (this.#state === OPEN) return this.#link;
    const error = new Error(`WebSocket is not open: readyState ${this.#state} (${Object.keys(STATES)[this.#state]})`);
    if (this.#state === CONNECTING) throw error;
    if (sent) nextTick(sent, error);
    return undefined;
  }

  #asBinaryType(payload: Buffer): unknown {
    if (this.binaryType === "arraybuffer") return new Uint8Array(payload).buffer;
    if (this.binaryType === "blob") return Reflect.construct(Reflect.get(globalThis, "Blob"), [[payload]]);
    return this.binaryType === "fragments" ? [payload] : payload;
  }

  #abandon(error: Error): void {
    if (this.#state !== CONNECTING) return;
    this.#state = CLOSING;
    this.#request?.destroy();
    nextTick(() => {
      this.emit("error", error);
      this.#announceClose(1006, Buffer.alloc(0));
    });
  }

  #announceClose(code: number, reason: Buffer): void {
    this.#state = CLOSED;
    this.emit("close", code, reason);
  }
}

Object.assign(WebSocket, STATES);
Object.assign(WebSocket.prototype, STATES);
