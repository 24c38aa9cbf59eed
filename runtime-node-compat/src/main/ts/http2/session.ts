import { invalidArgType, outOfRange } from "#core/errors/index";
import { validateFunction, validateInt32, validateNumber } from "#core/errors/validate";
import { host as loop } from "#core/loop/host";
import { nextTick } from "#core/loop/microtasks";
import type { Timeout } from "#core/loop/timers";
import { Buffer } from "#node/buffer/buffer";
import { EventEmitter } from "#node/events/emitter";
import type { Socket } from "#node/net/socket";
import type { Failure } from "#node/stream/types";
import { http2Error, sessionError } from "./errors";
import { host } from "./host";
import { resetIdleTimer } from "./idle-timer";
import { type Answered, Link, type Role } from "./link";
import { INTERNAL_ERROR, LARGEST_STREAM_ID, NO_BYTES, NO_ERROR } from "./protocol";
import type { Settings } from "./settings";

export interface SessionOptions {
  settings?: Partial<Settings>;
  peerMaxConcurrentStreams?: number;
  maxHeaderListPairs?: number;
  maxOutstandingPings?: number;
  maxOutstandingSettings?: number;
  maxSessionMemory?: number;
}

export type AnySocket = Socket & {
  encrypted?: boolean;
  secureConnecting?: boolean;
  alpnProtocol?: string | false;
  servername?: string;
};

export const LINK = Symbol("link");

const FORBIDDEN = new Set<PropertyKey>([
  "destroy",
  "emit",
  "end",
  "pause",
  "read",
  "resume",
  "write",
  "setEncoding",
  "setKeepAlive",
  "setNoDelay",
]);
const OF_SESSION = new Set<PropertyKey>(["setTimeout", "ref", "unref"]);

/** The socket as a program may see it: reading or writing would corrupt the session. */
function guard(session: Http2Session, socket: Socket): Socket {
  return new Proxy(socket, {
    get(target, name) {
      if (FORBIDDEN.has(name)) throw http2Error("NO_SOCKET_MANIPULATION");
      const owner = OF_SESSION.has(name) ? session : target;
      const value = Reflect.get(owner, name);
      return typeof value === "function" && name !== "constructor" ? value.bind(owner) : value;
    },
    set(target, name, value) {
      if (FORBIDDEN.has(name)) throw http2Error("NO_SOCKET_MANIPULATION");
      return Reflect.set(target, name, value);
    },
  });
}

export abstract class Http2Session extends EventEmitter {
  readonly [LINK]: Link;
  closed = false;
  destroyed = false;
  readonly #socket: AnySocket;
  readonly #options: SessionOptions;
  #guarded: Socket | undefined;
  #timer: Timeout | undefined;
  #pingCount = 0n;

  constructor(socket: AnySocket, options: SessionOptions, roleOf: (session: Http2Session) => Role) {
    super();
    this.#socket = socket;
    this.#options = options;
    this[LINK] = new Link(this, socket, roleOf(this), options);
    // A peer that has said goodbye may close before our last frames reach it.
    socket.on("error", (error: Error & { code?: string }) =>
      this.destroy(this.closed && (error.code === "ECONNRESET" || error.code === "EPIPE") ? undefined : error),
    );
    socket.on("end", () => this.destroy()).on("close", () => this.destroy());
    socket.setNoDelay?.(true);
    const start = () => {
      if (this.destroyed) return;
      this[LINK].start();
      nextTick(() => this.destroyed || this.emit("connect", this, socket));
    };
    if (socket.connecting || socket.secureConnecting)
      socket.once(socket.encrypted ? "secureConnect" : "connect", start);
    else start();
  }

  get type(): number {
    return this[LINK].role.isServer ? 0 : 1;
  }
  get connecting(): boolean {
    return !this[LINK].isReady;
  }
  get encrypted(): boolean | undefined {
    return this.connecting ? undefined : this.#socket.encrypted === true;
  }
  get alpnProtocol(): string | false | undefined {
    return this.connecting ? undefined : this.encrypted ? this.#socket.alpnProtocol : "h2c";
  }
  get socket(): Socket | undefined {
    this.#guarded ??= guard(this, this.#socket);
    return this.destroyed ? undefined : this.#guarded;
  }
  get pendingSettingsAck(): boolean {
    return this[LINK].unconfirmed.length > 0;
  }
  get localSettings(): Partial<Settings> {
    return this.connecting || this.destroyed ? {} : this[LINK].local;
  }
  get remoteSettings(): Partial<Settings> {
    return this.connecting || this.destroyed ? {} : this[LINK].remote;
  }
  get state(): object {
    const link = this[LINK];
    if (this.connecting || this.destroyed) return {};
    return {
      effectiveLocalWindowSize: link.receiveWindow,
      effectiveRecvDataLength: link.owed,
      nextStreamID: link.nextId,
      localWindowSize: link.receiveWindow - link.owed,
      lastProcStreamID: link.lastPeerId,
      remoteWindowSize: link.sendWindow,
      outboundQueueSize: link.queued.length,
    };
  }

  protected checkAlive(): void {
    if (this.destroyed) throw http2Error("INVALID_SESSION");
  }

  setNextStreamID(id: number): void {
    this.checkAlive();
    validateNumber(id, "id");
    if (id <= 0 || id > LARGEST_STREAM_ID) throw outOfRange("id", `> 0 and <= ${LARGEST_STREAM_ID}`, id);
    if (id > this[LINK].nextId && id % 2 === this[LINK].nextId % 2) this[LINK].nextId = id;
  }

  setLocalWindowSize(size: number): void {
    this.checkAlive();
    validateInt32(size, "windowSize", 0);
    const link = this[LINK];
    if (size > link.receiveWindow) host.windowUpdate(link.wire.out, 0, size - link.receiveWindow);
    else link.owed -= link.receiveWindow - size;
    link.receiveWindow = size;
  }

  ping(first?: ArrayBufferView | Answered<Buffer>, second?: Answered<Buffer>): boolean {
    this.checkAlive();
    const [given, done] = typeof first === "function" ? [undefined, first] : [first, second];
    if (given && !ArrayBuffer.isView(given))
      throw invalidArgType("payload", ["Buffer", "TypedArray", "DataView"], given);
    if (given && given.byteLength !== 8) throw http2Error("PING_LENGTH");
    validateFunction(done, "callback");
    const link = this[LINK];
    if (this.connecting || this.closed || link.pings.length >= (this.#options.maxOutstandingPings ?? 10)) {
      nextTick(done, http2Error("PING_CANCEL"));
      return false;
    }
    host.ping(link.wire.out, given ?? BigUint64Array.of(++this.#pingCount), false);
    link.pings.push({ start: loop.elapsedMillis(), done });
    return true;
  }

  settings(
    settings: Partial<Settings> = {},
    callback?: (error: Error | null, settings?: Settings, millis?: number) => void,
  ): void {
    this.checkAlive();
    if (callback) validateFunction(callback, "callback");
    this[LINK].sendSettings(settings, (error, millis, confirmed) => callback?.(error, confirmed, millis));
    if (this[LINK].unconfirmed.length > (this.#options.maxOutstandingSettings ?? 10))
      this.destroy(http2Error("MAX_PENDING_SETTINGS_ACK"));
  }

  goaway(code = NO_ERROR, lastStreamID = 0, data: ArrayBufferView = NO_BYTES): void {
    this.checkAlive();
    if (!ArrayBuffer.isView(data)) throw invalidArgType("opaqueData", ["Buffer", "TypedArray", "DataView"], data);
    validateNumber(code, "code");
    validateNumber(lastStreamID, "lastStreamID");
    host.goaway(this[LINK].wire.out, lastStreamID > 0 ? lastStreamID : this[LINK].lastPeerId, code, data);
  }

  close(callback?: () => void): void {
    if (this.closed || this.destroyed) return;
    this.closed = true;
    if (typeof callback === "function") this.once("close", callback);
    this.goaway();
    this[LINK].endIfIdle();
  }

  destroy(cause?: Failure | number, givenCode?: number): void {
    if (this.destroyed) return;
    const error = typeof cause === "number" ? (cause === NO_ERROR ? undefined : sessionError(cause)) : cause;
    const code = typeof cause === "number" ? cause : (givenCode ?? (error ? INTERNAL_ERROR : NO_ERROR));
    const [link, socket] = [this[LINK], this.#socket];
    if (!this.closed || code !== NO_ERROR) this.goaway(code);
    this.destroyed = true;
    this.#timer?.close();
    link.abandonAll(error, code);
    link.wire.flush();
    const announce = () => {
      if (error) this.emit("error", error);
      this.emit("close");
    };
    if (socket.destroyed) nextTick(announce);
    else socket.once("close", announce);
    if (!link.isReady || !socket.writable) socket.destroy();
    else socket.end(() => socket.destroy());
  }

  setTimeout(millis: number, callback?: () => void): this {
    if (!this.destroyed) this.#timer = resetIdleTimer(this, this.#timer, millis, callback);
    return this;
  }

  _unrefTimer(): void {
    this.#timer?.refresh();
  }

  ref(): void {
    this.#socket.ref?.();
  }

  unref(): void {
    this.#socket.unref?.();
  }

  [Symbol.for("nodejs.rejection")](error: Error, event: string, stream: { destroy(error: Error): void }): void {
    (event === "stream" ? stream : this).destroy(error);
  }
}

/** The texts of an ALTSVC or ORIGIN frame, each after its length. */
export function withLength(text: string): Buffer {
  const bytes = Buffer.from(`\0\0${text}`, "latin1");
  bytes.writeUInt16BE(text.length);
  return bytes;
}
