import { BINARY_TYPES, toBuffer, toPayload } from "#core/net/binary-type";
import { type Connection, type ConnectionEvent, host as sockets } from "#core/net/websocket/host";
import { Headers, type HeadersInit, headerText } from "#core/web/fetch/headers";
import { defineInterface, isObject } from "#core/web/idl";
import { host, type ServerHandle } from "./host";
import type { Incoming } from "./incoming";
import { invalidOption } from "./options";
import { report } from "./respond";

const EVENTS = ["open", "message", "drain", "close", "ping", "pong", "error"] as const;
const SIXTEEN_MEBIBYTES = 16 * 1024 * 1024;
const DEFAULT_IDLE_SECONDS = 120;
const [OPEN, CLOSING, CLOSED] = [1, 2, 3];

export interface WebSocketHandlers extends Partial<Record<(typeof EVENTS)[number], (...args: unknown[]) => unknown>> {
  maxPayloadLength?: number;
  backpressureLimit?: number;
  closeOnBackpressureLimit?: boolean;
  idleTimeout?: number;
  publishToSelf?: boolean;
  sendPings?: boolean;
  perMessageDeflate?: boolean | { compress?: unknown; decompress?: unknown };
}

/** The server that a socket belongs to. Its handlers may be reloaded while the socket is open. */
interface Owner {
  server: ServerHandle;
  sockets: { open: number };
  handlers(): WebSocketHandlers;
}

export function checkHandlers(handlers: WebSocketHandlers): void {
  if (!isObject(handlers)) throw invalidOption("Expected websocket to be an object");
  for (const name of EVENTS) {
    if (handlers[name] && typeof handlers[name] !== "function")
      throw invalidOption(`websocket expects a function for the '${name}' option`);
  }
  for (const name of ["maxPayloadLength", "backpressureLimit", "idleTimeout"] as const) {
    const value = handlers[name] ?? 0;
    if (typeof value !== "number" || !(value >= 0))
      throw invalidOption(`websocket expects ${name} to be a number that is not negative`);
  }
}

export let upgrade: (incoming: Incoming, owner: Owner, options: { headers?: HeadersInit; data?: unknown }) => boolean;

class ServerWebSocket {
  readonly #owner: Owner;
  readonly #topics = new Set<string>();
  #socket!: Connection;
  #state = OPEN;
  #binaryType = "nodebuffer";
  #paused = false;
  data: unknown;

  static {
    upgrade = (incoming, owner, { headers, data }) => {
      const settings = owner.handlers();
      const { perMessageDeflate: deflate } = settings;
      const ws = new ServerWebSocket(owner, data);
      const options = {
        headers: headerText(new Headers(headers)) + incoming.cookieHeaders(),
        deflates: isObject(deflate)
          ? [deflate.compress, deflate.decompress].some(mode => mode && mode !== "disable")
          : Boolean(deflate),
        maxPayloadLength: Math.min(settings.maxPayloadLength || SIXTEEN_MEBIBYTES, 2 ** 30),
        backpressureLimit: settings.backpressureLimit ?? SIXTEEN_MEBIBYTES,
        closeOnBackpressureLimit: Boolean(settings.closeOnBackpressureLimit),
        idleMillis: 1000 * (settings.idleTimeout ?? DEFAULT_IDLE_SECONDS),
        sendPings: settings.sendPings ?? true,
      };
      const socket = host.upgrade(incoming.exchange, options, (...event) => ws.#receive(...event));
      if (socket === undefined) return false;
      ws.#socket = socket;
      owner.sockets.open++;
      ws.#tell("open");
      return true;
    };
  }

  constructor(owner: Owner, data: unknown) {
    this.#owner = owner;
    this.data = data;
  }

  #receive(...[event, value]: ConnectionEvent): void {
    if (event === "message") {
      this.#tell(event, typeof value === "string" ? value : BINARY_TYPES[this.#binaryType]?.(value));
    } else if (event === "close") {
      for (const topic of [...this.#topics]) this.unsubscribe(topic);
      this.#state = CLOSED;
      this.#owner.sockets.open--;
      this.#tell(event, value.code, value.reason);
    } else if (event === "drain") {
      this.#tell(event);
    } else {
      this.#tell(event, toBuffer(value));
    }
  }

  /** A handler that throws costs no other socket anything. */
  #tell(event: (typeof EVENTS)[number], ...args: unknown[]): void {
    const handlers = this.#owner.handlers();
    const fail = (error: unknown) => (handlers.error ? handlers.error(error, this) : report(error));
    try {
      const result = handlers[event]?.(this, ...args);
      if (result instanceof Promise) result.catch(fail);
    } catch (error) {
      fail(error);
    }
  }

  send(data: unknown, compress = false): number {
    if (data === undefined || data === null) throw invalidOption("send requires a non-empty message");
    return sockets.send(this.#socket, toPayload(data), compress);
  }

  sendText(data: string, compress = false): number {
    if (typeof data !== "string") throw invalidOption("sendText expects a string");
    return this.send(data, compress);
  }

  sendBinary(data: unknown, compress = false): number {
    if (typeof toPayload(data) === "string") throw invalidOption("sendBinary requires an ArrayBufferView");
    return this.send(data, compress);
  }

  ping(data: unknown = ""): number {
    return sockets.sendControl(this.#socket, true, toPayload(data));
  }

  pong(data: unknown = ""): number {
    return sockets.sendControl(this.#socket, false, toPayload(data));
  }

  close(code = 1000, reason: unknown = ""): void {
    if (typeof code !== "number") throw invalidOption("close requires a numeric code or undefined");
    if (this.#state !== OPEN) return;
    this.#state = CLOSING;
    sockets.close(this.#socket, code, `${reason}`);
  }

  terminate(): void {
    if (this.#state === OPEN) this.#state = CLOSING;
    sockets.terminate(this.#socket);
  }

  publish(topic: string, data: unknown, compress = false): number {
    if (!topic) throw invalidOption("publish requires a non-empty topic");
    const except = this.#owner.handlers().publishToSelf ? undefined : this.#socket;
    return host.publish(this.#owner.server, topic, toPayload(data), compress, except);
  }

  publishText(topic: string, data: string, compress = false): number {
    if (typeof data !== "string") throw invalidOption("publishText expects a string");
    return this.publish(topic, data, compress);
  }

  publishBinary(topic: string, data: unknown, compress = false): number {
    if (typeof toPayload(data) === "string") throw invalidOption("publishBinary expects an ArrayBufferView");
    return this.publish(topic, data, compress);
  }

  subscribe(topic: string): boolean {
    if (typeof topic !== "string" || topic === "") throw invalidOption("subscribe requires a non-empty topic name");
    if (this.#state !== OPEN) return false;
    this.#topics.add(topic);
    host.subscribe(this.#owner.server, this.#socket, topic);
    return true;
  }

  unsubscribe(topic: string): boolean {
    host.unsubscribe(this.#owner.server, this.#socket, topic);
    return this.#topics.delete(topic);
  }

  isSubscribed(topic: string): boolean {
    return this.#topics.has(topic);
  }

  get subscriptions(): string[] {
    return [...this.#topics];
  }

  /** Each message is written as it is sent, so there is nothing to hold back. */
  cork<Result>(callback: (ws: this) => Result): Result {
    return callback.call(this, this);
  }

  getBufferedAmount(): number {
    return sockets.unsent(this.#socket);
  }

  pause(): void {
    this.#paused = true;
    sockets.setReading(this.#socket, false);
  }

  resume(): void {
    this.#paused = false;
    sockets.setReading(this.#socket, true);
  }

  get isPaused(): boolean {
    return this.#paused;
  }

  get readyState(): number {
    return this.#state;
  }

  get remoteAddress(): string | undefined {
    return sockets.remoteAddress(this.#socket)?.address;
  }

  get binaryType(): string {
    return this.#binaryType;
  }

  set binaryType(type: string) {
    if (BINARY_TYPES[type] === undefined)
      throw invalidOption('binaryType must be "nodebuffer", "uint8array", "arraybuffer" or "blob"');
    this.#binaryType = type;
  }
}

defineInterface(ServerWebSocket, ["data", "readyState", "remoteAddress", "binaryType", "subscriptions"]);
